using System.Runtime.ExceptionServices;
using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>
/// The output of a program that prints each better tree. One thread times the trees as they arrive, and another checks them.
/// </summary>
internal sealed class AnytimeOutput : IProgramOutput
{
    private const double LeastSecondsToCatchUp = 60;
    private readonly TreeBacklog backlog = new();
    private readonly TreeText trees;
    private readonly AnytimeParser parser;
    private readonly ImprovementTrace trace;
    private readonly PipeReader reader;
    private readonly Thread checker;
    private readonly CancellationToken cancellation;
    private volatile ExceptionDispatchInfo? fault;
    private volatile bool isLate;
    private int[]? best;

    public AnytimeOutput(Stream pipe, TreeText trees, Func<double> clock, double? timeLimit, CancellationToken cancellation)
    {
        (this.trees, this.cancellation) = (trees, cancellation);
        (parser, trace) = (new(trees, backlog), new(trees.Sense));
        reader = new(pipe, chunk => Receive(chunk, clock(), timeLimit));
        checker = new(CheckAll) { IsBackground = true };
        checker.Start();
    }

    public string? Fault => fault?.SourceException.Message;

    public StoredRun Complete(StoredRun run, bool endedItself)
    {
        reader.Finish();
        backlog.Close();
        if (!checker.Join(TimeSpan.FromSeconds(Math.Max(LeastSecondsToCatchUp, run.Seconds))))
            backlog.Close(keep: 1);
        checker.Join();
        fault?.Throw();
        if (endedItself && !isLate)
            CheckRest(parser.Rest(run.Seconds));
        if (best is null)
            throw new InvalidSolutionException(
                $"The program printed no complete tree{(endedItself ? "" : " within its time limit")}. "
                    + "End each tree with an empty line, and flush the output."
            );

        var objective = trace.Points[^1].Objective;
        CheckedSolution.CheckClaims(new Solution(best, objective) { Bound = parser.Bound }, objective, trees.Sense);
        var isOptimal = parser.Bound is { } bound && !trees.Sense.IsBetter(bound, objective);
        return run with
        {
            Status = isOptimal ? RunStatus.Optimal : RunStatus.Feasible,
            Objective = objective,
            Bound = isOptimal ? objective : parser.Bound,
            Tree = best,
            // The last output of a program may be read just after its end.
            Trace = [.. trace.Points.Select(point => point with { Seconds = Math.Min(point.Seconds, run.Seconds) })],
            Message =
                backlog.Dropped == 0
                    ? ""
                    : $"The program printed trees faster than they could be checked: {Numbers.Count(backlog.Dropped, "tree")} "
                        + "went unchecked, and one of them may have been better. Print a tree only when it is better.",
        };
    }

    public void Dispose()
    {
        backlog.Dispose();
        checker.Join();
    }

    private void Receive(ReadOnlySpan<byte> chunk, double seconds, double? timeLimit)
    {
        isLate = seconds > timeLimit;
        try
        {
            if (!isLate && fault is null)
                parser.Take(chunk, seconds);
        }
        catch (InvalidSolutionException error)
        {
            fault ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private void CheckAll()
    {
        try
        {
            while (!cancellation.IsCancellationRequested && backlog.Take() is { } printed)
                Check(printed);
        }
        catch (Exception error)
        {
            fault ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    // The end of a program ends its last tree too, if that is whole.
    private void CheckRest(PrintedTree rest)
    {
        try
        {
            Check(rest);
        }
        catch (InvalidSolutionException) when (best is not null)
        {
            // It was half printed.
        }
    }

    private void Check(PrintedTree printed)
    {
        var tree = trees.Parse(printed.Text, printed.Line);
        if (tree.Length == 0 && trees.EdgeCount > 0)
            return;
        var objective = trees.Check(tree, Invariant($" It starts on line {printed.Line} of the program's output."));
        if (best is not null && !trees.Sense.IsBetter(objective, trace.Points[^1].Objective))
            return;
        best = tree;
        trace.Add(new(printed.Seconds, 0, objective));
    }
}
