using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>The top of a file without keywords or column names: its separator, its counts, and its first edges.</summary>
/// <param name="Preview">The rows under the separator that fits best.</param>
/// <param name="Counts">The rows of counts above the edges, where their width sets them apart.</param>
/// <param name="Body">The rows from the first edge on.</param>
internal sealed record PlainLayout(Preview Preview, IReadOnlyList<PreviewRow> Counts, IReadOnlyList<PreviewRow> Body)
{
    public char Separator => Preview.Separator;

    /// <summary>The number of cells of the first edge, without a comment at its end.</summary>
    public int Width => Body.Count == 0 ? 2 : Body[0].Cells.Length;

    public bool HasAttributes => Body.Count > 0 && EndsInAttributes(Body[0].Cells);

    /// <summary>The last row that was passed over above the counts or edges.</summary>
    public PreviewRow? Title => Preview.Rows.LastOrDefault(row => row.Line < Counts.Concat(Body).First().Line);

    public static PlainLayout Of(TextSource source, bool mayHaveCounts)
    {
        var preview = Preview.All(source, RowReader.ListComments).Select(WithoutComments).MaxBy(Fit)!;
        if (preview.Rows.Count == 0)
        {
            throw source.Error(
                "the file has nothing but comments at its top",
                "Check that it was saved whole, or name its format with --format. If names start with # or %, pass --hash-names"
            );
        }

        var given = ColumnRoles.Given(source.Options);
        var rows = preview.Rows.SkipWhile(row => IsTitle(row, preview.Rows) && !IsGivenEdge(row, preview.Rows, given)).ToList();
        if (given is null && OtherReadings.HasIndex(preview.Rows) && rows.Count < preview.Rows.Count)
        {
            throw source.Error(
                preview.Rows[0].Line,
                "the first column seems to number the rows, and no header says what the others are",
                "Name them in order, as in --columns=-,u,v or --columns=-,u,v,weight"
            );
        }

        if (rows.Count == 0)
        {
            var header = preview
                .Rows.Zip(preview.Rows.Skip(1))
                .FirstOrDefault(pair =>
                    preview.Separator != RowReader.Blanks && pair.First.Cells.Length == pair.Second.Cells.Length
                )
                .First;
            throw header is { Cells.Length: > 1 } ? UnknownHeader(source, header) : Unrecognised(source, preview.Rows[0]);
        }

        // No graph has 0 vertices. pandas leaves a missing weight empty, and that row is no pair of counts either.
        mayHaveCounts &= rows is not ([{ Cells: ["0", "1", ..] }, ..] or [{ Cells: ["0" or "1", _], Width: 3 }, ..]);

        // Nor has a single vertex any edge.
        mayHaveCounts &= rows is not [{ Cells: ["0" or "1", not "0"] }, { Cells: [var tail, var head, _] }, ..] || tail == head;
        var counts = mayHaveCounts ? rows.TakeWhile(row => row.Cells.Length == 1 && IsWhole(row)).Count() : 0;
        if (
            mayHaveCounts
            && counts == 0
            && rows is [{ Cells.Length: 2 or 3 } first, var second, ..]
            && IsWhole(first)
            && second.Cells.Length != first.Cells.Length
            && second.Cells.Length > 1
        )
        {
            counts = 1;
        }

        // "n m 0" is no edge either if it stands alone, or if it is in the billions above small numbers.
        if (
            mayHaveCounts
            && rows[0] is { Cells: [var n, var m, "0"] } top
            && IsWhole(top)
            && n.Length > 1
            && m.Length >= n.Length
            && (rows.Count == 1 || (m.Length > 9 && rows[1].Cells is [{ Length: < 9 }, { Length: < 9 }, "0"]))
        )
        {
            counts = 1;
        }

        var layout = new PlainLayout(preview, rows[..counts], rows[counts..]);
        layout.ExplainTitle(source, rows[0]);
        return layout;
    }

    public static bool IsWhole(PreviewRow row) => row.Cells.All(cell => cell != "" && cell.All(char.IsAsciiDigit));

    public static InputException UnknownHeader(TextSource source, PreviewRow header) =>
        source.Error(
            header.Line,
            $"the columns {string.Join(", ", header.Cells.Take(12).Select(TextSource.Quote))} do not name both ends of an edge",
            "Call them u and v, or name them as in --columns u=NAME,v=NAME,weight=NAME. If this line is an edge, "
                + (header.Cells.Length > 2 ? "correct its values" : "pass --format edge-list")
                + ". If the file is a matrix, pass --format matrix"
                + (header.Text.Contains(' ') ? ". If names have spaces, separate the cells with commas" : "")
        );

    public static InputException Unrecognised(TextSource source, PreviewRow row) =>
        source.Error(
            row.Line,
            $"{TextSource.Quote(string.Join(' ', row.Cells))} does not start a graph in any known format",
            (NumberReader.IsNumber(row.Cells[0]) ? "If these are SciPy's condensed distances, save their squareform. " : "")
                + $"Give a CSV with the header u,v, or name the format with --format: {string.Join(", ", GraphReader.Formats)}"
        );

    /// <summary>A reader that stands just before that row.</summary>
    public RowReader Open(TextSource source, PreviewRow next, bool watchComments = false)
    {
        var rows = new RowReader(source, Separator) { CommentMarks = RowReader.ListComments, Quotes = !HasAttributes };
        if (watchComments)
            OtherReadings.WatchComments(rows, this);
        rows.SkipThrough(next.Line - 1);
        return rows;
    }

    private static Preview WithoutComments(Preview preview) =>
        preview.WithWords(words => [.. words.TakeWhile((word, i) => i < 2 || word is not ['#', ..])]);

    /// <summary>How much the rows look like edges under this separator.</summary>
    private static int Fit(Preview preview) =>
        preview.Rows.Sum(row =>
            row.Cells switch
            {
                [_, _, ['{', ..], ..] => 5,
                var cells when EndsInAttributes(cells) => 4,
                [not "" and var u, not "" and var v, .. var values] => 1
                    + (values.All(NumberReader.IsNumber) ? 1 : 0)
                    + (IsName(u, preview) && IsName(v, preview) ? 2 : 0),
                _ => 0,
            }
        );

    // "1 2 3,5" splits at the comma too, but "1 2 3" is an unlikely name.
    private static bool IsName(string cell, Preview preview)
    {
        if (cell is ['(', .., ')'] && cell.Count('(') == cell.Count(')'))
            return true;
        var words = cell.Split(' ');
        var endsInValue =
            words.Length > 1 && NumberReader.IsNumber(words[^1]) && (words.Length > 2 || NumberReader.IsNumber(words[0]));
        return !endsInValue && !cell.AsSpan().ContainsAny(preview.Separator == RowReader.Blanks ? ",;|" : ";\t");
    }

    private static bool EndsInAttributes(string[] cells) =>
        cells is [_, _, ['{', ..], ..] || (cells is [_, _, .., [.., '}']] && cells.Any(cell => cell is ['{', '\'' or '}', ..]));

    /// <summary>Whether a row without numbers is an edge all the same, because the user's roles call for none.</summary>
    private static bool IsGivenEdge(PreviewRow row, IReadOnlyList<PreviewRow> all, ColumnRoles? roles) =>
        roles is { Values: [], Width: > 2 }
        && row.Cells.Length == roles.Width
        && !row.Cells.Contains("")
        && ColumnRoles.FindEnds(row.Cells, new ReadOptions()) is null
        && row.Cells.Zip(all[^1].Cells).All(pair => NumberReader.IsNumber(pair.First) == NumberReader.IsNumber(pair.Second))
        && (row.Cells.Any(NumberReader.IsNumber) || all.Any(other => other != row && other.Cells.Intersect(row.Cells).Any()));

    /// <summary>Whether a row of words at the top cannot be an edge like those below it.</summary>
    private static bool IsTitle(PreviewRow row, IReadOnlyList<PreviewRow> all)
    {
        var (cells, below) = (row.Cells, all.Where(other => other.Line > row.Line).ToList());
        if (cells.Take(2).All(NumberReader.IsNumber) || EndsInAttributes(cells) || cells is [_, _, "NA" or "nan" or "NaN"])
            return false;
        if (cells.Length < 2 || (cells.Length > 2 && !cells.Skip(2).Any(NumberReader.IsNumber)))
            return true;
        var words = cells.Take(2).Where(cell => cell != "" && !NumberReader.IsNumber(cell)).ToList();
        if (below.Count == 0 || below.Any(other => other.Cells.Take(2).Intersect(words).Any()))
            return false;
        return cells.Length != below[below.Count / 2].Cells.Length
            || (cells.Length == 2 && words.Count == 2 && below.All(IsWhole));
    }

    private void ExplainTitle(TextSource source, PreviewRow firstUsed)
    {
        if (OtherReadings.SplitName(source, this) is { } splitName)
            throw splitName;
        if (
            Title is { Cells.Length: > 2 } above
            && Counts.Count == 0
            && above.Cells.Length == Width
            && ColumnRoles.Given(source.Options) is null
        )
            throw UnknownHeader(source, above);
        Preview.NoteTitle(source, firstUsed.Line);
    }
}
