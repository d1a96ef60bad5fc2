using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>How much of a study is run.</summary>
public enum Scale
{
    /// <summary>A preview on a sample.</summary>
    Quick,

    /// <summary>The source's protocol.</summary>
    Full,
}

/// <summary>What the user chose. <paramref name="DataFolder"/> need not exist.</summary>
public sealed record StudyOptions(Scale Scale, string DataFolder, ulong Seed = 1)
{
    /// <summary>True at the full scale.</summary>
    public bool IsFull => Scale == Scale.Full;

    /// <summary>The seed of a study's n-th generated graph, so that another master seed draws other graphs too.</summary>
    public ulong GraphSeed(int number) => (ulong)number + ((Seed - 1) * 10_000_019);
}

/// <summary>The plans of a study, each with its own <see cref="Plan.Name"/>. Runs that two plans share are run once.</summary>
public sealed record StudyDesign(IReadOnlyList<Plan> Plans)
{
    /// <summary>
    /// Shown before the runs and on the page: stand-ins and how to get the real graphs, cuts to the paper's protocol.
    /// </summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}

/// <summary>The reproduction of one publication: its experiments and its claims.</summary>
public abstract class Study
{
    // These keep their colours across the studies too.
    private static readonly string[] OurSolvers = [PlanRuns.Exact, "fast"];

    /// <summary>The name in <c>treelab reproduce</c>.</summary>
    public abstract string Name { get; }

    /// <summary>The heading of its page.</summary>
    public abstract string Title { get; }

    /// <summary>Whose claims they are.</summary>
    public abstract string Authors { get; }

    /// <summary>The citation, and what a reader must know to follow the page.</summary>
    public abstract string Introduction { get; }

    /// <summary>In the order of the page, those of the abstract first.</summary>
    public abstract IReadOnlyList<Claim> Claims { get; }

    /// <summary>
    /// Solvers that only this study uses, such as one that measures a construction heuristic. <c>verify --replay</c> looks here.
    /// </summary>
    public virtual IReadOnlyList<SolverDefinition> Probes => [];

    /// <summary>Chooses instances and solvers. It runs none.</summary>
    public abstract StudyDesign Design(StudyOptions options);

    internal Workload Prepare(StudyOptions options)
    {
        var design = Design(options);
        var workload = new Workload([.. design.Plans.Select(plan => plan with { Seed = options.Seed })]);
        workload.Manifest = workload.Manifest with
        {
            Study = Name,
            Program = UsersCode.Holds(GetType().Assembly) ? GetType().Assembly.GetName().Name : null,
            Scale = Settings.Format(options.Scale),
            Notices = design.Notices,
        };
        return workload;
    }

    /// <summary>Judges the claims from stored results alone, so that <c>treelab report</c> can do it again.</summary>
    internal Report ReportOn(ResultSet results)
    {
        var runs = new StudyRuns(results);
        var isPreview = results.Manifest.Scale != Settings.Format(Scale.Full);
        JudgedClaim[] claims =
        [
            .. Claims.Select(claim =>
                Judge.Decide(claim, runs) with
                {
                    FullScale = isPreview ? VerdictAtFullScale(claim) : null,
                }
            ),
        ];
        var page = new Exhibits(claims);
        Show(runs, page);
        if (page.HasGaps)
            page.Notices.Add("Some findings, tables or figures are left out, as this folder lacks their runs.");

        var readings = new ReadingsChart(claims) { Caption = "A claim has a mark under each reading that bears on it." };
        Figure[] figures = [.. claims.Any(claim => claim.Trials.Count > 1) ? [readings] : (Figure[])[], .. page.Figures];
        var styles = Palette.Assign(OurSolvers, [.. figures.Select(figure => figure.SeriesNames.ToList())]);
        var verdicts = new ClaimGroup(Name, Title, claims)
        {
            Authors = Authors,
            Headline = page.Headline,
            Figure = (page.KeyFigure ?? readings) with { Styles = styles },
            IsPreview = isPreview,
            Caveats = [.. results.Manifest.Notices, .. page.Notices],
        };
        return new Report(Title)
        {
            Lead = Introduction,
            ClaimGroups = [verdicts],
            Notices = page.Notices,
            Findings = page.Findings,
            Tables = [.. page.Tables, verdicts.TrialTable()],
            Figures = figures,
            SeriesOrder = OurSolvers,
        };
    }

    /// <summary>Adds the study's findings, tables and figures.</summary>
    protected abstract void Show(StudyRuns runs, Exhibits page);

    /// <summary>The verdict of a published full run, which a preview shows beside its own. No rule ever sees it.</summary>
    protected virtual Verdict? VerdictAtFullScale(Claim claim) => null;
}
