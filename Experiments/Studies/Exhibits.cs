using TreeLab.Reports;

namespace TreeLab.Studies;

/// <summary>Collects what a study's page shows besides its verdicts. Whatever needs missing runs is left out.</summary>
internal sealed class Exhibits(IReadOnlyList<JudgedClaim> claims)
{
    public string Headline { get; private set; } = "This folder lacks the runs behind the study's main finding.";

    public Figure? KeyFigure { get; private set; }

    public List<string> Findings { get; } = [];

    public List<string> Notices { get; } = [];

    public List<Table> Tables { get; } = [];

    public List<Figure> Figures { get; } = [];

    public bool HasGaps { get; private set; }

    public Verdict VerdictOn(string id) => claims.Single(claim => claim.Id == id).Verdict;

    /// <summary>The most important finding, and the figure that shows it.</summary>
    public void Lead(Func<string> headline, Func<Figure> figure)
    {
        Try(() => Headline = headline());
        Try(() => Figures.Add(KeyFigure = figure()));
    }

    public void Add(Func<string> finding) => Try(() => Findings.Add(finding()));

    public void Add(Func<Table> table) => Try(() => Tables.Add(table()));

    public void Add(Func<IEnumerable<Table>> tables) => Try(() => Tables.AddRange(tables().ToList()));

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
