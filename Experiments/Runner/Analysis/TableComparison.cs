using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>The comparison of the groups in a user's own table.</summary>
internal sealed record TableComparison(Standings Standings, Report Report, int SkippedRows)
{
    private const int MostGroups = 200;

    public static TableComparison Read(string path, TableQuery query, ReadOptions options)
    {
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
