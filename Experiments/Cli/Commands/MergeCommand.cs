using System.CommandLine;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class MergeCommand : Command
{
    public MergeCommand(Terminal terminal)
        : base("merge", "Join results folders, such as the shards of one plan.")
    {
        var folders = new Argument<string[]>("DIR") { Description = "Results folders.", Arity = ArgumentArity.OneOrMore };
        var target = Flags.Out("The folder to merge into. Runs that it holds are kept.", required: true);
        Add(folders);
        Add(target);

        SetAction(parsed =>
        {
            var sources = parsed.GetRequiredValue(folders);
            Array.ForEach(sources, ResultStore.RequireIn);
            using var store = ResultStore.OpenToWrite(parsed.GetRequiredValue(target));
            Merger.Merge(sources, store, terminal.Note, terminal.Interrupt);
            if (ResultPrinter.Publish(terminal, store).Counts.IsComplete)
                return ExitCode.Done;
            terminal.Note(
                "Merged, but with gaps: runs are missing or failed. Merge the other shards, or run the plan on this folder."
            );
            return ExitCode.Failed;
        });
    }
}
