using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Hashes of a graph and its edges' values that do not depend on how its vertices are numbered.</summary>
internal sealed class GraphShape
{
    // In visits of a vertex or an edge, beyond the few rounds that any graph gets.
    private const long MostWork = 20_000_000,
        FreeRounds = 20;

    private readonly (int U, int V, ulong Value)[] edges;
    private readonly int vertices;
    private long roundsLeft;

    /// <summary>Without <paramref name="columns"/>, parallel edges count once, as they then mean nothing.</summary>
    public GraphShape(Graph graph, IReadOnlyList<double[]> columns)
    {
        ulong Value(int e) =>
            columns.Aggregate(0UL, (hash, column) => Mix(hash, BitConverter.DoubleToUInt64Bits(column[e] + 0.0)));
        var all = Enumerable.Range(0, graph.EdgeCount).Select(e => (U: graph.Tails[e], V: graph.Heads[e], Value: Value(e)));
        edges = [.. columns.Count > 0 ? all : all.DistinctBy(edge => ParallelEdges.Key(edge.U, edge.V))];
        vertices = graph.VertexCount;
    }

    /// <summary>Quick, and equal for all copies of a graph. Other graphs may share it, as all cubic ones of a size do.</summary>
    public ulong Sketch() => Sum(Step(Step(new ulong[vertices])));

    /// <summary>
    /// Equal only for copies of one graph, or null if it takes too long to find. Colours are refined, and vertices singled out,
    /// until the colours alone describe the graph. Ties are not followed up, so copies of a very regular graph may differ.
    /// </summary>
    public ulong? Certificate()
    {
        roundsLeft = FreeRounds + (MostWork / (vertices + edges.Length + 1));
        var colours = Refine(new ulong[vertices]);
        while (roundsLeft > 0)
        {
            if (Ambiguous(colours) is not [_, ..] alike)
                return Sum(Step(colours));
            if (alike.Count > roundsLeft)
                break;
            colours = alike.Select(vertex => Refine(SingleOut(colours, vertex))).MinBy(Sum)!;
        }

        return null;
    }

    private static ulong Mix(ulong a, ulong b)
    {
        var x = (a * 0x9E3779B97F4A7C15) + b + 0x632BE59BD9B4E019;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }

    private static ulong Sum(ulong[] colours) => colours.Aggregate(0UL, (sum, colour) => sum + colour);

    private static ulong[] SingleOut(ulong[] colours, int vertex)
    {
        ulong[] copy = [.. colours];
        copy[vertex] = Mix(copy[vertex], 1);
        return copy;
    }

    // Gives each vertex a colour for its own colour and those of its edges and neighbours.
    private ulong[] Step(ulong[] colours)
    {
        var next = new ulong[vertices];
        foreach (var (u, v, value) in edges)
        {
            next[u] += Mix(colours[v], value);
            next[v] += Mix(colours[u], value);
        }

        for (var v = 0; v < vertices; v++)
            next[v] = Mix(colours[v], next[v]);
        return next;
    }

    private ulong[] Refine(ulong[] colours)
    {
        HashSet<ulong> used = [];
        for (var before = -1; used.Count > before && roundsLeft > 0; roundsLeft--)
        {
            (before, colours) = (used.Count, Step(colours));
            used.Clear();
            used.UnionWith(colours);
        }

        return colours;
    }

    // The smallest class at an edge whose ends both share their colours. Twins, such as the leaves of one vertex, need no order.
    private List<int> Ambiguous(ulong[] colours)
    {
        var sizes = colours.CountBy(colour => colour).ToDictionary();
        var open = edges
            .Where(edge => sizes[colours[edge.U]] > 1 && sizes[colours[edge.V]] > 1)
            .SelectMany(edge => (ulong[])[colours[edge.U], colours[edge.V]])
            .ToHashSet();
        if (open.Count == 0)
            return [];
        var chosen = open.MinBy(colour => (sizes[colour], colour));
        return [.. Enumerable.Range(0, vertices).Where(v => colours[v] == chosen)];
    }
}
