using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>METIS: "n m [flags [vertex weights]]", then the neighbours of each vertex on a line, which may be empty.</summary>
internal static class MetisReader
{
    private const string Comments = "%";

    /// <summary>Whether the top of the file lists each edge at both of its ends, as far as can be seen.</summary>
    public static bool IsMetis(TextSource source)
    {
        var preview = Preview.Of(source, RowReader.Blanks, quotes: false);
        var rows = preview.Rows.Where(row => row.Cells[0][0] != '%').ToList();
        if (rows.Count < 3 || Header.Of(rows[0].Cells) is not { } header || header.Vertices < rows.Count - 1)
            return false;
        var (arcs, lastVertex) = (new HashSet<(long From, long To)>(), 0L);
        foreach (var row in rows.Skip(1))
        {
            lastVertex = row.Line - rows[0].Line - preview.Rows.Count(other => IsCommentBetween(other, rows[0], row));
            if (row.Cells.Length < header.Skipped || (row.Cells.Length - header.Skipped) % header.Step != 0)
                return false;
            for (var cell = header.Skipped; cell < row.Cells.Length; cell += header.Step)
            {
                if (!long.TryParse(row.Cells[cell], out var to) || to < 1 || to > header.Vertices || to == lastVertex)
                    return false;
                arcs.Add((lastVertex, to));
            }
        }

        var visible = arcs.Where(arc => arc.To <= lastVertex).ToList();
        if (lastVertex > header.Vertices || !visible.TrueForAll(arc => arcs.Contains((arc.To, arc.From))))
            return false;

        // Rows of two to four cells are what a list of edges has, so they need more evidence.
        var usual = rows.Skip(1).CountBy(row => row.Cells.Length).MaxBy(width => width.Value);
        var mayBeEdges = usual.Key is >= 2 and <= 4 && 10 * usual.Value > 9 * (rows.Count - 1);
        if (preview.IsWhole ? arcs.Count != 2 * header.Edges && visible.Count < 12 : mayBeEdges && visible.Count < 12)
            return false;
        if (mayBeEdges && usual.Key == rows[0].Cells.Length && header.Vertices == header.Edges)
        {
            throw source.Error(
                rows[0].Line,
                "the rows may be edges, or list the neighbours of each vertex as METIS does",
                "Pass --format metis. If they are edges below their counts, pass --format counted. "
                    + "If the first line is an edge too, pass --format edge-list"
            );
        }

        return true;
    }

    public static GraphData Read(TextSource source)
    {
        var rows = new RowReader(source) { CommentMarks = Comments };
        if (!rows.Next() || Header.Of(rows.Keywords(' ')) is not { } header)
            throw rows.Error(
                "this is not the header of a METIS graph",
                "Write it as 'VERTICES EDGES', and ' 1' for edge weights"
            );
        var size = new DeclaredSize(source, rows.Line, header.Vertices, header.Edges);
        var (edges, numbers) = (EdgeCollector.Of(source, header.Step == 2, size.Capacity), new NumberReader(source));
        var unmatched = new Dictionary<(long Ends, double Weight), (int Balance, int Line)>();
        var lineOfZero = rows.Line;
        rows.OnComment = () => lineOfZero++;
        while (rows.Next())
        {
            var vertex = rows.Line - lineOfZero;
            if (vertex > size.Vertices)
                throw rows.Error(
                    Invariant($"the file goes on after its {size.Vertices} vertices"),
                    "Remove surplus or empty lines"
                );
            for (var cell = header.Skipped; cell < rows.Count; cell += header.Step)
            {
                var other = size.Vertex(rows, cell);
                if (other == 0 || other == vertex)
                    throw rows.Error(Invariant($"vertex {vertex} has the neighbour {other}"), "Number from 1, and list no loop");
                var key = (
                    Ends: ParallelEdges.Key(vertex, other),
                    Weight: header.Step == 2 ? numbers.Read(rows, cell + 1, "weight") : 0
                );
                if (vertex < other)
                    edges.Add(vertex, other, rows.Line, key.Weight);
                var balance = unmatched.GetValueOrDefault(key).Balance + (vertex < other ? 1 : -1);
                if (balance == 0)
                    unmatched.Remove(key);
                else
                    unmatched[key] = (balance, rows.Line);
            }
        }

        numbers.Finish();
        if (unmatched.Count > 0 && rows.Lines.Number - lineOfZero < size.Vertices)
            throw rows.CutOff(Invariant($"after {rows.Lines.Number - lineOfZero} of {size.Vertices} vertices"));
        if (unmatched.Count > 0 && unmatched.MinBy(edge => edge.Value.Line) is var ((ends, _), (_, line)))
        {
            throw source.Error(
                line,
                Invariant($"the edge {ends >> 32}-{(int)ends} is not listed alike at both of its ends"),
                "Correct the two lines, or copy the file again if it is cut off"
            );
        }

        if (edges.Count != size.Entries)
            throw edges.Count < size.Entries ? size.CutOff(rows, edges.Count) : size.Surplus(edges.Lines[size.Entries]);
        source.Note("Read the file as METIS" + (header.Skipped > 0 ? ", and ignored the vertices' sizes and weights." : "."));
        return edges.Build(size.Vertices, 1);
    }

    private static bool IsCommentBetween(PreviewRow row, PreviewRow first, PreviewRow last) =>
        row.Cells[0][0] == '%' && row.Line > first.Line && row.Line < last.Line;

    /// <summary>The counts, how many cells of a row describe its vertex, and how many each neighbour takes.</summary>
    private sealed record Header(long Vertices, long Edges, int Skipped, int Step)
    {
        public static Header? Of(string[] cells)
        {
            var flags = (cells.ElementAtOrDefault(2) ?? "").PadLeft(3, '0');
            return
                cells.Length is >= 2 and <= 4
                && long.TryParse(cells[0], out var n)
                && long.TryParse(cells[1], out var m)
                && flags is ['0' or '1', '0' or '1', '0' or '1']
                && byte.TryParse(cells.ElementAtOrDefault(3) ?? "1", out var weights)
                ? new(n, m, (flags[0] - '0') + ((flags[1] - '0') * Math.Max(1, (int)weights)), flags[2] == '1' ? 2 : 1)
                : null;
        }
    }
}
