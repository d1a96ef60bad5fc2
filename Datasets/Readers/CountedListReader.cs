using System.Collections.ObjectModel;
using System.Text;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Numbered edges below their counts: the OR-Library, KCTLIB, Carrabs, TU Wien and .rnd forms.</summary>
internal static class CountedListReader
{
    /// <summary>Reads a file that the user says has counts, even if they look like an edge.</summary>
    public static GraphData Read(TextSource source)
    {
        var layout = PlainLayout.Of(source, mayHaveCounts: true);
        if (layout.Counts.Count == 0)
        {
            layout =
                layout.Body[0] is { Cells.Length: 2 or 3 } first && PlainLayout.IsWhole(first)
                    ? layout with
                    {
                        Counts = [first],
                        Body = [.. layout.Body.Skip(1)],
                    }
                    : throw source.Error(
                        layout.Body[0].Line,
                        "the line does not give the numbers of vertices and edges",
                        "Check --format"
                    );
        }

        return Read(source, layout);
    }

    public static GraphData Read(TextSource source, PlainLayout layout)
    {
        var header = Header.Of(source, layout);
        var size = new DeclaredSize(source, header.Line, header.Vertices, header.Edges);
        var given = ColumnRoles.Given(source.Options);
        var hasIds = given is null && layout.Width == 4;
        var roles = given
            ?? ColumnRoles.ByPosition(
                layout.Width switch
                {
                    <= 2 => "u,v",
                    3 => "u,v,weight",
                    4 when layout.Counts.Count > 1 => "-,u,v,weight",
                    _ => throw ColumnRoles.UnnamedValues(source, layout.Body[0]),
                }
            );

        var rows = layout.Open(source, layout.Counts[^1]);
        rows.Next();
        var edges = ReadEdges(rows, layout, size, roles, hasIds);
        if (rows.Next())
            SkipTerminals(rows, size);

        var (vertices, first) = (size.Vertices, size.FirstByUse(edges, usual: hasIds ? 0 : 1));
        if (hasIds && layout.Counts.Count == 2 && first == 0 && !source.Options.KeepRoot && HasArtificialRoot(edges, vertices))
        {
            source.Note(
                "Dropped vertex 0, an artificial root with an edge of weight 0 to every other vertex. --keep-root keeps it."
            );
            edges.RemoveWhere(e => edges.Tails[e] == 0 || edges.Heads[e] == 0);
            (vertices, first) = (vertices - 1, 1);
        }

        var data = edges.Build(vertices, first) with { Defaults = header.Defaults };
        return header.EndsInZero && roles.Values is [("weight", _)] && !data.Columns["weight"].ContainsAnyExcept(0.0)
            ? WithoutWeights(data)
            : data;
    }

    /// <summary>The third column of a Carrabs file is always 0, and is no weight.</summary>
    public static GraphData WithoutWeights(GraphData data) => data with { Columns = ReadOnlyDictionary<string, double[]>.Empty };

    private static EdgeCollector ReadEdges(RowReader rows, PlainLayout layout, DeclaredSize size, ColumnRoles roles, bool hasIds)
    {
        var edges = new EdgeCollector(rows.Source, [.. roles.Values.Select(value => value.Name)], size.Capacity);
        var numbers = new NumberReader(rows.Source, layout.Separator);
        var values = roles.Values;
        var firstId = layout.Body is [{ Cells: ["1", ..] }, ..] ? 1 : 0;
        while (edges.Count < size.Entries)
        {
            if (!rows.Next())
                throw edges.Count == size.Vertices ? size.RowPerVertex(rows) : size.CutOff(rows, edges.Count);
            if (hasIds && rows.Whole(0, "edge number") != firstId + edges.Count)
            {
                throw rows.Error(
                    Invariant(
                        $"the first of four values should be the edge number {firstId + edges.Count}, but is {rows.Quote(0)}"
                    ),
                    "Restore the missing line, or name the values as in --columns u,v,lower,upper or --columns=-,u,v,weight"
                );
            }

            edges.Add(size.Vertex(rows, roles.Tail), size.Vertex(rows, roles.Head), rows.Line);
            for (var column = 0; column < values.Length; column++)
                edges.SetLast(column, numbers.Read(rows, values[column].Cell, values[column].Name));
            if (rows.Count > roles.Width && rows[roles.Width] is not [(byte)'#', ..])
            {
                throw rows.Error(
                    Invariant($"the line has {rows.Count} values where an edge has {roles.Width}"),
                    "Correct the line. If each line lists the neighbours of a vertex, pass --format metis"
                );
            }
        }

        numbers.Finish();
        return edges;
    }

    // OR-Library's Steiner files end with a count and that many vertices.
    private static void SkipTerminals(RowReader rows, DeclaredSize size)
    {
        if (rows.Count > 1 || !NumberReader.TryWhole(rows[0], out var count))
            throw size.Surplus(rows.Line);
        var found = 0;
        while (rows.Next())
        {
            for (var cell = 0; cell < rows.Count; cell++, found++)
                size.Vertex(rows, cell);
            if (found > count)
                throw size.Surplus(rows.Line);
        }

        if (found != count)
            throw rows.CutOff(Invariant($"after {found} of {count} Steiner terminals"));
        rows.Source.Note("Ignored the Steiner terminals.");
    }

    private static bool HasArtificialRoot(EdgeCollector edges, int vertices)
    {
        var atRoot = Enumerable.Range(0, edges.Count).Where(e => (edges.Tails[e] == 0) != (edges.Heads[e] == 0)).ToList();
        return vertices > 1
            && atRoot.All(e => edges.Values(0)[e] == 0)
            && atRoot.DistinctBy(e => edges.Tails[e] + edges.Heads[e]).Count() == vertices - 1;
    }

    private sealed record Header(int Line, long Vertices, long Edges, Settings Defaults, bool EndsInZero = false)
    {
        public static Header Of(TextSource source, PlainLayout layout)
        {
            long[] counts = [.. layout.Counts.SelectMany(row => row.Cells).Select(Whole)];
            int Line(int index) => layout.Counts[Math.Min(index, layout.Counts.Count - 1)].Line;
            var isStacked = layout.Counts.Count > 1;
            switch (counts)
            {
                case [var n, var m]:
                    return new(Line(1), n, m, Settings.None);
                case [var k, var n, var m] when isStacked && k < n:
                    return new(Line(2), n, m, Settings.Of(("edges", k)));
                case [var n, var m, var k, var threshold] when layout.Width == 4 || layout.Body.Count == 0:
                    return new(Line(1), n, m, Settings.Of(("vertices", k), ("threshold", threshold)));
                case [var n, var m, 0] when !isStacked:
                    return new(Line(0), n, m, Settings.None, EndsInZero: true);
                case [var n, var columns, var m] when !isStacked && n == columns:
                    return new(Line(0), n, m, Settings.None);
                case [var n, var m, var third] when source.Options.Format is not null:
                    source.Note(
                        Invariant($"Read the header as {n} vertices and {m} edges, and ignored its third number, {third}.")
                    );
                    return new(Line(1), n, m, Settings.None);
                default:
                    var remedy =
                        counts.Length == 3
                            ? "Pass --format counted if it starts with the numbers of vertices and edges, "
                                + "--format metis if each line lists the neighbours of a vertex, "
                                + "or --format adjacency-list if each line starts with that vertex"
                            : "Give just the numbers of vertices and edges, or remove it to make a plain edge list";
                    var quoted = TextSource.Quote(string.Join(' ', counts));
                    throw source.Error(Line(0), $"the header {quoted} has no known layout", remedy);
            }
        }

        private static long Whole(string digits) =>
            NumberReader.TryWhole(Encoding.ASCII.GetBytes(digits), out var value) ? value : -1;
    }
}
