using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Matrix Market, coordinate and array, with every field and symmetry.</summary>
internal sealed class MatrixMarketReader
{
    private const string Entries = "entries";

    private readonly RowReader rows;
    private readonly NumberReader numbers;
    private readonly MatrixKind kind;
    private readonly bool isArray,
        isGeneral;

    private MatrixMarketReader(TextSource source)
    {
        (rows, numbers) = (new RowReader(source), new NumberReader(source));
        do
        {
            if (!rows.Next())
                throw source.Error("there is no banner", "Start the file with %%MatrixMarket matrix coordinate real general");
        } while (rows.Keywords('%') is not ["MATRIXMARKET", ..]);

        string[] banner = [.. rows.Keywords('%').Select(word => word.ToLowerInvariant())];
        string Word(int index, params string[] choices) =>
            banner.ElementAtOrDefault(index) switch
            {
                null when choices.Contains("general") => "general",
                null => throw rows.Error("the banner is incomplete", "Write it as %%MatrixMarket matrix coordinate real general"),
                var word when choices.Contains(word) => word,
                var word => throw rows.Error(
                    $"the banner has {TextSource.Quote(word)}",
                    $"Put one of these there: {string.Join(", ", choices)}"
                ),
            };

        Word(1, "matrix");
        isArray = Word(2, "coordinate", "array") == "array";
        var field = Word(
            3,
            ["real", "double", "integer", "unsigned-integer", "complex", .. isArray ? (string[])[] : ["pattern"]]
        );
        var symmetry = Word(4, "general", "symmetric", "skew-symmetric", "hermitian");
        isGeneral = symmetry == "general";
        kind = new MatrixKind(HasValues: field != "pattern", IsComplex: field == "complex", IsSkew: symmetry == "skew-symmetric");
        rows.CommentMarks = "%#";
    }

    private int ValueCells =>
        kind.IsComplex ? 2
        : kind.HasValues ? 1
        : 0;

    public static GraphData Read(TextSource source) => new MatrixMarketReader(source).Read();

    private GraphData Read()
    {
        var size = (isArray ? null : SizeInComment()) ?? ReadSize();
        var edges = isArray ? ReadArray(size) : ReadCoordinates(size);
        if (rows.Next())
            throw size.Surplus(rows.Line, Entries);
        numbers.Finish();
        return kind.Build(rows.Source, edges, size);
    }

    private DeclaredSize ReadSize()
    {
        rows.Require("before the size of the matrix");
        var n = rows.Whole(0, "number of rows");
        MatrixKind.RequireSquare(rows.Source, rows.Line, n, rows.Whole(1, "number of columns"));
        var side = Math.Clamp(n, 0, int.MaxValue);
        var stored = isGeneral ? side * side : side * (kind.IsSkew ? side - 1 : side + 1) / 2;
        var entries = isArray ? stored : rows.Whole(2, "number of entries");
        RequireCells(isArray ? 2 : 3);
        return new DeclaredSize(rows.Source, rows.Line, n, entries);
    }

    /// <summary>Some collections put a % before the size. It counts only if the next row cannot be the size.</summary>
    private DeclaredSize? SizeInComment()
    {
        var top = Preview.Of(rows.Source, RowReader.Blanks, quotes: false).Rows;
        var data = top.Where(row => !row.IsComment).ToList();
        static long Whole(string cell) => long.TryParse(cell, out var number) ? number : -1;
        bool MayBeSize(PreviewRow row) =>
            row.Cells is [var side, var other, var count, ..]
            && side == other
            && Whole(count) >= data.Count - 1
            && data.Skip(1).All(entry => entry.Cells.Take(2).All(cell => Whole(cell) <= Whole(side)));
        if (data.Count == 0 || MayBeSize(data[0]) || top.LastOrDefault(row => row.Line < data[0].Line) is not { } comment)
            return null;
        long[] counts = [.. string.Join(' ', comment.Cells).TrimStart('%', ' ').Split(' ').Select(Whole)];
        if (counts is not [> 0 and var n, var columns, >= 0 and var entries] || n != columns)
            return null;
        rows.Source.Note(Invariant($"Took the size of the matrix from the comment on line {comment.Line}."));
        return new DeclaredSize(rows.Source, comment.Line, n, entries);
    }

    private EdgeCollector ReadCoordinates(DeclaredSize size)
    {
        var edges = EdgeCollector.Of(rows.Source, kind.IsWeighted, size.Capacity);
        var cells = 2 + ValueCells;
        while (edges.Count < size.Entries)
        {
            size.NextEntry(rows, edges.Count, Entries);
            edges.Add(size.Vertex(rows, 0), size.Vertex(rows, 1), rows.Line, Value(2));

            // Some writers put a value after the entries of a pattern.
            RequireCells(Math.Max(cells, 3));
        }

        return edges;
    }

    // Column by column, and only the lower triangle if the matrix has a symmetry. A zero is no edge.
    private EdgeCollector ReadArray(DeclaredSize size)
    {
        var edges = EdgeCollector.Of(rows.Source, kind.IsWeighted);
        var (done, first) = (0, rows.Source.Options.FirstVertex ?? 1);
        for (var column = 0; column < size.Vertices; column++)
        {
            for (
                var row =
                    isGeneral ? 0
                    : kind.IsSkew ? column + 1
                    : column;
                row < size.Vertices;
                row++
            )
            {
                size.NextEntry(rows, done++, Entries);
                RequireCells(ValueCells);
                if (Value(0) is not 0 and var value)
                    edges.Add(row + first, column + first, rows.Line, value);
            }
        }

        return edges;
    }

    /// <summary>The entry's value; of a complex one, only whether it is zero matters.</summary>
    private double Value(int cell)
    {
        var real = kind.HasValues ? numbers.Read(rows, cell, "value") : 1;
        return kind.IsComplex ? Math.Max(Math.Abs(real), Math.Abs(numbers.Read(rows, cell + 1, "imaginary part"))) : real;
    }

    private void RequireCells(int most)
    {
        if (rows.Count > most && rows[most][0] != '%')
        {
            throw rows.Error(
                $"{rows.Quote(most)} is one value too many for this kind of matrix",
                "Correct the line or the banner"
            );
        }
    }
}
