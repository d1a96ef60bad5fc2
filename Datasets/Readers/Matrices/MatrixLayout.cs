namespace TreeLab.Datasets;

/// <summary>Where in a matrix the first entry of each row of a file belongs.</summary>
internal enum MatrixShape
{
    /// <summary>In the first column: a full matrix, or a lower triangle with a row for every vertex.</summary>
    Square,

    /// <summary>In the first column, and the first vertex has no row.</summary>
    BelowDiagonal,
    FromDiagonal,
    AboveDiagonal,
}

/// <summary>One way to take the rows of a file as a square matrix: with or without names, full or as a triangle.</summary>
internal sealed class MatrixLayout
{
    private readonly int firstCell;
    private readonly int[]? columnOf;

    private MatrixLayout(MatrixRow? header, List<MatrixRow> body, bool hasRowNames, MatrixShape shape)
    {
        (Header, Body, Shape, firstCell) = (header, body, shape, hasRowNames ? 1 : 0);
        Size = shape switch
        {
            MatrixShape.BelowDiagonal => body.Count + 1,
            MatrixShape.AboveDiagonal => Length(0) + 1,
            _ => body.Count,
        };
        RowNames = hasRowNames ? [.. body.Select(row => row.Cells[0])] : null;
        var lacksName = shape is MatrixShape.BelowDiagonal or MatrixShape.AboveDiagonal && body.Count < Size;
        HasCorner = hasRowNames && header?.Cells.Length == (lacksName ? Size : Size + 1);
        ColumnNames = header?.Cells[(HasCorner ? 1 : 0)..];
        if (RowNames is null || ColumnNames is not [_, ..])
            return;

        // A triangle without its diagonal, as R prints a 'dist', needs no row for one name and no column for another.
        if (shape == MatrixShape.BelowDiagonal)
            (RowNames, ColumnNames) = ([ColumnNames[0], .. RowNames], [.. ColumnNames, RowNames[^1]]);
        else if (lacksName)
            (RowNames, ColumnNames) = ([.. RowNames, ColumnNames[^1]], [RowNames[0], .. ColumnNames]);
        NamesMatch =
            shape == MatrixShape.Square ? RowNames.ToHashSet().SetEquals(ColumnNames) : RowNames.SequenceEqual(ColumnNames);
        if (NamesMatch && !RowNames.SequenceEqual(ColumnNames))
            columnOf = Array.ConvertAll(RowNames, name => Array.IndexOf(ColumnNames, name));
    }

    public MatrixRow? Header { get; }

    public List<MatrixRow> Body { get; }

    public MatrixShape Shape { get; }

    public int Size { get; }

    public string[]? RowNames { get; }

    public string[]? ColumnNames { get; }

    /// <summary>Whether the header has a cell above the rows' names.</summary>
    public bool HasCorner { get; }

    /// <summary>Whether rows and columns have the same names.</summary>
    public bool NamesMatch { get; }

    /// <summary>Whether the rows grow or shrink by one cell each, which no list of edges does.</summary>
    public bool IsRagged => Body[0].Width != Body[^1].Width && Body.Count > 2;

    public bool HasBlankDiagonal => Enumerable.Range(0, Size).All(v => IsBlank(this[v, v]));

    public bool IsSymmetric => AllPairs((i, j) => this[i, j].Equals(this[j, i]));

    public bool IsTriangular => AllPairs((i, j) => IsBlank(this[i, j])) || AllPairs((i, j) => IsBlank(this[j, i]));

    /// <summary>An entry, or NaN where the file has none.</summary>
    public double this[int i, int j]
    {
        get
        {
            var (row, cell) = Shape switch
            {
                MatrixShape.BelowDiagonal => (i - 1, j),
                MatrixShape.FromDiagonal => (i, j - i),
                MatrixShape.AboveDiagonal => (i, j - i - 1),
                _ => (i, columnOf?[j] ?? j),
            };
            return (uint)row < Body.Count && cell >= 0 && cell < Length(row) ? Body[row].Values[firstCell + cell] : double.NaN;
        }
    }

    public static bool IsBlank(double entry) => entry is 0 or double.NaN;

    /// <summary>The layouts that fit the rows, the likeliest first.</summary>
    public static IEnumerable<MatrixLayout> All(List<MatrixRow> rows)
    {
        for (var top = 0; top < Math.Min(MatrixRow.TopRows, rows.Count - 1); top++)
        {
            var layouts =
                from names in ((bool OfColumns, bool OfRows)[])[(true, true), (false, false), (true, false), (false, true)]
                let body = rows[(names.OfColumns ? top + 1 : top)..]
                from shape in Enum.GetValues<MatrixShape>()
                select new MatrixLayout(names.OfColumns ? rows[top] : null, body, names.OfRows, shape);
            foreach (var layout in layouts.Where(layout => layout.Fits() && rows[..top].All(layout.MayStandAbove)))
                yield return layout;
        }
    }

    public int LineOf(int vertex) =>
        Body[Math.Clamp(Shape == MatrixShape.BelowDiagonal ? vertex - 1 : vertex, 0, Body.Count - 1)].Line;

    /// <summary>Whether a test holds for all i &lt; j.</summary>
    public bool AllPairs(Func<int, int, bool> test)
    {
        for (var i = 0; i < Size; i++)
        {
            for (var j = i + 1; j < Size; j++)
            {
                if (!test(i, j))
                    return false;
            }
        }

        return true;
    }

    private int Length(int row) => Body[row].Values.Length - firstCell;

    private bool HasLengths(int first, int step) =>
        Enumerable.Range(0, Body.Count).All(row => Length(row) == first + (step * row));

    // A title, the number of vertices as PHYLIP writes it, or the numbers of rows and columns.
    private bool MayStandAbove(MatrixRow row) =>
        row.Values switch
        {
            [var only] => only == MatrixRow.Word || only == Size,
            [var rows, var columns] when rows == Size && columns == Size => Size > 3 && Body.All(below => below.Width >= Size),
            _ => row.Values.Length != Body[0].Values.Length
                && row.Values.Length != Body[0].Width
                && row.Values.AsSpan(1).Contains(MatrixRow.Word),
        };

    private bool Fits() =>
        Size >= 2
        && FitsShape()
        && AreNames(RowNames)
        && AreNames(ColumnNames)
        && !(HasCorner && Header!.Cells[0] != "" && Header.Values[0] != MatrixRow.Word)
        && Body.All(row => !row.Values.AsSpan(firstCell).Contains(MatrixRow.Word))
        && (NamesMatch || RowNames is null || ColumnNames is null || PairsByPosition(RowNames, ColumnNames));

    /// <summary>Whether row i and column i are one vertex, though their names differ. In a pivot table they are not.</summary>
    private bool PairsByPosition(string[] rows, string[] columns)
    {
        // R turns "New York" into New.York, and 2nd into X2nd.
        static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant().TrimStart('X');
        if (!Numbering.Counts(columns) && columns.Any(MatrixRow.IsEntry))
            return false;
        if (rows.Select(Letters).SequenceEqual(columns.Select(Letters)))
            return true;
        var shared = rows.Intersect(columns).Count();
        var isDefault = Numbering.Counts(rows) || Numbering.Counts(columns);
        if (shared == 0)
            return isDefault || HasBlankDiagonal || IsSymmetric;
        var areInPlace = rows.Zip(columns).Count(pair => pair.First == pair.Second) == shared;
        return (areInPlace || (isDefault && HasBlankDiagonal))
            && (IsSymmetric || (Shape == MatrixShape.Square && HasBlankDiagonal && IsTriangular && areInPlace));
    }

    private bool AreNames(string[]? names) =>
        names is null || (names.Length == Size && !names.Contains("") && names.Distinct().Count() == Size);

    private bool FitsShape()
    {
        var rows = Body.Count;
        var isFull = Body.All(row => row.Width - firstCell >= rows && row.Values.Length - firstCell <= rows);

        // Without names, only its zeros tell a triangle's diagonal from the entries beside it.
        var hasNames = firstCell > 0 || Header is not null;
        return Shape switch
        {
            MatrixShape.Square when isFull => true,
            _ when rows < 3 => false,
            MatrixShape.Square => (HasLengths(1, 1) && (hasNames || HasBlankDiagonal)) || (firstCell > 0 && HasLengths(0, 1)),
            MatrixShape.BelowDiagonal => HasLengths(1, 1) && (firstCell == 0 || NamesMatch),
            MatrixShape.FromDiagonal => HasLengths(rows, -1) && (hasNames || HasBlankDiagonal),
            _ => HasLengths(rows, -1) || (firstCell > 0 && HasLengths(rows - 1, -1)),
        };
    }
}
