using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The output of a program that prints one tree, which counts when the program ends.</summary>
internal sealed class FinalOutput(Stream pipe, TreeText trees) : IProgramOutput
{
    private readonly BoundedOutput output = new(pipe, trees.LongestText);

    public string? Fault =>
        output.Overflowed
            ? Invariant($"The program printed more than {trees.LongestText >> 20} MB. Send logs to standard error.")
            : null;

    public StoredRun Complete(StoredRun run, bool endedItself)
    {
        var text = output.Finish();
        if (Fault is { } fault)
            throw new InvalidSolutionException(fault);
        var tree = trees.Parse(text);
        var objective = trees.Check(tree);
        return run with { Objective = objective, Tree = tree, Trace = [new(run.Seconds, 0, objective)] };
    }

    public void Dispose() => output.Finish();
}
