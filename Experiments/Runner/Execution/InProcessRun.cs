using System.Diagnostics;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>One run of a C# solver. Whatever it throws becomes a failed run.</summary>
internal static class InProcessRun
{
    public static StoredRun Execute(
        RunKey key,
        ProblemInstance instance,
        Func<ProblemInstance, SolveContext, Solution> solver,
        Budget budget,
        CancellationToken cancellation
    )
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            var result = CheckedSolution.Run(instance, solver, (ulong)key.Seed, budget, cancellation: cancellation);
            return new(key, result.IsOptimal ? RunStatus.Optimal : RunStatus.Feasible, result.Seconds)
            {
                Objective = result.Objective,
                Bound = result.Bound is double.NaN ? null : result.Bound,
                CpuSeconds = result.CpuSeconds,
                Iterations = result.Iterations,
                Tree = result.Solution.Edges,
                Trace = result.Trace,
                Metrics = result.Solution.Metrics,
                Series = result.Solution.Series,
                Message = string.Join(" ", result.Solution.Warnings),
            };
        }
        catch (Exception error)
        {
            return new(key, RunStatus.Failed, Stopwatch.GetElapsedTime(start).TotalSeconds)
            {
                Message = UsersCode.Describe(error),
            };
        }
    }
}
