using System.Diagnostics;

namespace TreeLab.Tests;

/// <summary>For tests of pipes and signals: a bash script in which $TOOL is the command line.</summary>
internal static class Shell
{
    /// <summary>Runs the script in the folder, or in an empty one, and returns what it printed.</summary>
    public static string Run(string script, ScratchFolder? folder = null)
    {
        using var empty = new ScratchFolder();
        var tool = $"tool=\"$0\"; {script.Replace("$TOOL", "dotnet \"$tool\"")}";
        using var process = Process.Start(
            new ProcessStartInfo("bash", ["-c", tool, Tool.Entry.Location])
            {
                WorkingDirectory = (folder ?? empty).Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        if (!process.WaitForExit(TimeSpan.FromMinutes(1)))
            process.Kill(entireProcessTree: true);
        return process.StandardOutput.ReadToEnd().Trim();
    }
}
