using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Collects what a study's page shows besides its verdicts. Whatever needs missing runs is left out.</summary>
public sealed class Exhibits
{
    private readonly IReadOnlyList<JudgedClaim> claims;

    internal Exhibits(IReadOnlyList<JudgedClaim> claims) => this.claims = claims;

    internal string Headline { get; private set; } = "This folder lacks the runs behind the study's main finding.";

    internal Figure? KeyFigure { get; private set; }

    internal List<string> Findings { get; } = [];

    /// <summary>What a reader must know before quoting a number.</summary>
    public List<string> Notices { get; } = [];

    internal List<Table> Tables { get; } = [];

    internal List<Figure> Figures { get; } = [];

    internal bool HasGaps { get; private set; }

    /// <summary>The verdict on the claim with that id.</summary>
    public Verdict VerdictOn(string id) => claims.Single(claim => claim.Id == id).Verdict;

    /// <summary>The most important finding, and the figure that shows it.</summary>
    public void Lead(Func<string> headline, Func<Figure> figure)
    {
        Try(() => Headline = headline());
        Try(() => Figures.Add(KeyFigure = figure()));
    }

    /// <summary>Adds a finding in a sentence or two.</summary>
    public void Add(Func<string> finding) => Try(() => Findings.Add(finding()));

    /// <summary>Adds a table.</summary>
    public void Add(Func<Table> table) => Try(() => Tables.Add(table()));

    /// <summary>Adds several tables, or none.</summary>
    public void Add(Func<IEnumerable<Table>> tables) => Try(() => Tables.AddRange(tables().ToList()));

    /// <summary>Adds a figure.</summary>
    public void Add(Func<Figure> figure) => Try(() => Figures.Add(figure()));

    /// <summary>Warns if some gaps are measured against values that were not proved.</summary>
    public void NoteUnproved(Func<PlanRuns> plan) =>
        Try(() =>
        {
            var runs = plan();
            if (runs.Instances.Count(instance => !runs.IsProved(instance)) is var count and > 0)
                Notices.Add(
                    $"In {Numbers.Count(count, "case")} no optimum was proved in time. The best tree of any run stands for it."
                );
        });

    private void Try(Action add)
    {
        try
        {
            add();
        }
        catch (MissingRunsException)
        {
            HasGaps = true;
        }
    }
}
