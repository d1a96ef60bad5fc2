using System.ComponentModel;
using System.Diagnostics;
using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>How one of Slurm's programs ended, and what it printed.</summary>
internal sealed record SlurmAnswer(int Code, string Output = "", string Error = "")
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>What it said, for a message.</summary>
    public string Words => PlainText.Printable(Error.Trim() == "" ? Output : Error).Trim().TrimEnd('.');
}

/// <summary>Starts sbatch, squeue and scontrol, without the variables that would change what their answers mean.</summary>
internal static class SlurmProgram
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // They override the job script, and the job would then not be the array that we follow.
    private static readonly string[] OwnVariables = ["SBATCH_JOB_NAME", "SBATCH_ARRAY_INX", "SBATCH_OUTPUT", "SBATCH_WAIT"];

    public static SlurmAnswer Call(string program, string[] arguments, string folder, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => IsHidden(program, name)).ToList())
            start.Environment.Remove(name);
        using var process = Start(start);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Patience);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync(deadline.Token);
            var error = process.StandardError.ReadToEndAsync(deadline.Token);
            Task.WaitAll([output, error, process.WaitForExitAsync(deadline.Token)], deadline.Token);
            return new(process.ExitCode, output.Result, error.Result);
        }
        catch (Exception) when (deadline.IsCancellationRequested)
        {
            process.Kill(entireProcessTree: true);
            cancellation.ThrowIfCancellationRequested();
            return new(-1, Error: $"{program} timed out");
        }
    }

    private static bool IsHidden(string program, string variable) =>
        program == "sbatch"
            ? OwnVariables.Contains(variable)
            : variable.Split('_')[0] is "SQUEUE" or "SCONTROL" || variable == "SLURM_CLUSTERS";

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"{start.FileName} could not be started. "
                    + "Use --slurm on a login node of a Slurm cluster, or leave it out to run here.",
                error
            );
        }
    }
}
