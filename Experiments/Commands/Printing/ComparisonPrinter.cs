using System.Text.Json;
using TreeLab.Runner;
using TreeLab.Statistics;

namespace TreeLab.Cli;

/// <summary>
/// The result of <c>compare</c> for programs. What is not testable is null, with the reason beside it.
/// </summary>
internal static class ComparisonPrinter
{
    public static void PrintJson(Terminal terminal, TableComparison result) => JsonOutput.Print(terminal, json =>
        {
            var comparison = result.Comparison;
            json.Objects("groups", comparison.Groups, group => Group(json, group, result));
            json.Objects("anova", comparison.Anova.Terms, term => Term(json, term));
            json.WriteStartObject("residual");
            json.WriteNumber("df", comparison.Anova.ResidualDf);
            json.Number("sum_sq", comparison.Anova.ResidualSumOfSquares);
            json.WriteEndObject();
            json.Objects("pairs", comparison.Pairs, pair => Pair(json, pair));
            if (comparison.Friedman is { } friedman)
            {
                json.WriteStartObject("friedman");
                json.WriteNumber("blocks", friedman.Blocks);
                json.Number("statistic", friedman.Test.Statistic);
                json.Number("p", friedman.Test.P);
                json.Number("exact_p", friedman.ExactP);
                json.WriteString("not_testable", friedman.Test.NotTestable);
                json.WriteEndObject();
            }

            json.WriteNumber("skipped_rows", result.SkippedRows);
            json.WriteString("conclusion", result.Findings[0]);
            json.Strings("findings", result.Findings);
            json.WriteString("control", comparison.Control);
            json.Strings("warnings", result.Warnings);
        });

    private static void Group(Utf8JsonWriter json, GroupSummary group, TableComparison result)
    {
        var interval = result.MeanInterval(group);
        json.WriteString("name", group.Name);
        json.WriteNumber("n", group.Values.Count);
        json.Number("mean", group.Values.Mean);
        json.Number("ci_low", interval?.Low);
        json.Number("ci_high", interval?.High);
        json.Number("sd", group.Values.StandardDeviation);
        json.Number("min", group.Values.Minimum);
        json.Number("median", group.Values.Median);
        json.Number("max", group.Values.Maximum);
        json.Number("mean_rank", result.MeanRank(group));
    }

    private static void Term(Utf8JsonWriter json, AnovaTerm term)
    {
        json.WriteString("term", term.Name);
        json.WriteNumber("df", term.Df);
        json.Number("sum_sq", term.SumOfSquares);
        json.Number("f", term.Test.Statistic);
        json.Number("p", term.Test.P);
        json.Number("partial_eta_sq", term.PartialEtaSquared);
        json.WriteString("not_testable", term.Test.NotTestable);
    }

    private static void Pair(Utf8JsonWriter json, PairComparison pair)
    {
        json.WriteString("a", pair.A);
        json.WriteString("b", pair.B);
        json.Number("difference", pair.Difference);
        json.Number("ci_low", pair.T.Interval?.Low);
        json.Number("ci_high", pair.T.Interval?.High);
        json.Number("tukey_low", pair.Tukey.Interval?.Low);
        json.Number("tukey_high", pair.Tukey.Interval?.High);
        foreach (
            var (name, test) in ((string, TestResult)[])[("tukey", pair.Tukey.Test), ("t", pair.T.Test), ("rank", pair.Rank)]
        )
        {
            json.Number($"{name}_statistic", test.Statistic);
            json.Number($"{name}_p", test.P);
            json.WriteString($"{name}_not_testable", test.NotTestable);
        }

        json.Number("t_holm_p", pair.THolmP);
        json.Number("rank_holm_p", pair.RankHolmP);
        json.Number("vargha_delaney_a", pair.VarghaDelaney);
    }
}
