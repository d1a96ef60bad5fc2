using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Adjacency and distance matrices as rows of numbers: full or triangular, with or without names.</summary>
internal static class MatrixReader
{
    /// <summary>The graph, or null if the file does not look like a matrix.</summary>
    public static GraphData? TryRead(TextSource source) =>
        source.Options.Columns is null && !source.Options.Header && MatrixDetector.FindSeparator(source) is { } separator
            ? Read(source, separator, zeroIsEdge: null, isCertain: false)
            : null;

    /// <summary>Reads a file that the user says is a matrix. Null leaves the meaning of a zero to the file.</summary>
    public static GraphData Read(TextSource source, bool? zeroIsEdge) =>
        Read(source, MatrixDetector.BestSeparator(source), zeroIsEdge, isCertain: true);

    /// <summary>One edge for each pair of vertices with an entry, and two if its entries differ. NaN is no entry.</summary>
    public static EdgeCollector Edges(TextSource source, int size, Func<int, int, double> entry, Func<int, int, int> line)
    {
        var (edges, unequal) = (EdgeCollector.Of(source, weighted: true), 0);
        for (var i = 0; i < size; i++)
        {
            for (var j = i + 1; j < size; j++)
            {
                var (there, back) = (entry(i, j), entry(j, i));
                if (!double.IsNaN(there))
                    edges.Add(i, j, line(i, j), there);
                if (!double.IsNaN(back) && back != there)
                    edges.Add(j, i, line(j, i), back);
                unequal += there.Equals(back) ? 0 : 1;
            }
        }

        if (unequal > 0)
        {
            source.Note(
                $"The matrix is not symmetric in {Plural.Of(unequal, "pair")} of vertices. Directions were ignored, "
                    + "so each of a pair's entries is an edge."
            );
        }

        return edges;
    }

    /// <summary>Says what became of entries that may mean "no edge", and refuses a matrix that marks it in two ways.</summary>
    public static void ExplainEntries(TextSource source, EdgeCollector edges, bool hasUnexplainedZero, bool hasMissing)
    {
        const string Remedy = "If a zero is an edge of weight 0, pass --format distance-matrix";
        if (hasUnexplainedZero && hasMissing)
        {
            throw source.Error(
                "the matrix has both zeros and missing entries off its diagonal",
                Remedy + ". If both mean no edge, pass --format adjacency-matrix"
            );
        }

        if (hasUnexplainedZero)
            source.Note($"A zero off the diagonal was read as no edge. {Remedy}.");
        if (hasMissing)
            source.Note("An entry that is empty, NA or infinite was read as no edge.");
        var (least, most) = (0.0, 0.0);
        foreach (var weight in edges.Values(0))
            (least, most) = (Math.Min(least, weight), Math.Max(most, weight));
        if (least < 0 || most >= 1e9 || (most >= 999 && Invariant($"{most}").All(digit => digit == '9')))
        {
            source.Note(
                Invariant($"The entry {(least < 0 ? least : most)} was read as a weight. If it means no edge, write NA for it.")
            );
        }
    }

    private static GraphData Read(TextSource source, char separator, bool? zeroIsEdge, bool isCertain)
    {
        var numbers = new NumberReader(source, separator);
        var reader = new RowReader(source, separator) { CommentMarks = RowReader.ListComments, Quotes = true };
        var rows = MatrixRow.ReadAll(reader, numbers);
        var best = MatrixDetector.BestLayout(rows) is { } square && !CrossTable.ExplainsAway(square, rows) ? square : null;
        if (
            best is not ({ RowNames: not null, ColumnNames: not null } or { HasBlankDiagonal: true } or { IsSymmetric: true })
            && Preview.Of(source, separator, RowReader.ListComments) is var top
            && CrossTable.Fits(source, top)
        )
        {
            return isCertain
                ? CrossTable.Read(source, rows.Concat(MatrixRow.Read(reader, numbers)), numbers, zeroIsEdge)
                : throw CrossTable.Doubt(source, top);
        }

        var matrix = best ?? throw NoMatrix(source, rows, isAll: !reader.Next());
        numbers.Finish();
        RefuseDoubtfulNames(source, matrix);

        // A triangle that is all blank only pads the other one.
        var hasUpper = !matrix.AllPairs((i, j) => MatrixLayout.IsBlank(matrix[i, j]));
        var hasLower = !matrix.AllPairs((i, j) => MatrixLayout.IsBlank(matrix[j, i]));
        (int Row, int Column) Place(int i, int j) => hasUpper == hasLower || hasUpper == (i < j) ? (i, j) : (j, i);
        double Entry(int i, int j)
        {
            var (row, column) = Place(i, j);
            return matrix[row, column];
        }

        bool Has(double value) => !matrix.AllPairs((i, j) => !Entry(i, j).Equals(value) && !Entry(j, i).Equals(value));

        var part =
            hasUpper == hasLower ? "a"
            : hasUpper ? "the upper triangle of a"
            : "the lower triangle of a";
        source.Note(Invariant($"Read {part} matrix of {matrix.Size} vertices from line {matrix.Body[0].Line} on."));
        if (
            matrix is { NamesMatch: false, RowNames: { } left, ColumnNames: { } right }
            && !Numbering.Counts(left)
            && !Numbering.Counts(right)
        )
        {
            var (row, column) = left.Zip(right).First(pair => pair.First != pair.Second);
            source.Note(
                $"Row {TextSource.Quote(row)} and column {TextSource.Quote(column)} were read as one vertex, by position."
            );
        }

        if (!matrix.HasBlankDiagonal)
            source.Note("Dropped the diagonal entries: a tree has no loops.");
        var edges = Edges(
            source,
            matrix.Size,
            (i, j) => Entry(i, j) is var entry && (entry != 0 || zeroIsEdge == true) ? entry : double.NaN,
            (i, j) => matrix.LineOf(Place(i, j).Row)
        );
        ExplainEntries(source, edges, zeroIsEdge is null && Has(0), Has(double.NaN));
        return edges.Build(matrix.Size, 0) with
        {
            Labels = Labels(source, matrix),
            FirstNumber = source.Options.FirstVertex ?? 1,
        };
    }

    private static string[]? Labels(TextSource source, MatrixLayout matrix)
    {
        // Decoding refuses or notes an encoding that is not UTF-8.
        foreach (var row in matrix.Body.Prepend(matrix.Header).OfType<MatrixRow>())
            Array.ForEach(row.Texts, text => source.Decode(text, row.Line));
        string[]?[] names = [matrix.RowNames, matrix.ColumnNames];
        return names.FirstOrDefault(list => list is not null && !Numbering.Counts(list))
            ?? names.FirstOrDefault(list => list?.All(NumberReader.IsNumber) == true);
    }

    private static void RefuseDoubtfulNames(TextSource source, MatrixLayout matrix)
    {
        var last = matrix.Size - 1;
        double Sum(int column) =>
            Enumerable.Range(0, last).Sum(row => double.IsNaN(matrix[row, column]) ? 0 : matrix[row, column]);
        bool IsSum(int column) => TableShape.IsSum(matrix[last, column], Sum(column));
        var isNamed = (matrix.RowNames ?? matrix.ColumnNames)?[^1] is { } name && (Spelling.IsTotal(name) || name == "All");
        var hasGrandTotal = last > 2 && matrix[last, last] > 1 && IsSum(last);
        if ((isNamed || hasGrandTotal) && Enumerable.Range(0, last).All(IsSum))
            throw source.Error(matrix.LineOf(last), "the last row and column look like totals", "Remove them");

        if (
            matrix is { HasCorner: true, Header.Cells: ["", ..], NamesMatch: true, RowNames: { } names }
            && names.All(NumberReader.IsNumber)
            && !Numbering.Counts(names)
            && Enumerable.Range(0, matrix.Size).All(v => double.IsNaN(matrix[v, v]))
        )
        {
            throw source.Error(
                matrix.Header.Line,
                "the first row and column may be the vertices' numbers, or entries beside an empty diagonal",
                "Write 'vertex' in the first cell for the first reading, or 0 for the second"
            );
        }
    }

    private static InputException NoMatrix(TextSource source, List<MatrixRow> rows, bool isAll)
    {
        const string Remedy =
            "Give every vertex one row and one column, or copy the file again if it is cut off. "
            + "If each row is an edge, name its columns with --columns";
        if (rows.Count < 2)
            return source.Error("the file has fewer than two rows, so it is no matrix", Remedy);
        if (Spelling.IsTotal(rows[^1].Cells[0]))
            return source.RowOfTotals(rows[^1].Line);
        if (rows.Skip(1).Select(row => row.WordError(source)).LastOrDefault(error => error is not null) is { } word)
            return word;
        var width = rows[rows.Count / 2].Width;
        return rows.Skip(1).FirstOrDefault(row => row.Width != width) is { } odd
            ? source.Error(odd.Line, Invariant($"this row of the matrix has {odd.Width} cells, and others have {width}"), Remedy)
            : source.Error(
                rows[^1].Line,
                Invariant(
                    $"{(isAll ? "" : "more than ")}{rows.Count} rows of {width} cells are no square matrix with distinct names"
                ),
                Remedy
            );
    }
}
