using System.CommandLine;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class ReportCommand : Command
{
    public ReportCommand(Laboratory lab, Terminal terminal)
        : base("report", "Rebuild runs.csv, tables, figures and pages from the stored runs. No solver is run.")
    {
        var folder = new Argument<string>("DIR") { Description = "A folder that run, merge or reproduce wrote." };
        var (solvers, control) = (Flags.Solvers(), Flags.Control("LABEL"));
        var target = Flags.Out("Write the report here, and leave that of DIR as it is.");
        Add(folder);
        foreach (var option in (Option[])[solvers, control, target])
            Add(option);

        SetAction(parsed =>
        {
            var root = parsed.GetRequiredValue(folder);
            var results = new ResultsFolder(lab, root, terminal);
            var (chosen, against, output) = (parsed.GetValue(solvers) ?? [], parsed.GetValue(control), parsed.GetValue(target));
            if (chosen.Length > 0 || against is not null || output is not null)
                terminal.Print(results.Select(chosen, against, output ?? root));
            else
                results.Rebuild(terminal.Print);
        });
    }
}
