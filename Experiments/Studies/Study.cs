using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Studies;

internal enum Scale
{
    Quick,
    Full,
}

/// <summary>The plans of a study, each with its own <see cref="Plan.Name"/>. Runs that two plans share are run once.</summary>
internal sealed record StudyDesign(IReadOnlyList<Plan> Plans)
{
    /// <summary>Shown before the runs and on the page: stand-ins and how to get the real graphs, cuts to the paper's protocol.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}

/// <summary>The reproduction of one publication: what to run, and what the runs say about its claims.</summary>
internal abstract class Study
{
    /// <summary>The name in <c>treelab reproduce</c>.</summary>
    public abstract string Name { get; }

    public abstract string Title { get; }

    /// <summary>Solvers that only this study uses, such as one that measures a construction heuristic. <c>verify --replay</c> looks here.</summary>
    public virtual IReadOnlyList<SolverDefinition> Probes => [];

    /// <summary>Chooses instances and solvers. It runs none, and <paramref name="dataFolder"/> need not exist.</summary>
    public abstract StudyDesign Design(Scale scale, string dataFolder);

    public Workload Prepare(Scale scale, string dataFolder)
    {
        var design = Design(scale, dataFolder);
        var workload = new Workload(design.Plans);
        workload.Manifest = workload.Manifest with { Study = Name, Scale = Settings.Format(scale), Notices = design.Notices };
        return workload;
    }

    /// <summary>The report, or with runs lost, a page that withholds every verdict.</summary>
    public Report ReportOn(ResultSet results)
    {
        var report = Judge(results);
        return report with { ClaimGroups = [new(Name, Title, report.Claims)] };
    }

    private Report Judge(ResultSet results) =>
        results.Counts.IsComplete
            ? Analyse(results)
            : new(Title)
            {
                Claims =
                [
                    new(
                        "The claims of this study",
                        Numbers.Missing,
                        Provenance.Shortfall(results.Counts)!,
                        Verdict.NotTestable,
                        "Verdicts need every planned run. Repeat the command to run what is missing or failed."
                    ),
                ],
            };

    /// <summary>
    /// Makes the report from stored results alone, so that <c>treelab report</c> can rebuild it. It is called only when every
    /// planned run has a checked tree.
    /// </summary>
    protected abstract Report Analyse(ResultSet results);
}
