using System.CommandLine;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class VerifyCommand : Command
{
    public VerifyCommand(Laboratory lab, Terminal terminal)
        : base("verify", "Check every stored tree again.")
    {
        var folder = new Argument<string>("DIR") { Description = "A folder that run, merge or reproduce wrote." };
        var replay = new Option<bool>("--replay")
        {
            Description = "Also repeat the C# solvers' runs that had no time limit, and compare the trees.",
        };
        Add(folder);
        Add(replay);

        SetAction(parsed =>
        {
            var results = new ResultsFolder(lab, parsed.GetRequiredValue(folder), terminal).Verify(parsed.GetValue(replay));
            var faults = results.Sum(one => Print(terminal, one.Folder, one.Result, parsed.GetValue(replay)));
            return faults == 0 ? ExitCode.Done : ExitCode.Failed;
        });
    }

    private static int Print(Terminal terminal, string folder, Verification result, bool replay)
    {
        foreach (var fault in result.Faults)
            terminal.Print($"Wrong: {fault}");
        terminal.Print(
            $"{folder}: {Numbers.Count(result.Checked, "tree")} checked, "
                + (replay ? $"{Numbers.Count(result.Replayed, "run")} replayed, " : "")
                + $"{Numbers.Count(result.Faults.Count, "fault")}."
        );
        if (replay && result.Replayed < result.Checked)
            terminal.Print(
                "Runs with a time limit, of external programs or of solvers that this program lacks are not replayed."
            );
        if (result.Failed + result.Missing > 0)
            terminal.Print(Invariant($"Runs with no tree to check: {result.Failed} failed, {result.Missing} missing."));
        return result.Faults.Count;
    }
}
