using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// A matrix whose rows and columns name different sets of vertices, as a pivot table of edges does. Its entries go by name.
/// </summary>
internal static class CrossTable
{
    public static bool Fits(TextSource source, Preview preview)
    {
        if (preview.Rows is not [{ Cells: [var corner, _, _, ..] } header, _, ..] || NumberReader.IsNumber(corner))
            return false;
        string[] columns = header.Cells[1..],
            rows = [.. preview.Rows.Skip(1).Select(row => row.Cells[0])];
        var areDefaults =
            Numbering.Counts(columns)
            && (!NumberReader.IsNumber(columns[0]) || (corner == "" && (columns[0] == "0" || Numbering.CountFrom(rows, 1))));

        // If one list of names begins the other, the file is a square that has lost or gained a row.
        return !areDefaults
            && ColumnRoles.FindEnds(header.Cells, source.Options) is null
            && preview.Rows.Skip(1).All(row => row.Width == header.Width && row.Cells.Skip(1).All(MatrixRow.IsEntry))
            && AreNames(columns)
            && AreNames(rows)
            && (columns.All(NumberReader.IsNumber) || !rows.All(NumberReader.IsNumber))
            && rows.Zip(columns).Any(pair => pair.First != pair.Second)
            && !rows.ToHashSet().SetEquals(columns)
            && (SharesAName(preview) || !rows.Concat(columns).Any(MatrixRow.IsEntry));
    }

    /// <summary>
    /// Whether a square only arises by taking sorted numbers that name the rows or the columns as entries. A pivot table that
    /// lacks one row or column makes such a square, even with a blank diagonal.
    /// </summary>
    public static bool ExplainsAway(MatrixLayout square, List<MatrixRow> rows) =>
        square is not ({ RowNames: not null, ColumnNames: not null } or { IsSymmetric: true })
        && rows[0].Values is [MatrixRow.Word, .. var columns]
        && Rises(columns)
        && Rises([.. rows.Skip(1).Select(row => row.Values[0])]);

    public static bool SharesAName(Preview preview) =>
        preview.Rows.Skip(1).Select(row => row.Cells[0]).Intersect(preview.Rows[0].Cells.Skip(1)).Any();

    /// <summary>A misspelt name would become a vertex, so the user must ask for this reading.</summary>
    public static InputException Doubt(TextSource source, Preview preview) =>
        source.Error(
            preview.Rows[0].Line,
            "the rows and the columns name different vertices, as in a pivot table",
            "If each entry joins its row's name to its column's, pass --format matrix. Otherwise give both the same names"
        );

    /// <summary>Reads the rows that are at hand, and the rest of the file.</summary>
    public static GraphData Read(TextSource source, IEnumerable<MatrixRow> rows, NumberReader numbers, bool? zeroIsEdge)
    {
        var (vertices, edges) = (new DeclaredVertices(source), EdgeCollector.Of(source, weighted: true));
        int Vertex(MatrixRow row, int cell)
        {
            source.Decode(row.Texts[cell], row.Line);
            return Spelling.IsTotal(row.Cells[cell]) || row.Cells[cell] == "All"
                ? throw source.Error(row.Line, $"{TextSource.Quote(row.Cells[cell])} seems to head totals", "Remove them")
                : vertices.IndexOf(row.Cells[cell], row.Line);
        }

        var (columns, hasZero, hasMissing) = ((int[]?)null, false, false);
        foreach (var row in rows)
        {
            if (columns is null)
            {
                columns = [.. Enumerable.Range(1, row.Values.Length - 1).Select(cell => Vertex(row, cell))];
                continue;
            }

            if (row.WordError(source) is { } word)
                throw word;
            if (row.Width <= columns.Length || row.Values.Length > columns.Length + 1)
                throw source.Error(
                    row.Line,
                    "the row does not have a cell for each column",
                    "Correct it, or copy the file again"
                );
            var tail = Vertex(row, 0);
            foreach (var (cell, head) in columns.Index().Where(column => column.Item != tail))
            {
                var entry = cell + 1 < row.Values.Length ? row.Values[cell + 1] : double.NaN;
                (hasZero, hasMissing) = (hasZero || entry == 0, hasMissing || double.IsNaN(entry));
                if (!double.IsNaN(entry) && (entry != 0 || zeroIsEdge == true))
                    edges.Add(tail, head, row.Line, entry);
            }
        }

        numbers.Finish();
        source.Note(
            Invariant($"The rows and columns have different names, {vertices.Count} in all. ")
                + "Each entry was read as an edge from its row's name to its column's."
        );
        MatrixReader.ExplainEntries(source, edges, zeroIsEdge is null && hasZero, hasMissing);
        return vertices.Build(edges);
    }

    private static bool Rises(double[] values) =>
        values is [> MatrixRow.Word, _, ..] && values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);

    private static bool AreNames(string[] names) => !names.Contains("") && names.Distinct().Count() == names.Length;
}
