using System.ComponentModel;
using System.Diagnostics;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>One run of a user's program. A crash, a hang or a wrong tree becomes a failed run with its cause.</summary>
internal static class ExternalRun
{
    public const string PeakMemoryMetric = "peak_memory_mb";
    private const string Interrupted = "The program was interrupted by a signal.";
    private const int PollMilliseconds = 20;
    private const double SecondsAfterSigterm = 1;
    private const int ErrorLettersShown = 400;

    /// <summary>When a program with that limit is killed. Before that, but late, its run is kept and marked over time.</summary>
    public static double KillAfter(double timeLimit) => (1.1 * timeLimit) + 1;

    public static StoredRun Execute(
        ExternalCommand command,
        LoadedRun loaded,
        InstanceFiles files,
        CancellationToken cancellation
    )
    {
        var (run, data, instance, file) = loaded;
        var trees = new TreeText(data, instance);
        var start = new ProcessStartInfo(command.FindProgram(), command.Fill(Value)) { WorkingDirectory = command.Folder };
        StoredRun result;
        try
        {
            using var program = new ProcessTree(start);
            var pipe = program.Root.StandardOutput.BaseStream;
            using IProgramOutput output = command.IsAnytime
                ? new AnytimeOutput(pipe, trees, () => program.Seconds, run.Solver.TimeLimit, cancellation)
                : new FinalOutput(pipe, trees);
            result = Supervise(program, output, run, cancellation);
        }
        catch (Win32Exception error)
        {
            result = new(run.Key, RunStatus.Failed, 0) { Message = error.Message };
        }

        return result.IsFailed ? result with { Message = result.Message + ScriptFaults.Explain(command) } : result;

        string? Value(string key) =>
            key switch
            {
                "instance" when file is not null => file,
                "instance" or "csv" => files.Csv(run.Instance.Graph, data),
                "seed" => Settings.Format(run.Key.Seed),
                "time_limit" => Settings.Format(run.Solver.TimeLimit),
                "iterations" => Settings.Format(run.Solver.Iterations),
                "edges" => Settings.Format(instance.TreeEdgeCount),
                "vertices" => Settings.Format(instance.TreeEdgeCount + 1),
                _ => run.Solver.Settings.GetValueOrDefault(key) ?? run.Instance.Options.GetValueOrDefault(key),
            };
    }

    private static StoredRun Supervise(ProcessTree program, IProgramOutput output, PlannedRun run, CancellationToken cancellation)
    {
        var errors = new BoundedOutput(program.Root.StandardError.BaseStream);
        var meter = new ResourceMeter(program, run.Solver.MemoryLimit);
        var stopAt = (run.Solver.Anytime == true ? run.Solver.TimeLimit : null) ?? double.PositiveInfinity;
        string? fault = null;
        var hasEnded = false;
        while (fault is null && !hasEnded && program.Seconds < stopAt)
        {
            meter.Sample();
            fault = cancellation.IsCancellationRequested ? Interrupted : Breach(program, meter, run.Solver) ?? output.Fault;
            hasEnded = program.Root.WaitForExit((int)Math.Clamp(1000 * (stopAt - program.Seconds), 1, PollMilliseconds));
        }

        var seconds = Math.Min(program.Seconds, stopAt);
        if (hasEnded && program.Root.ExitCode is var code and not 0)
            fault ??= Invariant($"The program ended with exit code {code}.");
        if (!hasEnded && fault is null)
        {
            meter.Sample();
            program.AskToStop(SecondsAfterSigterm, cancellation);
        }

        // Also after a normal end: a child left behind would slow the runs that follow.
        program.Kill();
        if (program.WasInterrupted(cancellation))
            fault = Interrupted;
        var measured = new StoredRun(run.Key, RunStatus.Feasible, seconds) { CpuSeconds = meter.CpuSeconds };
        if (meter.PeakMegabytes is { } peak)
            measured = measured with { Metrics = new Dictionary<string, double> { [PeakMemoryMetric] = peak } };
        try
        {
            if (fault is null)
                return output.Complete(measured, hasEnded);
        }
        catch (InvalidSolutionException error)
        {
            fault = error.Message;
        }

        if (errors.Last(ErrorLettersShown) is [_, ..] last)
            fault += $" Its last messages: {last}";
        return measured with { Status = RunStatus.Failed, Message = fault };
    }

    private static string? Breach(ProcessTree program, ResourceMeter meter, SolverEntry limits) =>
        limits.Anytime != true && limits.TimeLimit is { } limit && program.Seconds > KillAfter(limit)
            ? Invariant($"The program was killed for overrunning its time limit of {limit} s.")
        : meter.IsOverLimit ? Invariant($"The program was killed for exceeding its memory limit of {limits.MemoryLimit} MB.")
        : null;
}
