using System.CommandLine;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class ExportCommand : Command
{
    public ExportCommand(Laboratory lab, Terminal terminal)
        : base("export", "Write the runs, traces, trees and graphs as plain files, with a plan that a co-author can run.")
    {
        var folder = new Argument<string>("DIR") { Description = "A folder that run or merge wrote, or that of one study." };
        var target = Flags.Out(
            "The folder for plan.toml, graphs/, runs.csv, traces.csv and trees.csv.",
            "FOLDER",
            required: true
        );
        Add(folder);
        Add(target);

        SetAction(parsed =>
        {
            new ResultsFolder(lab, parsed.GetRequiredValue(folder), terminal).Export(parsed.GetRequiredValue(target));
            terminal.Print($"Exported to {parsed.GetRequiredValue(target)}");
        });
    }
}
