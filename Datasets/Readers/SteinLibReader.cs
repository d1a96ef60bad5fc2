using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>SteinLib's STP format. Only the Graph section is used.</summary>
internal static class SteinLibReader
{
    public static GraphData Read(TextSource source)
    {
        var rows = new RowReader(source) { CommentMarks = "#" };
        GraphData? data = null;
        var isOpen = false;
        while (rows.Next() && !rows.Is(0, "EOF"))
        {
            if (rows.Is(0, "SECTION") && rows.Is(1, "Graph"))
            {
                data = data is null
                    ? ReadGraph(rows)
                    : throw rows.Error("this is a second Graph section", "Give each graph its own file");
            }
            else if (rows.Is(0, "SECTION") || rows.Is(0, "END"))
                isOpen = rows.Is(0, "SECTION");
            if (rows.Is(0, "SECTION") && rows.Is(1, "Terminals"))
                source.Note("Ignored the Steiner terminals.");
            else if (rows.Is(0, "SECTION") && !((string[])["Graph", "Comment", "Comments"]).Any(name => rows.Is(1, name)))
                source.Note($"Ignored the section {rows.Quote(1)}: only the edges and their weights are read.");
        }

        return isOpen ? throw rows.CutOff("inside a section") : data ?? throw rows.CutOff("without a 'SECTION Graph'");
    }

    private static GraphData ReadGraph(RowReader rows)
    {
        long? vertices = null,
            count = null;
        while (vertices is null || count is null)
        {
            rows.Require("before the numbers of nodes and edges");
            if (rows.Is(0, "Nodes"))
                vertices = rows.Whole(1, "number of nodes");
            else if (rows.Is(0, "Edges") || rows.Is(0, "Arcs"))
                count = rows.Whole(1, "number of edges");
            else if (rows.Count > 2 || rows.Is(0, "END"))
            {
                throw rows.Error(
                    $"{rows.Quote(0)} comes before the size of the graph",
                    "Start the section with 'Nodes N' and 'Edges M'"
                );
            }
        }

        var size = new DeclaredSize(rows.Source, rows.Line, vertices.Value, count.Value);
        var lines = new EdgeLines(rows, size);
        while (lines.Count < size.Entries)
        {
            size.NextEntry(rows, lines.Count);
            if (!rows.Is(0, "E") && !rows.Is(0, "A"))
            {
                throw rows.Error(
                    Invariant($"{rows.Quote(0)} stands where edge {lines.Count + 1} of {count} should"),
                    "Correct the line or the count"
                );
            }

            lines.Add(1);
        }

        rows.Require("before the END of the graph");
        if (!rows.Is(0, "END"))
            throw size.Surplus(rows.Line);
        var edges = lines.Finish();
        return edges.Build(size.Vertices, size.FirstByStandard(edges));
    }
}
