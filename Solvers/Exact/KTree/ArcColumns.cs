using TreeLab.Core;

namespace TreeLab.Exact;

/// <summary>
/// The columns of the directed model: two arcs an edge, then for each vertex whether it is chosen, then whether it is the root.
/// To give each tree one orientation, its root is its first vertex in <see cref="Order"/>.
/// </summary>
internal sealed class ArcColumns
{
    private readonly Graph graph;

    public ArcColumns(Graph graph, int[] order)
    {
        this.graph = graph;
        Order = order;
        Place = new int[graph.VertexCount];
        for (var i = 0; i < order.Length; i++)
            Place[order[i]] = i;
    }

    public int[] Order { get; }

    /// <summary>Each vertex's index in <see cref="Order"/>.</summary>
    public int[] Place { get; }

    public int ArcCount => 2 * graph.EdgeCount;

    public int Chosen(int vertex) => ArcCount + Place[vertex];

    public int Root(int vertex) => ArcCount + Order.Length + Place[vertex];
}
