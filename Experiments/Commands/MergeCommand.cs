using System.CommandLine;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class MergeCommand : Command
{
    public MergeCommand(Laboratory lab, Terminal terminal)
        : base("merge", "Join results folders, such as the shards of one plan.")
    {
        var folders = new Argument<string[]>("DIR") { Description = "Results folders.", Arity = ArgumentArity.OneOrMore };
        var target = Flags.Out("The folder to merge into. Runs that it holds are kept.", required: true);
        Add(folders);
        Add(target);

        SetAction(parsed =>
        {
            var merged = new ResultsFolder(lab, parsed.GetRequiredValue(target), terminal).Merge(
                parsed.GetRequiredValue(folders)
            );
            terminal.Print(merged);
            if (merged.Counts.IsComplete)
                return ExitCode.Done;
            terminal.Note(
                "Merged, but with gaps: runs are missing or failed. Merge the other shards, or run the plan on this folder."
            );
            return ExitCode.Failed;
        });
    }
}
