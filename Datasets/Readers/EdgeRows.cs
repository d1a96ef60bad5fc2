using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Reads rows that each hold one edge between vertices of any name, in tables and in plain edge lists.</summary>
internal sealed class EdgeRows(RowReader rows, char separator, ColumnRoles roles)
{
    private const string IfNeighbours = "If each row lists neighbours, pass --format adjacency-list";

    private readonly VertexNames names = new(rows.Source);
    private int lineOfTotals,
        summed;
    private double sum;

    public EdgeCollector Edges { get; } = new(rows.Source, [.. roles.Values.Select(value => value.Name)]);

    public EdgeRows ReadAll()
    {
        var numbers = new NumberReader(rows.Source, separator);
        try
        {
            ReadRows(numbers);
        }
        catch (InputException) when (WhatElseTheRowIs() is { } kind)
        {
            throw rows.Error($"the row looks like a row of {kind}, not an edge", "Remove it");
        }

        if (Edges.Count > 1 && lineOfTotals == Edges.Lines[^1])
            throw rows.Source.RowOfTotals(lineOfTotals);
        numbers.Finish();
        names.UnifySpellings(Edges);
        return this;
    }

    public GraphData Build() => names.Build(Edges);

    public GraphData BuildBipartite() => names.BuildBipartite(Edges);

    private void ReadRows(NumberReader numbers)
    {
        var (needed, values) = (roles.Needed, roles.Values);
        var hasIndex = roles.Tail > 0 && roles.Head > 0;
        while (rows.Next())
        {
            if (TableShape.IsComment(rows, roles.Width))
                continue;
            if (rows.Count != roles.Width && !(separator == RowReader.Blanks && rows[roles.Width] is [(byte)'#', ..]))
                CheckWidth(needed);
            if (hasIndex && rows[0] is [>= (byte)'A', ..] && Spelling.IsTotal(Cell(0)) && IsSumOfRowsAbove(Edges.Count))
                lineOfTotals = rows.Line;
            Edges.Add(names.Code(rows, roles.Tail), names.Code(rows, roles.Head), rows.Line);
            for (var column = 0; column < values.Length; column++)
                Edges.SetLast(column, numbers.Read(rows, values[column].Cell, values[column].Name));
        }
    }

    private void CheckWidth(int needed)
    {
        if (separator == RowReader.Blanks && rows.Count > roles.Width)
        {
            throw rows.Error(
                Invariant($"the row has {rows.Count} cells, but there are {roles.Width} columns"),
                "If names have spaces, put them in double quotes or separate the cells with commas. "
                    + "If other rows have a missing value, fill it in. "
                    + IfNeighbours
            );
        }

        var mayListNeighbours = separator == RowReader.Blanks && roles.Width <= 3;
        TableShape.Check(rows, roles.Width, needed, mayListNeighbours ? ". " + IfNeighbours : "");
    }

    private string Cell(int cell) => Encodings.DecodeLeniently(rows[cell]);

    /// <summary>Names a row that could not be read, if it is one that spreadsheets put above or below their data.</summary>
    private string? WhatElseTheRowIs()
    {
        var above = Edges.Count > 0 && Edges.Lines[^1] == rows.Line ? Edges.Count - 1 : Edges.Count;
        var cells = Enumerable.Range(0, rows.Count).Select(Cell).ToList();
        var hasNoEnds = Cell(roles.Tail) is "" or "-" && Cell(roles.Head) is "" or "-";
        if (above == 0 && !cells.Exists(Spelling.IsTotal))
        {
            var hasUnit = hasNoEnds || roles.Values.Any(value => TableShape.IsUnit(Cell(value.Cell)));
            return hasUnit && cells.Count > 0 && !cells.Exists(NumberReader.IsNumber) ? "units" : null;
        }

        return cells.Exists(Spelling.IsTotal) || (hasNoEnds && roles.Values.Length > 0 && IsSumOfRowsAbove(above))
            ? "totals"
            : null;
    }

    private bool IsSumOfRowsAbove(int count)
    {
        if (roles.Values.Length == 0)
            return true;

        // A running sum keeps a file with many such rows linear.
        for (; summed < count; summed++)
            sum += Edges.Values(0)[summed];
        return new NumberReader(rows.Source).TryRead(rows[roles.Values[0].Cell], rows.Line, out var value)
            && TableShape.IsSum(value, sum);
    }
}
