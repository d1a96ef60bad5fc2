using System.CommandLine;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Cli;

internal sealed class ReportCommand : Command
{
    public ReportCommand(Terminal terminal)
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
            if (
                parsed.GetValue(solvers) is [_, ..]
                || parsed.GetValue(control) is not null
                || parsed.GetValue(target) is not null
            )
                Select(root, parsed.GetValue(solvers) ?? [], parsed.GetValue(control), parsed.GetValue(target) ?? root);
            else if (ResultStore.ExistsIn(root) || !Overview.StudiesIn(root).Any())
                Rebuild(root);
            else
                Overview.Write(
                    root,
                    Overview.StudiesIn(root).ToDictionary(study => study, study => Rebuild(Path.Combine(root, study.Name))),
                    terminal.Note
                );
        });

        void Select(string root, string[] chosen, string? against, string output)
        {
            ResultStore.RequireIn(root);
            var isInPlace = Path.GetRelativePath(root, output) == ".";
            Flags.RequireNoStore(isInPlace ? null : output);
            using var store = isInPlace ? ResultStore.OpenToWrite(root) : ResultStore.OpenToRead(root);
            var all = ResultSet.Load(store);
            var results = chosen.Length > 0 || against is not null ? all.Select(chosen, against) : all;

            // Beside the store, runs.csv always has every run.
            RunsCsv.Write(isInPlace ? all : results, output);
            ResultPrinter.Print(
                terminal,
                Experiment.WriteReport(results, output, Lab.Analyse, terminal.Interrupt),
                results,
                output
            );
        }

        Report Rebuild(string path)
        {
            ResultStore.RequireIn(path);
            using var store = ResultStore.OpenToWrite(path);
            return ResultPrinter.Publish(terminal, store).Report;
        }
    }
}
