using System.Globalization;
using System.Text.RegularExpressions;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>What to compare in a user's table.</summary>
/// <param name="Value">The column of numbers; in a wide table, only a name for them.</param>
/// <param name="By">The column of groups; in a wide table, only a name for them.</param>
/// <param name="Block">The column that pairs the groups.</param>
public sealed record TableQuery(string Value, string By, string? Block)
{
    /// <summary>True if each group has a column of its own.</summary>
    public bool IsWide { get; init; }

    /// <summary>Conditions of the form COLUMN=VALUE. A row must meet one for each column that they name.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The groups to keep; none for all.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>The group that each other one is compared with; null for all pairs.</summary>
    public string? Control { get; init; }

    /// <summary>True if higher values are better.</summary>
    public bool Maximise { get; init; }
}

/// <summary>The observations in a user's table, long or wide.</summary>
internal sealed partial class MeasurementTable
{
    private readonly DelimitedTable table;
    private readonly List<string> notes = [];

    public MeasurementTable(string path, TableQuery query, ReadOptions options)
    {
        string[] wanted =
        [
            .. query.IsWide ? [] : (string[])[query.Value, query.By],
            .. query.Block is null ? [] : (string[])[query.Block],
        ];
        table = DelimitedTable.Read(path, wanted, options);
        int[] columns = [.. wanted.Select(table.Column)];
        if (columns.Distinct().Count() < columns.Length)
            throw new InputException("--value, --by and --block must name different columns.");
        int? block = query.Block is null ? null : columns[^1];
        var conditions = query.Where.Select(Condition).ToLookup(condition => condition.Column, condition => condition.Value);
        var rows = conditions.Aggregate(table.Rows, Filter);
        string? Summary(TableRow row) =>
            (
                block is { } column ? [row[column]]
                : query.IsWide ? row.Cells
                : []
            ).FirstOrDefault(SummaryLabel().IsMatch);
        var summaries = string.Join(", ", rows.Select(Summary).OfType<string>().Distinct());
        if (query.IsWide && summaries != "")
        {
            rows = [.. rows.Where(row => Summary(row) is null)];
            notes.Add($"Left out, as they seem to sum up the other rows: {summaries}. Rename any that is an instance.");
        }

        List<(TableRow Row, int Column, string Group)> cells = query.IsWide
            ?
            [
                .. WideColumns(query, [.. columns, .. conditions.Select(c => c.Key)])
                    .SelectMany(c => rows.Select(row => (row, c, CellText.Read(table.Header[c])))),
            ]
            : [.. rows.Select(row => (row, columns[0], row[columns[1]]))];
        if (query.Groups.Count > 0)
        {
            var kept = SolverChoice.Many(
                [.. query.Groups, .. query.Control is null ? [] : (string[])[query.Control]],
                [.. cells.Select(cell => cell.Group).Distinct()],
                "group"
            );
            cells.RemoveAll(cell => !kept.Contains(cell.Group));
        }

        foreach (var (row, column, group) in cells)
        {
            string Level(string text, string name) =>
                text != "" ? text : throw table.ErrorAt(row, $"'{name}' is empty", "Fill it in, or remove the row");
            if (row.Number(column) is not { } number)
                Skipped.Add((row.Line, group));
            else if (Math.Abs(number) <= 1e150)
                Observations.Add(new(Level(group, query.By), number, block is { } b ? Level(row[b], query.Block!) : null));
            else
                throw table.ErrorAt(
                    row,
                    $"'{table.Header[column]}' is infinite or too large to square",
                    "Rescale the column, or leave the cell empty"
                );
        }

        var used = cells.Where(cell => cell.Row.Number(cell.Column) is not null).ToList();
        int[] known = [.. columns, .. cells.Select(cell => cell.Column).Distinct()];
        Doubts = [.. UnlikeRows.Warnings(table, [.. used.Select(cell => (cell.Row, cell.Group))], known, block)];
        if (!query.IsWide && summaries != "")
            Doubts = [.. Doubts, $"These count as blocks, but seem to sum up the others: {summaries}. If so, remove their rows."];
    }

    public List<Observation> Observations { get; } = [];

    /// <summary>The cells without a value.</summary>
    public List<(int Line, string Group)> Skipped { get; } = [];

    /// <summary>Signs that the rows are not what the tests assume.</summary>
    public IReadOnlyList<string> Doubts { get; }

    public IEnumerable<string> Notes => [.. Doubts, .. table.Notes, .. notes];

    private static bool Matches(string cell, string wanted) =>
        cell == wanted
        || (bool.TryParse(cell, out var flag) && bool.TryParse(wanted, out var other) && flag == other)
        || (
            decimal.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var a)
            && decimal.TryParse(wanted, NumberStyles.Float, CultureInfo.InvariantCulture, out var b)
            && a == b
        );

    private (int Column, string Value) Condition(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } column, var value]
            ? (table.Column(column), value)
            : throw new InputException($"'{text}' is not a condition. Write it as --where COLUMN=VALUE.");

    private IReadOnlyList<TableRow> Filter(IReadOnlyList<TableRow> rows, IGrouping<int, string> condition)
    {
        if (condition.FirstOrDefault(wanted => !rows.Any(row => Matches(row[condition.Key], wanted))) is { } absent)
        {
            var present = rows.Select(row => row[condition.Key]).Distinct().Take(12);
            throw InputException.In(
                table.Source,
                $"no row is left with {table.Header[condition.Key]}={absent}",
                $"Use a value such as: {string.Join(", ", present)}"
            );
        }

        return [.. rows.Where(row => condition.Any(wanted => Matches(row[condition.Key], wanted)))];
    }

    // A column that has a single number is meant as numbers, so that a slip in it is an error and not a reason to drop it.
    private List<int> WideColumns(TableQuery query, int[] taken)
    {
        var hasNumbers = Enumerable
            .Range(0, table.Header.Count)
            .Except(taken)
            .ToLookup(column => table.Header[column] != "" && table.Rows.Any(row => NumberReader.IsNumber(row[column])));
        List<string> names = [.. hasNumbers[true].Select(column => table.Header[column])],
            text = [.. hasNumbers[false].Select(column => table.Header[column]).Where(name => name != "")];
        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw InputException.In(table.Source, $"several columns are called '{repeated}'", "Rename all but one");
        if (names.Count == 0)
            throw InputException.In(
                table.Source,
                "no column holds numbers to compare",
                "Give each group a column, or leave out --wide"
            );
        if (text.Count > 0)
            notes.Add($"Left out, as they hold no numbers: {string.Join(", ", text)}.");
        if (query.Block is null)
            notes.Add(
                "Without --block, the columns count as independent samples. "
                    + "If each row is one instance, name its column with --block."
            );
        if (query.Groups.Count == 0 && names.Where(name => FactOfAnInstance().IsMatch(name)).ToList() is [_, ..] suspects)
            notes.Add(
                "These columns are compared too, though they look like facts of the instance: "
                    + $"{string.Join(", ", suspects)}. Choose the groups with --solvers A,B."
            );
        return [.. hasNumbers[true]];
    }

    // A single capital may well be a group, as in A, B, C.
    [GeneratedRegex(
        @"^((?-i:[nmk])|\|[ve]\||vertices|nodes|edges|size|opt|optimum|optimal|best|best[-_ ]known|bks|lb|ub|run|seed)\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FactOfAnInstance();

    [GeneratedRegex(
        @"^((geo|geometric |arithmetic )?mean|average|avg|median|totals?|sum|all|overall|std|sd|(times |# ?)?best|wins|lost runs)"
            + @"[.:]?( (gap|rank|time|value|dev|deviation)[.:]?)?( ?\(.*\))?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SummaryLabel();
}
