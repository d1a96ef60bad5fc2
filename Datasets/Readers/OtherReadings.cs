using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Warns where rows that were read as a plain edge list may mean something else, and names the option.</summary>
internal static class OtherReadings
{
    /// <summary>Whether the first column only numbers the rows, as an index of pandas or the row names of R do.</summary>
    public static bool HasIndex(IReadOnlyList<PreviewRow> body) => Numbering.Counts(body.Select(row => row.Cells[0]));

    /// <summary>Whether the rows start with a number in quotes, and go on with numbers without: R's row names.</summary>
    public static bool HasQuotedIndex(PlainLayout layout) =>
        layout.Width == 3
        && layout.Body.DistinctBy(row => row.Cells[0]).Count() == layout.Body.Count
        && layout.Body.All(row => row.Text is ['"', ..] && row.Text.Count('"') == 2 && PlainLayout.IsWhole(row));

    public static void Note(TextSource source, PlainLayout layout)
    {
        var (body, first) = (layout.Body, layout.Body[0]);
        var isSpaced = layout.Separator == RowReader.Blanks;
        if (body.Count > 1 && Numbering.CountFrom(first.Cells, 0) && (!isSpaced || layout.Width > 2 || first.Text is [' ', ..]))
        {
            source.Note(
                Invariant($"Line {first.Line} was read as an edge, but pandas writes the same for columns without names. ")
                    + "If it is a header, pass --header."
            );
        }

        if (
            layout.Width > 2
            && body.Count > 1
            && ColumnRoles.FindEnds(first.Cells, source.Options) is not null
            && !body.Skip(1).Any(row => row.Cells.Intersect(first.Cells.Where(cell => !NumberReader.IsNumber(cell))).Any())
        )
            source.Note(Invariant($"Line {first.Line} was read as an edge. If it is a header, pass --header."));
        if (layout.Title?.Cells is [var across, var up] && IsAxis(across) && IsAxis(up))
            source.Note("The rows were read as edges. If they are coordinates, give the matrix of their distances instead.");
        if (layout.Width == 2 && IsLgl(source))
        {
            source.Note(
                "The lines with # were read as comments. If they name vertices, as in an LGL file, convert it in Python: "
                    + "igraph.Graph.Read_Lgl(FILE, directed=False).write_graphml('graph.graphml')."
            );
        }

        if (source.Options.Columns is not null || !body.All(row => row.Cells.Length == 3))
            return;
        var (tails, heads, thirds) = (Column(body, 0), Column(body, 1), Column(body, 2));
        var isBelowTwoNames = layout.Title is { Cells: [_, _] names } && ColumnRoles.FindEnds(names, source.Options) is not null;
        if (
            thirds.All(cell => cell.Split('.') is [_] or [_, "0"])
            && ((HasIndex(body) && (!isSpaced || heads.Overlaps(thirds))) || (isBelowTwoNames && tails.Count == body.Count))
        )
        {
            source.Note(
                "The first column was read as vertices, but it may only number the rows. "
                    + "If the other two hold the vertices, pass --columns=-,u,v."
            );
        }

        if (
            body.Count > heads.Count
            && tails.Overlaps(thirds)
            && tails.All(NumberReader.IsNumber)
            && !heads.Any(NumberReader.IsNumber)
        )
            source.Note("The second column was read as vertices. If it names kinds of interaction, pass --format sif.");
    }

    /// <summary>Watches the comments for one that may be an edge at a vertex such as #cats.</summary>
    public static void WatchComments(RowReader rows, PlainLayout layout) =>
        rows.OnComment = () =>
        {
            if (!RowReader.MayStartName(rows.Lines.Current) || !LooksLikeEdge(rows, layout))
                return;
            rows.Source.Note(
                Invariant($"Line {rows.Lines.Number} was skipped as a comment, but looks like an edge. ")
                    + "If names start with # or %, pass --hash-names."
            );
            rows.OnComment = null;
        };

    /// <summary>The error for a title that is likelier to be an edge whose names have spaces: "New York Boston 3".</summary>
    public static InputException? SplitName(TextSource source, PlainLayout layout)
    {
        if (layout.Separator != RowReader.Blanks || layout.Title is not { } title || layout.Counts.Count > 0 || layout.Width > 3)
            return null;
        var isWeighted = layout.Width == 3;
        var words = isWeighted ? title.Cells[..^1] : title.Cells;
        var vertices = layout.Body.SelectMany(row => row.Cells.Take(2)).Where(name => !NumberReader.IsNumber(name)).ToHashSet();
        return
            words.Length is 3 or 4
            && (vertices.Contains(words[0]) || vertices.Contains(words[^1]))
            && (
                isWeighted
                    ? NumberReader.IsNumber(title.Cells[^1])
                    : words.DistinctBy(word => word.Take(1).Any(char.IsLower)).Count() == 1
            )
            ? source.Error(
                title.Line,
                "the line may be a title, or an edge whose names have spaces",
                "Start a title with #. Put such names in double quotes, or separate the cells with commas"
            )
            : null;
    }

    private static bool IsAxis(string name) =>
        name.ToUpperInvariant() is "X" or "Y" or "LAT" or "LON" or "LONG" or "LNG" or "LATITUDE" or "LONGITUDE";

    /// <summary>Whether each comment is one word, and one of them is a vertex: "# a", then a's neighbours with weights.</summary>
    private static bool IsLgl(TextSource source)
    {
        if (!source.Head.Span.StartsWith("# "u8))
            return false;
        var rows = Preview.Of(source, RowReader.Blanks).Rows.ToLookup(row => row.IsComment, row => row.Cells);
        return rows[true].All(cells => cells is ["#", _])
            && rows[true].Select(cells => cells[1]).Intersect(rows[false].Select(cells => cells[0])).Any();
    }

    private static HashSet<string> Column(IReadOnlyList<PreviewRow> rows, int cell) => [.. rows.Select(row => row.Cells[cell])];

    private static bool LooksLikeEdge(RowReader rows, PlainLayout layout)
    {
        var cells = Encodings
            .DecodeLeniently(rows.Lines.Current)
            .Split(
                layout.Separator == RowReader.Blanks ? [' ', '\t'] : [layout.Separator],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            );
        return layout.HasAttributes
            ? cells is [_, _, ['{', ..], ..]
            : cells.Length == layout.Width && cells.Skip(2).All(NumberReader.IsNumber);
    }
}
