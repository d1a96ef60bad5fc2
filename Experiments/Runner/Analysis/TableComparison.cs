using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>The comparison of the groups in a user's own table.</summary>
public sealed class TableComparison
{
    private const int MostGroups = 200;

    private TableComparison(Standings standings, Report report, int skippedRows) =>
        (Standings, Report, SkippedRows) = (standings, report, skippedRows);

    /// <summary>The groups and all tests.</summary>
    public Comparison Comparison => Standings.Comparison;

    /// <summary>The rows that were left out for lack of a value.</summary>
    public int SkippedRows { get; }

    /// <summary>The conclusion, and the sentences that support it.</summary>
    public IReadOnlyList<string> Findings => Report.Findings;

    /// <summary>What a reader must know before quoting a number.</summary>
    public IReadOnlyList<string> Warnings => Report.Notices;

    /// <summary>The tables and the findings, as text for a terminal.</summary>
    public string Summary =>
        string.Join(
            '\n',
            [
                .. Report
                    .Tables.Where(table => table.Id != "pairs")
                    .Select(table => PlainText.Render(table, PlainText.TerminalWidth)),
                .. PlainText.Paragraphs([.. FriedmanLines, .. Findings]),
            ]
        );

    internal Standings Standings { get; }

    internal Report Report { get; }

    private string[] FriedmanLines =>
        Comparison is { Friedman: { } friedman, Groups.Count: > 2 }
            ?
            [
                $"Friedman's test over {Numbers.Count(friedman.Blocks, "block")}: "
                    + (
                        friedman.ExactP is { } p
                            ? $"exact {StatisticsTables.PValue(p)}."
                            : $"{StatisticsTables.Outcome(friedman.Test)}."
                    ),
                "",
            ]
            : [];

    /// <summary>The 95% interval of a group's mean. Where no value in the table is negative, it ends at zero.</summary>
    public Interval? MeanInterval(GroupSummary group) => StatisticsTables.MeanInterval(Comparison, group.Values);

    /// <summary>A group's mean rank over the blocks; null if it has none.</summary>
    public double? MeanRank(GroupSummary group) =>
        Comparison.IsBlocked && Standings.Ranks.TryGetValue(group.Name, out var rank) ? rank : null;

    /// <summary>Reads the table and compares its groups. With a <paramref name="folder"/>, it also writes a page there.</summary>
    public static TableComparison Read(
        string path,
        TableQuery query,
        ReadOptions options,
        string? folder = null,
        Observer? observer = null
    )
    {
        if (folder is not null)
            ResultsFolder.RequireNoStore(folder);
        var (value, by, block) = query;
        var table = new MeasurementTable(path, query, options);
        var groups = table.Observations.ToLookup(observation => observation.Group, observation => observation.Value);
        if (groups.Count == 0)
            throw InputException.In(path, $"the column '{value}' has no values", "Check --value");
        if (groups.Count > MostGroups)
            throw InputException.In(
                path,
                Invariant($"'{by}' has {groups.Count} different values, and at most {MostGroups} groups can be compared"),
                "Check --by"
            );

        var control = query.Control is null
            ? null
            : SolverChoice.One(query.Control, [.. groups.Select(group => group.Key)], "group");
        var comparison = Comparison.Of(table.Observations, by, block, control);
        var standings = new Standings(comparison, block is null ? "value" : "block", query.Maximise);
        var boxes = new BoxChart(
            "values",
            $"{value} by {by}",
            value,
            by,
            [.. standings.Order.Select(group => (group, (IReadOnlyList<double>)[.. groups[group]]))]
        );
        var best = query.Maximise ? "highest" : "lowest";
        var diagram = standings.Diagram($"Mean ranks of {value}");
        var report = new Report($"{value} by {by}")
        {
            Lead =
                $"{Numbers.Count(table.Observations.Count, "value")} from {Path.GetFileName(path)}"
                + (query.Where.Count > 0 ? $" where {string.Join(", ", query.Where)}" : "")
                + (block is null ? "." : $", paired by {block}.")
                + $" The {best} value counts as the best.",
            OpensOnRanking = true,
            QuotesUsers = true,
            Notices = [.. table.Notes, .. Gaps(comparison, table, query)],
            Findings =
            [
                .. new Conclusion(standings, query.Maximise ? "higher than" : "lower than").Sentences(),
                .. table
                    .Doubts.Take(1)
                    .Select(_ => "Do not rely on this until you have read the warning about the table's rows."),
            ],
            Tables =
            [
                StatisticsTables.Groups("groups", "Groups, best first", standings),
                standings.HeadToHead(comparison, "A - B is the difference of the means."),
                StatisticsTables.Anova(
                    "anova",
                    block is null ? "One-way ANOVA" : "Two-way ANOVA (Type II)",
                    comparison.Anova,
                    isDetail: false,
                    StatisticsTables.AnovaIsForReference
                ),
                StatisticsTables.Pairs("pairs", "Other tests of the pairs, which the conclusion does not use", comparison),
            ],
            Figures = diagram is null ? [boxes] : [boxes, diagram with { RankLabel = $"Mean rank (1 is the {best} value)" }],
            Provenance =
            [
                ("Version", RunOrigin.Here.Version),
                ("File", Path.GetFileName(path)),
                ("SHA-256 begins", StableHash.OfFile(path)),
            ],
        };
        if (folder is not null)
        {
            ReportWriter.Write(report, folder);
            observer?.Note(Figure.HasFont ? $"Report: {ReportWriter.PageIn(folder)}" : Figure.NoFontWarning);
        }

        return new(standings, report, table.Skipped.Count);
    }

    private static IEnumerable<string> Gaps(Comparison comparison, MeasurementTable table, TableQuery query)
    {
        if (comparison.IsBlocked && table.Observations.DistinctBy(observation => observation.Block).Count() == 1)
            yield return $"There is only one {query.Block}, so each group has one mean. To compare its rows, leave out --block. "
                + $"The conclusion is then about that {query.Block} only.";
        if (table.Skipped is [_, ..] skipped)
        {
            var counts = string.Join(
                ", ",
                skipped.CountBy(row => row.Group).Select(count => Invariant($"{count.Key}: {count.Value}"))
            );
            yield return $"Left out for lack of '{query.Value}': {Numbers.Count(skipped.Count, query.IsWide ? "cell" : "row")}, "
                + Invariant($"the first on line {skipped.Min(row => row.Line)} ({counts}). ")
                + "If these are failed runs, the comparison flatters their groups.";
        }

        if (
            table.Observations.DistinctBy(observation => observation.Block).Count() - comparison.Friedman?.Blocks
            is > 0
                and { } incomplete
        )
        {
            yield return $"Some group is absent from {Numbers.Count(incomplete, "block")}. "
                + "Each pair uses the blocks that it shares, so compare differences, not group means.";
        }
    }
}
