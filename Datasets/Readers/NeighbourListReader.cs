using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Rows of a vertex and its neighbours: adjacency lists, and Cytoscape's SIF, which has a word between them.</summary>
internal static class NeighbourListReader
{
    private static readonly string[] Interactions =
    [
        .. "pp pd pr rc cr gl pm mp interacts interacts_with interacts-with".Split(' '),
    ];

    /// <summary>Whether NetworkX wrote the file, which puts the time in the second of three comments.</summary>
    public static bool IsNetworkX(IReadOnlyList<PreviewRow> rows) =>
        rows.Take(20).TakeWhile(row => row.Cells[0] is ['#', ..]).Any(row => row.Cells is ["#", "GMT", _, _, _, _, _]);

    public static bool IsSif(TextSource source)
    {
        var rows = Preview
            .Of(source, SifSeparator(source), RowReader.ListComments)
            .Rows.Where(row => row.Cells.Length > 1)
            .ToList();
        return rows.Count > 0
            && rows.TrueForAll(row =>
                row.Cells is [var first, var kind, _, ..]
                && Interactions.Contains(kind.Replace(' ', '_'), StringComparer.OrdinalIgnoreCase)
                && !Interactions.Contains(first, StringComparer.OrdinalIgnoreCase)
            );
    }

    public static GraphData ReadSif(TextSource source)
    {
        source.Note("Read the file as Cytoscape's SIF, and ignored the kinds of interaction.");
        return Read(source, SifSeparator(source), firstNeighbour: 2);
    }

    public static GraphData ReadAdjacencyList(TextSource source)
    {
        var preview = Preview.All(source, RowReader.ListComments).MaxBy(rows => rows.Rows.Sum(row => row.Cells.Length))!;
        return Read(source, preview.Separator, firstNeighbour: 1);
    }

    // SIF allows spaces in names only if tabs separate them.
    private static char SifSeparator(TextSource source) => source.Head.Span.Contains((byte)'\t') ? '\t' : RowReader.Blanks;

    private static GraphData Read(TextSource source, char separator, int firstNeighbour)
    {
        var isComplete = firstNeighbour == 1 && IsNetworkX(Preview.Of(source, RowReader.Blanks).Rows);
        var rows = new RowReader(source, separator) { CommentMarks = RowReader.ListComments, Quotes = true };
        var (vertices, edges) = (new DeclaredVertices(source), EdgeCollector.Of(source, weighted: false));
        var withRow = new HashSet<int>();
        while (rows.Next())
        {
            if (rows.Count == 2 && firstNeighbour == 2)
                throw rows.NotA("a name", 2, "second vertex");
            var name = firstNeighbour == 1 ? rows.Text(0).TrimEnd(':') : rows.Text(0);
            var vertex = vertices.IndexOf(name, rows.Line);
            if (isComplete && !withRow.Add(vertex))
                throw SplitName(source, rows.Line, name, "two rows");
            if (isComplete)
                vertices.Declare(name, rows.Line);
            for (var cell = firstNeighbour; cell < rows.Count; cell++)
                edges.Add(vertex, vertices.IndexOf(rows.Text(cell), rows.Line), rows.Line);
        }

        return vertices.Undeclared is var (missing, line)
            ? throw SplitName(source, line, missing, "no row")
            : vertices.Build(edges);
    }

    private static InputException SplitName(TextSource source, int line, string name, string rows) =>
        source.Error(
            line,
            $"{TextSource.Quote(name)} has {rows}, though NetworkX writes one for every vertex",
            "If names have spaces, write the graph with networkx.write_graphml. If the file is cut off, copy it again"
        );
}
