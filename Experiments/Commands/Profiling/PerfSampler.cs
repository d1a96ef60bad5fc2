using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace TreeLab.Cli;

/// <summary>Linux perf, which samples any instruction, in OR-Tools too.</summary>
internal static partial class PerfSampler
{
    private const int Hertz = 1000;

    public static bool IsAvailable(string scratch)
    {
        try
        {
            return OperatingSystem.IsLinux() && Perf([.. Recording(scratch), "true"], CancellationToken.None).Code == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    public static (int Code, List<StackSample> Samples) Record(string[] command, string scratch, Terminal terminal)
    {
        var idFile = Path.Combine(scratch, "process-id");
        try
        {
            string[] noteId = ["sh", "-c", "printf %s $$ > \"$0\"; exec \"$@\"", idFile];
            var (code, output, error) = Perf([.. Recording(scratch), .. noteId, .. command], terminal.Interrupt);
            terminal.Log.Write(error);
            terminal.Output.Write(output);
            string[] script = ["script", "--input", DataFile(scratch), "--fields", "ip,sym,dso", "--no-inline"];
            return (code, Read(Perf(script, terminal.Interrupt).Output));
        }
        finally
        {
            // perf looks for the names of methods in this place alone.
            if (File.Exists(idFile))
                File.Delete($"/tmp/perf-{File.ReadAllText(idFile)}.map");
        }
    }

    private static List<StackSample> Read(string script)
    {
        var stacks = script
            .Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(stack => stack.Split('\n', StringSplitOptions.RemoveEmptyEntries).Reverse().Select(MethodOf).ToArray())
            .ToList();

        // Native code has no frame pointers, so its callers are lost. Between the solver's first and last sample it is the solver's.
        const string Root = "TreeLab.Core.CheckedSolution.Run";
        bool InSolver(string[] stack) => stack.Contains(Root) && !stack.Contains("TreeLab.Runner.InProcessRun.Execute");
        var (first, last) = (stacks.FindIndex(InSolver), stacks.FindLastIndex(InSolver));
        return first < 0
            ? []
            :
            [
                .. stacks[first..(last + 1)]
                    .Select(stack => new StackSample(
                        stack.Contains(Root) ? stack : [Root, "[native]", .. stack[^1..]],
                        1000.0 / Hertz
                    )),
            ];
    }

    private static string DataFile(string scratch) => Path.Combine(scratch, "perf.data");

    private static string[] Recording(string scratch) =>
        [
            "record",
            "--quiet",
            "--no-buildid-cache",
            "--event",
            "cpu-clock:u",
            "--freq",
            $"{Hertz}",
            "-g",
            "--output",
            DataFile(scratch),
            "--",
        ];

    // A line is "address symbol (library)".
    private static string MethodOf(string line)
    {
        if (ManagedMethod().Match(line) is { Success: true } match)
            return $"{match.Groups[1].Value}.{match.Groups[2].Value}";
        var symbol = line.Trim().Split(' ', 2)[^1].Split(['<', '('])[0].Trim();
        return symbol == "[unknown]" ? $"[{line.Split('/', '(')[^1].TrimEnd(')')}]" : symbol;
    }

    private static (int Code, string Output, string Error) Perf(string[] arguments, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo("perf", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // These make the runtime write the names of compiled methods where perf looks for them.
        start.Environment["DOTNET_PerfMapEnabled"] = "3";
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        using var process = Process.Start(start)!;
        using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
        var error = process.StandardError.ReadToEndAsync(CancellationToken.None);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return (process.ExitCode, output, error.Result);
    }

    [GeneratedRegex(@"\] ([^\s\[]+)(?:\[\S*\])?::([^(]+)\(")]
    private static partial Regex ManagedMethod();
}
