using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// DIMACS: "p edge n m", then "e u v" or "a u v" with an optional weight. PACE's form without the letter reads too.
/// </summary>
internal static class DimacsReader
{
    public const string CommentMarks = "cC#%";

    public static GraphData Read(TextSource source)
    {
        var rows = new RowReader(source) { CommentMarks = CommentMarks };
        rows.Require("before the line 'p edge VERTICES EDGES'");
        if (!rows.Is(0, "p") || rows.Count is not (3 or 4) || rows.Is(1, "cnf") || rows.Is(1, "min"))
            throw rows.Error("this is not the problem line of a DIMACS graph", "Write it as 'p edge VERTICES EDGES'");
        var size = new DeclaredSize(
            source,
            rows.Line,
            rows.Whole(rows.Count - 2, "number of vertices"),
            rows.Whole(rows.Count - 1, "number of edges")
        );

        var lines = new EdgeLines(rows, size);
        var vertexLines = 0;
        while (rows.Next())
        {
            if (rows[0] is [(byte)'e' or (byte)'E' or (byte)'a' or (byte)'A'])
                lines.Add(1);
            else if (char.IsAsciiDigit((char)rows[0][0]))
                lines.Add(0);
            else if (rows.Is(0, "n") || rows.Is(0, "v") || rows.Is(0, "d") || rows.Is(0, "x"))
                vertexLines++;
            else
            {
                throw rows.Error(
                    $"a DIMACS line cannot start with {rows.Quote(0)} here",
                    "Write an edge as 'e U V' and a comment as 'c TEXT'"
                );
            }
        }

        if (vertexLines > 0)
            source.Note($"Ignored {Plural.Of(vertexLines, "line")} of vertex data.");
        var edges = lines.Finish();
        if (edges.Count < size.Entries)
            throw size.CutOff(rows, edges.Count);

        // Files that list each edge in both directions count either the lines or the edges.
        if (edges.Count > size.Entries && !IsEachEdgeTwice(edges, size.Entries))
            throw size.Surplus(edges.Lines[size.Entries]);
        return edges.Build(size.Vertices, size.FirstByStandard(edges));
    }

    private static bool IsEachEdgeTwice(EdgeCollector edges, int promised) =>
        edges.Count <= 2L * promised
        && Enumerable.Range(0, edges.Count).DistinctBy(e => ParallelEdges.Key(edges.Tails[e], edges.Heads[e])).Count()
            == promised;
}
