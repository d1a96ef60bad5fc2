using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Runs on this machine's cores, in shuffled order, committing each run as it finishes.</summary>
internal sealed class LocalExecutor(Workload workload, ResultStore store)
{
    // As deep as the main thread's, so that a user's recursive solver behaves as it does alone.
    private const int StackBytes = 16 << 20;
    private readonly Lock gate = new();

    /// <summary>Called for each committed run, one at a time.</summary>
    public Action<PlannedRun, StoredRun>? Finished { get; init; }

    public void Run(IReadOnlyList<PlannedRun> runs, int jobs, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(jobs);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var files = new InstanceFiles();
        workload.BuildPrograms(runs, stop.Token);
        var solvers = Prepare(runs, stop.Token);

        // A drift of the machine's speed must not line up with the order of the solvers.
        var order = runs.ToArray();
        new RandomSource(0).Shuffle<PlannedRun>(order);
        var queue = new ConcurrentQueue<PlannedRun>(order);
        ExceptionDispatchInfo? fault = null;
        var threads = Enumerable
            .Range(0, Math.Min(jobs, runs.Count))
            .Select(_ => new Thread(Work, StackBytes) { IsBackground = true })
            .ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        fault?.Throw();
        cancellation.ThrowIfCancellationRequested();

        void Work()
        {
            try
            {
                while (!stop.IsCancellationRequested && queue.TryDequeue(out var run))
                    Commit(run, Execute(run), stop.Token);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }

        StoredRun Execute(PlannedRun run)
        {
            var (source, instance) = workload.Instances[run.Key.Instance];
            var budget = new Budget(run.Solver.TimeLimit, run.Solver.Iterations);
            return workload.Solvers[run.Key.Solver].Command is { } command
                ? ExternalRun.Execute(command, run, source, instance, files, stop.Token)
                : WarmUp.Timed(() => InProcessRun.Execute(run.Key, instance, solvers[run.Key.Solver], budget, stop.Token));
        }
    }

    private void Commit(PlannedRun run, StoredRun result, CancellationToken cancellation)
    {
        // An interrupted solver returns its best tree so far, which is not the result of this run.
        if (cancellation.IsCancellationRequested)
            return;
        lock (gate)
        {
            store.Add(result);
            Finished?.Invoke(run, result);
        }
    }

    private Dictionary<string, Func<ProblemInstance, SolveContext, Solution>> Prepare(
        IReadOnlyList<PlannedRun> runs,
        CancellationToken cancellation
    )
    {
        Dictionary<string, Func<ProblemInstance, SolveContext, Solution>> solvers = [];
        HashSet<SolverDefinition> warm = [];
        foreach (var group in runs.GroupBy(run => run.Key.Solver))
        {
            if (workload.Solvers[group.Key] is not { Definition: { } definition } solver)
                continue;
            solvers[group.Key] = definition.Configure(solver.Settings);
            if (!warm.Add(definition))
                continue;
            WarmUp.Compile(definition);
            WarmUp.Trial(
                solvers[group.Key],
                workload.Instances[group.MinBy(run => run.Instance.Edges)!.Key.Instance].Instance,
                cancellation
            );
        }

        return solvers;
    }
}
