using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>
/// Who is ahead of whom, by the rank tests of a comparison after Holm's correction. The conclusion, the head-to-head table and
/// the critical-difference diagram all ask here, so they agree.
/// </summary>
internal sealed class Standings
{
    public const double Level = 0.05;

    /// <summary>Lower values are better, unless <paramref name="maximise"/> is set.</summary>
    public Standings(
        Comparison comparison,
        string unitNoun,
        bool maximise = false,
        IReadOnlyDictionary<string, string>? names = null
    )
    {
        (Comparison, UnitNoun, Maximise) = (comparison, unitNoun, maximise);
        Ranks = MeanRanks(comparison)
            .ToDictionary(rank => rank.Key, rank => maximise ? comparison.Groups.Count + 1 - rank.Value : rank.Value);
        Order =
        [
            .. comparison
                .Groups.OrderBy(g => Ranks.GetValueOrDefault(g.Name))
                .ThenBy(g => (maximise ? -1 : 1) * g.Values.Mean)
                .Select(g => g.Name),
        ];
        Names = names ?? ShortNames.Of(Order);
        Wins =
        [
            .. comparison
                .Pairs.Where(pair => Winner(pair) is not null)
                .Select(pair => Winner(pair) == pair.A ? (pair.A, pair.B) : (pair.B, pair.A)),
        ];
    }

    public Comparison Comparison { get; }

    /// <summary>What the tests count: graphs, blocks, runs or values.</summary>
    public string UnitNoun { get; }

    public bool Maximise { get; }

    /// <summary>Mean ranks, 1 being the best. Empty if no block holds every group.</summary>
    public IReadOnlyDictionary<string, double> Ranks { get; }

    /// <summary>The groups, best first.</summary>
    public IReadOnlyList<string> Order { get; }

    public IReadOnlyDictionary<string, string> Names { get; }

    /// <summary>The pairs that differ significantly.</summary>
    public HashSet<(string Winner, string Loser)> Wins { get; }

    /// <summary>
    /// The pairs that have a p-value, and so count in the correction. The others are equal throughout, or share no block.
    /// </summary>
    public List<PairComparison> Tested => field ??= [.. Comparison.Pairs.Where(pair => pair.Rank.P is not null)];

    public string Test => Comparison.IsBlocked ? "Wilcoxon" : "Mann-Whitney";

    /// <summary>Ranks from the lowest value: their means over the blocks, or without blocks the ranks of the means.</summary>
    public static Dictionary<string, double> MeanRanks(Comparison comparison) =>
        comparison
            .Groups.Select(group => group.Name)
            .Zip(comparison.Friedman?.MeanRanks ?? Ranking.Of([.. comparison.Groups.Select(group => group.Values.Mean)]).Ranks)
            .ToDictionary();

    public Cell Name(string group) => new(Names[group]) { FullText = group };

    /// <summary>A row for each test. The size of each difference comes from <paramref name="means"/>.</summary>
    public Table HeadToHead(Comparison means, string caption)
    {
        var p = $"{Test} p, Holm";
        string[] counts = Comparison.IsBlocked ? ["A wins", "Ties", "A loses"] : [];
        string[] sides = Comparison.Control is null ? ["A", "B"] : ["A"];
        var sizes = means.Pairs.ToDictionary(pair => (pair.A, pair.B));
        static int Values(Comparison comparison, PairComparison pair) =>
            comparison.Groups.Where(group => group.Name == pair.A || group.Name == pair.B).Sum(group => group.Values.Count);
        bool IsPartial(PairComparison pair) =>
            sizes.GetValueOrDefault((pair.A, pair.B)) is { Blocks: > 0 } size
            && (Comparison.IsBlocked ? size.Blocks < pair.Blocks : Values(means, pair) < Values(Comparison, pair));
        var hasPartial = Comparison.Pairs.Any(IsPartial);
        string[] basis = hasPartial && Comparison.IsBlocked ? ["Graphs in A - B"] : [];
        var table = new Table(
            "head-to-head",
            Comparison.Control is { } control
                ? $"Each (A) against the control (B), {Names.GetValueOrDefault(control, control)}"
                : "Head to head",
            ["A", "B", "A wins", "Ties", "A loses", p, "Better", "A - B", "95% low", "95% high", .. basis]
        )
        {
            KeyColumns = sides.Length,
            IsDetail = Comparison.Pairs.Count > 45,
            Shown = [.. sides, .. counts, "A - B", "95% low", "95% high", p, "Better"],
            Brief = [.. sides, "A - B", p, "Better"],
            Caption =
                $"{caption} The p-value and the interval (Student's, with Bonferroni's correction) allow for "
                + $"{Numbers.Count(Tested.Count, "testable pair")}. The p-value decides; bold is below 0.05."
                + (hasPartial ? $" † Over fewer {UnitNoun}s than the test, so it may point the other way." : ""),
        };
        foreach (var pair in Comparison.Pairs)
        {
            var size = sizes.GetValueOrDefault((pair.A, pair.B));
            var interval = size?.T.IntervalAmong(Math.Max(1, Tested.Count));
            table.Add([
                Name(pair.A),
                Name(pair.B),
                Maximise ? pair.Higher : pair.Lower,
                pair.Equal,
                Maximise ? pair.Lower : pair.Higher,
                Cell.P(pair.RankHolmP).Bold(pair.RankHolmP < Level),
                Winner(pair) is { } winner ? new Cell(winner == pair.A ? "A" : "B") { FullText = winner }
                    : pair.Rank.NotTestable is null ? new Cell("unclear") { FullText = "not significant" }
                    : new Cell("no test") { FullText = StatisticsTables.Outcome(pair.Rank) },
                Cell.Significant(size?.Difference, 3).Partial(IsPartial(pair)),
                Cell.Significant(interval?.Low, 3),
                Cell.Significant(interval?.High, 3),
                .. basis.Select(_ => (Cell)(size?.Blocks ?? 0)),
            ]);
        }

        return table;
    }

    /// <summary>Null unless several blocks hold every group.</summary>
    public CriticalDifferenceDiagram? Diagram(string title)
    {
        if (Comparison is not { Friedman.Blocks: > 1, Pairs.Count: > 0 })
            return null;
        var joined = Comparison.Control is { } control ? $"The bar joins {Names[control]} to those" : "A bar joins those";
        return new("critical-difference", title, [.. Order.Select(g => (g, Ranks[g]))], (a, b) =>
            !Wins.Overlaps([(a, b), (b, a)])
        )
        {
            Control = Comparison.Control,
            Caption =
                $"Mean ranks over {Numbers.Count(Comparison.Friedman.Blocks, UnitNoun)}. "
                + $"{joined} that do not differ significantly "
                + "by the test of the conclusion: Wilcoxon's, with Holm's correction, "
                + "at the 5% level. A thin bar joins only its dots.",
        };
    }

    private string? Winner(PairComparison pair) =>
        !(pair.RankHolmP < Level) ? null
        : pair.Rank.Z < 0 != Maximise ? pair.A
        : pair.B;
}
