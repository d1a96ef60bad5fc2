namespace TreeLab.Reports;

/// <summary>A column's heading. A published column is marked as the paper's in every format.</summary>
public readonly record struct Column(string Header, bool IsPublished = false)
{
    /// <summary>What people see, if it is shorter than the header that CSV has.</summary>
    internal string Heading
    {
        get => field ?? Header;
        init;
    }

    /// <summary>A column of our own figures.</summary>
    public static implicit operator Column(string header) => new(header);

    /// <summary>A column of the paper's figures.</summary>
    public static Column Published(string header) => new($"{header} (paper)", IsPublished: true);
}

/// <summary>Text, or a number with the text that shows it. CSV keeps the number in full.</summary>
public readonly record struct Cell(string Text, double? Value = null, bool IsBold = false)
{
    /// <summary>For CSV, the whole name that <see cref="Text"/> shortens.</summary>
    internal string? FullText { get; init; }

    /// <summary>A cell of text.</summary>
    public static implicit operator Cell(string text) => new(text);

    /// <summary>A count.</summary>
    public static implicit operator Cell(long count) => Fixed(count, 0);

    /// <summary>A number with that many decimals.</summary>
    public static Cell Fixed(double? value, int decimals = 2) => Of(Numbers.Fixed(value, decimals), value);

    /// <summary>A number with that many significant digits.</summary>
    public static Cell Significant(double? value, int digits = 4) => Of(Numbers.Significant(value, digits), value);

    internal static Cell P(double? p) => Of(Numbers.P(p), p);

    /// <summary>The same cell in bold.</summary>
    public Cell Bold(bool when = true) => this with { IsBold = when };

    private static Cell Of(string text, double? value) => new(text, value is double.NaN ? null : value);
}

/// <summary>A table of results. <paramref name="id"/> names its files, such as <c>table-4</c>.</summary>
public sealed class Table(string id, string title, params IReadOnlyList<Column> columns)
{
    private readonly List<Cell[]> rows = [];

    internal string Id => id;

    internal string Title => title;

    /// <summary>What a reader must know to follow the table.</summary>
    public string Caption { get; init; } = "";

    /// <summary>A detail table starts folded on the page.</summary>
    public bool IsDetail { get; init; }

    /// <summary>The headers of the columns that people see, in their order; by default all. CSV always has all.</summary>
    internal IReadOnlyList<string>? Shown { get; init; }

    /// <summary>Likewise for a terminal; by default those that are shown.</summary>
    internal IReadOnlyList<string>? Brief { get; init; }

    /// <summary>The number of columns, from the left, that say what a row is about.</summary>
    internal int KeyColumns { get; init; } = 1;

    /// <summary>The number of rows, from the bottom, that sum up the others.</summary>
    internal int SummaryRows { get; init; }

    internal IReadOnlyList<Column> Columns => columns;

    /// <summary>The rows so far.</summary>
    public IReadOnlyList<Cell[]> Rows => rows;

    /// <summary>Adds a row, with a cell for each column.</summary>
    public Table Add(params Cell[] row)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, columns.Count);
        rows.Add(row);
        return this;
    }

    internal Table AsShown() => Only(Shown);

    internal Table AsBrief() => Only(Brief ?? Shown);

    /// <summary>Columns of numbers are aligned to the right.</summary>
    internal bool[] NumericColumns() =>
        [
            .. columns.Select(
                (_, i) => rows.Any(row => row[i].Value is not null) || rows.All(row => row[i].Text == Numbers.Missing)
            ),
        ];

    private Table Only(IReadOnlyList<string>? headers)
    {
        if (headers is null)
            return this;
        int[] kept = [.. headers.Select(header => columns.Index().First(column => column.Item.Header == header).Index)];
        var part = new Table(id, title, [.. kept.Select(i => columns[i])])
        {
            Caption = Caption,
            IsDetail = IsDetail,
            KeyColumns = KeyColumns,
            SummaryRows = SummaryRows,
        };
        part.rows.AddRange(rows.Select(row => kept.Select(i => row[i]).ToArray()));
        return part;
    }
}
