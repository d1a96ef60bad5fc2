using System.ComponentModel;
using System.Diagnostics;
using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>One run of a user's program. A crash, a hang or a wrong tree becomes a failed run with its cause.</summary>
internal static class ExternalRun
{
    private const int PollMilliseconds = 40;
    private const int ErrorBytes = 32_768;
    private const int ErrorLettersShown = 400;

    /// <summary>When a program with that limit is killed. Before that, but late, its run is kept and marked over time.</summary>
    public static double KillAfter(double timeLimit) => (1.1 * timeLimit) + 1;

    public static StoredRun Execute(
        ExternalCommand command,
        PlannedRun run,
        PlanInstance source,
        ProblemInstance instance,
        InstanceFiles files,
        CancellationToken cancellation
    )
    {
        var start = new ProcessStartInfo(command.FindProgram(), command.Fill(Value))
        {
            WorkingDirectory = command.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var seconds = 0.0;
        try
        {
            var output = Supervise(start, run.Solver, OutputLimit(source.Data), out seconds, cancellation);
            var tree = TreeOutput.Parse(output, source.Data);
            var objective = instance.Check(tree);
            return new(run.Key, RunStatus.Feasible, seconds)
            {
                Objective = objective,
                Tree = tree,
                Trace = [new(seconds, 0, objective)],
            };
        }
        catch (Exception error) when (error is InvalidSolutionException or Win32Exception)
        {
            return new(run.Key, RunStatus.Failed, seconds) { Message = error.Message + ScriptFaults.Explain(command) };
        }

        string? Value(string key) =>
            key switch
            {
                "instance" when source.File is not null => source.File,
                "instance" or "csv" => files.Csv(run.Instance.Graph, source.Data),
                "seed" => Settings.Format(run.Key.Seed),
                "time_limit" => Settings.Format(run.Solver.TimeLimit),
                "iterations" => Settings.Format(run.Solver.Iterations),
                "edges" => Settings.Format(instance.TreeEdgeCount),
                "vertices" => Settings.Format(instance.TreeEdgeCount + 1),
                _ => run.Solver.Settings.GetValueOrDefault(key) ?? run.Instance.Options.GetValueOrDefault(key),
            };
    }

    private static long OutputLimit(GraphData data) =>
        (4L << 20) + (64L * data.Graph.VertexCount) + (8L * (data.Labels?.Sum(label => (long)label.Length) ?? 0));

    private static string Supervise(
        ProcessStartInfo start,
        SolverEntry limits,
        long outputLimit,
        out double seconds,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        using var tree = new ProcessTree(start);
        tree.Root.StandardInput.Close();
        var output = new BoundedOutput(tree.Root.StandardOutput.BaseStream, outputLimit);
        var errors = new BoundedOutput(tree.Root.StandardError.BaseStream, ErrorBytes);
        var tooMuch = Invariant($"The program printed more than {outputLimit >> 20} MB. Send logs to standard error.");
        string? fault = null;
        while (fault is null && !tree.Root.WaitForExit(PollMilliseconds))
        {
            if (cancellation.IsCancellationRequested)
                fault = "Interrupted.";
            else if (limits.TimeLimit is { } limit && clock.Elapsed.TotalSeconds > KillAfter(limit))
                fault = Invariant($"The program was killed for overrunning its time limit of {limit} s.");
            else if (limits.MemoryLimit is { } megabytes && tree.HoldsMoreThan(megabytes * (1 << 20)))
                fault = Invariant($"The program was killed for exceeding its memory limit of {megabytes} MB.");
            else if (output.Overflowed)
                fault = tooMuch;
        }

        seconds = clock.Elapsed.TotalSeconds;
        fault ??= tree.Root.ExitCode is var code and not 0 ? Invariant($"The program ended with exit code {code}.") : null;

        // Also after a normal end: a child left behind would slow the runs that follow.
        tree.Kill();
        var text = output.Finish();
        if ((fault ?? (output.Overflowed ? tooMuch : null)) is not { } cause)
            return text;
        var last = PlainText.Printable(errors.Finish()).Trim();
        throw new InvalidSolutionException(
            last.Length == 0 ? cause : $"{cause} Its last messages: {last[Math.Max(0, last.Length - ErrorLettersShown)..]}"
        );
    }
}
