using System.CommandLine;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Cli;

internal sealed class ReproduceCommand : Command
{
    private readonly Argument<string[]> names = new("STUDY")
    {
        Description = $"Default: all of {string.Join(", ", Lab.Studies.Select(study => study.Name))}.",
    };
    private readonly Option<string> scale = new("--scale")
    {
        Description = "quick is a preview on a sample; full follows the papers.",
        DefaultValueFactory = _ => "quick",
    };
    private readonly Option<string> data = new("--data")
    {
        Description = "The public graphs. Default: TREELAB_DATA, then your data folder.",
        HelpName = "DIR",
    };
    private readonly Option<long?> seed = Flags.Whole("--seed", "Seed of the runs and of the generated graphs. Default: 1.", 0);
    private readonly Option<string> folder = Flags.Out("The results folder. Default: results.");
    private readonly Option<long?> jobs = Flags.Jobs();

    public ReproduceCommand(Terminal terminal)
        : base("reproduce", "Repeat the publications' experiments and judge their claims.")
    {
        Add(names);
        foreach (var option in (Option[])[scale.AcceptOnlyFromAmong("quick", "full"), data, seed, folder, jobs])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var studies = parsed.GetValue(names) is { Length: > 0 } given ? [.. given.Distinct().Select(Lab.Study)] : Lab.Studies;
        if (parsed.GetValue(data) is { } named && !Directory.Exists(named))
            throw InputException.In(named, "there is no such folder", "Correct --data, or leave it out to use stand-ins");
        var dataFolder = Catalog.DataFolder(parsed.GetValue(data));
        var root = parsed.GetValue(folder) ?? "results";
        var size = Enum.Parse<Scale>(parsed.GetRequiredValue(scale), ignoreCase: true);

        var isComplete = true;
        Dictionary<Study, Report> reports = [];
        foreach (var study in studies)
        {
            var workload = study.Prepare(new StudyOptions(size, dataFolder, (ulong)(parsed.GetValue(seed) ?? 1)));
            foreach (var notice in workload.Manifest.Notices)
                terminal.Note($"{study.Name}: {notice}");
            using var store = ResultStore.OpenToWrite(Path.Combine(root, study.Name));
            workload.SaveTo(store, terminal.Note, terminal.Interrupt);
            RunProgress.Execute(
                terminal,
                study.Name,
                workload,
                store,
                workload.Pending(store.Succeeded()),
                parsed.GetValue(jobs)
            );
            (reports[study], var counts) = ResultPrinter.Publish(terminal, store);
            isComplete &= counts.IsComplete;
            terminal.Print();
        }

        Overview.Write(root, reports, terminal.Note);
        terminal.Print($"All claims: {Path.Combine(root, ReportWriter.PageName)}");
        return isComplete ? ExitCode.Done : ExitCode.Failed;
    }
}
