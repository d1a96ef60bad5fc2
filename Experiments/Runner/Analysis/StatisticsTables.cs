using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>The standard tables of a <see cref="Comparison"/>.</summary>
public static class StatisticsTables
{
    internal const string AnovaIsForReference = "For reference only: the conclusion rests on the head-to-head table.";

    /// <summary>The interval of a group's mean. Where no value in the table is negative, it ends at zero.</summary>
    internal static Interval? MeanInterval(Comparison comparison, Summary values) =>
        values.MeanInterval?.Within(comparison.Smallest >= 0 ? 0 : double.NegativeInfinity, double.PositiveInfinity);

    internal static Table Groups(string id, string title, Standings standings)
    {
        var comparison = standings.Comparison;
        var count = comparison.IsBlocked ? "Blocks" : "Values";
        string[] ranks = comparison.IsBlocked ? ["Mean rank"] : [];
        var table = new Table(id, title, ["Group", count, "Mean", "95% low", "95% high", "SD", "Min", "Median", "Max", .. ranks])
        {
            Brief = ["Group", count, "Mean", "95% low", "95% high", "Median", .. ranks],
            Caption =
                (comparison.IsBlocked ? "Each block counts once, with its mean. " : "")
                + (comparison.Smallest >= 0 ? "No value is negative, so no interval reaches below 0." : ""),
        };
        foreach (
            var (name, values) in standings.Order.Join(comparison.Groups, name => name, group => group.Name, (_, group) => group)
        )
        {
            var interval = MeanInterval(comparison, values);
            double?[] figures =
            [
                values.Mean,
                interval?.Low,
                interval?.High,
                values.StandardDeviation,
                values.Minimum,
                values.Median,
                values.Maximum,
            ];
            table.Add([
                standings.Name(name),
                values.Count,
                .. figures.Select(figure => Cell.Significant(figure, 5)),
                .. ranks.Select(_ => Cell.Fixed(standings.Ranks.GetValueOrDefault(name, double.NaN))),
            ]);
        }

        return table;
    }

    /// <summary>The terms of an ANOVA.</summary>
    public static Table Anova(string id, string title, Anova anova, bool isDetail = true, string caption = "", bool showsP = true)
    {
        var table = new Table(id, title, "Term", "df", "Sum of squares", "F", "p", "Partial eta squared", "Note")
        {
            IsDetail = isDetail,
            Caption = caption,
            Shown = showsP ? null : ["Term", "df", "Sum of squares", "Partial eta squared", "Note"],
            Brief = ["Term", "df", "F", "p", "Partial eta squared", "Note"],
        };
        foreach (var term in anova.Terms)
        {
            table.Add(
                term.Name,
                term.Df,
                Cell.Significant(term.SumOfSquares, 6),
                Cell.Significant(term.Test.Statistic, 5),
                Cell.P(term.Test.P).Bold(term.Test.IsSignificant()),
                Cell.Fixed(term.PartialEtaSquared, 3),
                Note(("", term.Test))
            );
        }

        return table.Add("residual", anova.ResidualDf, Cell.Significant(anova.ResidualSumOfSquares, 6), "", "", "", "");
    }

    /// <summary>Every test of each pair of groups.</summary>
    public static Table Pairs(string id, string title, Comparison comparison, bool isDetail = true)
    {
        var table = new Table(id, title, PairColumns(comparison))
        {
            IsDetail = isDetail,
            KeyColumns = 2,
            Caption =
                "The interval is the t-test's, uncorrected. Vargha-Delaney A is the chance that a value of A exceeds one of B. "
                + "Bold: below 0.05 after correction.",
        };
        return comparison.Pairs.Aggregate(table, (rows, pair) => rows.Add(PairRow(pair, pair, name => name)));
    }

    /// <summary>
    /// As <see cref="Pairs"/>, for a report whose tests are those of <paramref name="ranks"/>. Only the CSV file has p-values,
    /// and its rank test is that same one.
    /// </summary>
    internal static Table Effects(
        string id,
        string title,
        Comparison means,
        Comparison ranks,
        IReadOnlyDictionary<string, string> names
    )
    {
        var table = new Table(id, title, PairColumns(means))
        {
            IsDetail = true,
            KeyColumns = 2,
            Shown = ["A", "B", "A - B", "Vargha-Delaney A"],
            Caption = "Vargha-Delaney A is the chance that A's gap exceeds B's, with ties as half.",
        };
        var tests = ranks.Pairs.ToDictionary(pair => (pair.A, pair.B));
        return means.Pairs.Aggregate(table, (rows, pair) =>
            rows.Add(PairRow(pair, tests[(pair.A, pair.B)], name => new(names[name]) { FullText = name }))
        );
    }

    /// <summary>"p = 0.012", or "not testable" with the reason.</summary>
    internal static string Outcome(TestResult test) =>
        test.NotTestable is { } reason ? $"not testable: {reason}" : PValue(test.P);

    internal static string PValue(double? p) => Numbers.P(p) is ['<', .. var limit] ? $"p < {limit}" : $"p = {Numbers.P(p)}";

    private static Column[] PairColumns(Comparison comparison)
    {
        var (t, rank) = comparison.IsBlocked ? ("Paired t", "Wilcoxon") : ("Welch", "Mann-Whitney");
        return
        [
            "A",
            "B",
            "A - B",
            "95% low",
            "95% high",
            "Tukey p",
            $"{t} p",
            $"{t} p, Holm",
            $"{rank} p",
            $"{rank} p, Holm",
            "Vargha-Delaney A",
            "Note",
        ];
    }

    private static Cell[] PairRow(PairComparison pair, PairComparison ranked, Func<string, Cell> name) =>
        [
            name(pair.A),
            name(pair.B),
            Cell.Significant(pair.Difference),
            Cell.Significant(pair.T.Interval?.Low),
            Cell.Significant(pair.T.Interval?.High),
            Corrected(pair.Tukey.Test.P),
            Cell.P(pair.T.Test.P),
            Corrected(pair.THolmP),
            Cell.P(ranked.Rank.P),
            Corrected(ranked.RankHolmP),
            Cell.Fixed(pair.VarghaDelaney),
            Note(("Tukey ", pair.Tukey.Test), ("t ", pair.T.Test), ("ranks ", ranked.Rank)),
        ];

    private static Cell Corrected(double? p) => Cell.P(p).Bold(p < 0.05);

    private static string Note(params (string Name, TestResult Test)[] tests) =>
        string.Join("; ", tests.Where(test => test.Test.NotTestable is not null).Select(test => test.Name + Outcome(test.Test)));
}
