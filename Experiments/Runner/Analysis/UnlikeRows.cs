using System.Globalization;
using System.Text.RegularExpressions;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Finds columns which show that the rows averaged in one cell are not repetitions of one measurement.</summary>
internal static partial class UnlikeRows
{
    public static IEnumerable<string> Warnings(
        DelimitedTable table,
        List<(TableRow Row, string Group)> rows,
        int[] used,
        int? block
    )
    {
        var cells = rows.GroupBy(item => (item.Group, Block: block is { } b ? item.Row[b] : ""), item => item.Row).ToList();
        var graph = table.Header.ToList().IndexOf("graph");

        // In runs.csv, the instances of one graph are meant to be averaged.
        bool IsExpected(string name) =>
            name == ""
            || RepetitionOrOutcome().IsMatch(name)
            || (block == graph && (name == "instance" || name.StartsWith("option_", StringComparison.Ordinal)));
        var mixed = Enumerable
            .Range(0, table.Header.Count)
            .Except(used)
            .Where(column => !IsExpected(table.Header[column]) && IsMixed(cells, column))
            .OrderBy(column => column != graph)
            .ToList();
        if (mixed is [var first, ..])
        {
            var name = table.Header[first];
            var values = cells
                .Select(cell => cell.Select(row => row[first]).Distinct().ToList())
                .First(levels => levels.Count > 1);
            var others = string.Join(", ", mixed.Skip(1).Select(column => table.Header[column]));
            yield return $"Unlike rows are mixed: {name} varies within cells, as between '{values[0]}' and '{values[1]}'. "
                + (others == "" ? "" : $"So {(mixed.Count > 2 ? "do" : "does")} {others}. ")
                + $"Keep one kind with --where {Argument($"{name}={values[0]}")}, "
                + (block is null ? $"or pair the groups with --block {Argument(name)}." : "unless their mean is what you want.");
        }

        if (
            block is { } unit
            && graph >= 0
            && rows.DistinctBy(item => item.Row[graph]).Count() < rows.DistinctBy(item => item.Row[unit]).Count()
        )
            yield return "Several blocks share a graph, so they are not independent "
                + "and the p-values are too small. Use --block graph.";
    }

    private static string Argument(string text) =>
        text.All(letter => char.IsLetterOrDigit(letter) || letter is '=' or '_' or '-' or '.')
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    // A factor's values recur: as text from cell to cell, and as numbers in the same set for every group of a block.
    private static bool IsMixed(List<IGrouping<(string Group, string Block), TableRow>> cells, int column)
    {
        var varied = cells
            .Select(cell => (cell.Key.Block, Rows: cell.Count(), Levels: cell.Select(row => row[column]).ToHashSet()))
            .Where(cell => cell.Levels.Count > 1)
            .ToList();
        List<string> levels = [.. varied.SelectMany(cell => cell.Levels).Distinct()];
        if (varied.Count == 0 || (levels.Count == varied.Sum(cell => cell.Rows) && levels.Count > 2))
            return false;
        if (!levels.All(level => CellText.IsMissing(level) || NumberReader.IsNumber(level)))
            return true;
        var isCounter =
            varied.All(cell => cell.Levels.Count == cell.Rows)
            && levels.All(level =>
                int.TryParse(level, CultureInfo.InvariantCulture, out var number) && number >= 0 && number <= levels.Count
            );
        var shared = varied
            .GroupBy(cell => cell.Block)
            .Sum(block => block.Count(cell => block.Count(other => other.Levels.SetEquals(cell.Levels)) > 1));
        return !isCounter && shared >= 0.8 * varied.Count;
    }

    [GeneratedRegex(
        "(^|[^a-z])(run|rep|repeat|replicate|replication|repetition|trial|fold)([^a-z]|$)|seed|^execution|^metric_"
            + "|^(objective|bound|gap|seconds|cpu_seconds|iterations|status|message|host|best_known|retries)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RepetitionOrOutcome();
}
