using TreeLab.Core;

namespace TreeLab.Exact;

/// <summary>
/// A spanning tree directed away from a root, as the first columns of a model: 2e and 2e + 1 are the two directions of edge e.
/// </summary>
internal sealed class Arborescence(Graph graph, int root)
{
    private const double LeastViolation = 1e-3;
    private readonly FlowNetwork network = new(graph.VertexCount);
    private readonly RowBuilder row = new();

    public IEnumerable<Column> Columns(Func<int, double> costOfEdge)
    {
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            yield return new Column(costOfEdge(e), Upper: graph.Heads[e] == root ? 0 : 1);
            yield return new Column(costOfEdge(e), Upper: graph.Tails[e] == root ? 0 : 1);
        }
    }

    /// <summary>Begins a row with the arcs that leave or enter a vertex.</summary>
    public RowBuilder At(int vertex, bool outward)
    {
        foreach (var edge in graph.IncidentEdges(vertex))
            row.Add(Arc(edge, vertex, outward));
        return row;
    }

    /// <summary>The tree that agrees best with the point.</summary>
    public int[] HeaviestTree(ReadOnlySpan<double> x)
    {
        var weights = new double[graph.EdgeCount];
        for (var e = 0; e < weights.Length; e++)
            weights[e] = -x[2 * e] - x[(2 * e) + 1];
        return Kruskal.MinimumForest(graph, weights);
    }

    /// <summary>Cuts off edges that are used both ways, and sets of vertices that the root does not reach in full.</summary>
    public void Separate(ReadOnlySpan<double> x, SolveContext context, List<Row> cuts)
    {
        network.Clear();
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            if (x[2 * e] + x[(2 * e) + 1] > 1 + LeastViolation)
                cuts.Add(row.Add(2 * e).Add((2 * e) + 1).AtMost(1));
            if (x[2 * e] + x[(2 * e) + 1] > 0)
                network.AddArc(graph.Tails[e], graph.Heads[e], x[2 * e], x[(2 * e) + 1]);
        }

        for (var sink = 0; sink < graph.VertexCount && !context.TimeIsUp; sink++)
        {
            if (sink == root)
                continue;
            if (network.MaxFlow(root, sink, 1 - LeastViolation) < 1 - LeastViolation)
                cuts.Add(EnteringArcs(network.SinkSide(sink)));

            // From now on the vertex counts as reached, which keeps later flows short and later cuts away from it.
            network.AddArc(root, sink, 1);
        }
    }

    private Row EnteringArcs(ReadOnlySpan<int> side)
    {
        foreach (var v in side)
        {
            foreach (var edge in graph.IncidentEdges(v))
            {
                if (!network.IsInSide(graph.Opposite(edge, v)))
                    row.Add(Arc(edge, v, outward: false));
            }
        }

        return row.AtLeast(1);
    }

    private int Arc(int edge, int vertex, bool outward) => (2 * edge) + (graph.Tails[edge] == vertex == outward ? 0 : 1);
}
