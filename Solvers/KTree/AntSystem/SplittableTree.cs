using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>A tree in depth-first order, so that the two sides of any of its edges can be listed without a search.</summary>
internal sealed class SplittableTree
{
    private readonly Graph graph;
    private readonly List<int> preorder = [];

    // For each edge: its place in the order, where the edges below it end, and its lower vertex.
    private readonly Dictionary<int, (int Place, int Until, int Below)> spans = [];

    public SplittableTree(Graph graph, int[] edges)
    {
        (this.graph, HeaviestFirst) = (graph, [.. edges.OrderDescending()]);
        var unvisited = edges.ToHashSet();
        var stack = new Stack<(int Edge, int Vertex)>([(-1, graph.Tails[HeaviestFirst[0]])]);
        while (stack.TryPop(out var visit))
        {
            if (spans.TryGetValue(visit.Edge, out var span))
            {
                spans[visit.Edge] = span with { Until = preorder.Count };
                continue;
            }

            if (visit.Edge >= 0)
            {
                spans[visit.Edge] = (preorder.Count, 0, visit.Vertex);
                preorder.Add(visit.Edge);
                stack.Push(visit);
            }

            foreach (var edge in graph.IncidentEdges(visit.Vertex))
            {
                if (unvisited.Remove(edge))
                    stack.Push((edge, graph.Opposite(edge, visit.Vertex)));
            }
        }
    }

    public int[] HeaviestFirst { get; }

    /// <summary>Loads the two trees that are left without <paramref name="edge"/>.</summary>
    public void Split(int edge, Subtree above, Subtree below)
    {
        var (place, until, top) = spans[edge];
        above.Start(graph.Opposite(edge, top));
        below.Start(top);
        for (var j = 0; j < preorder.Count; j++)
        {
            if (j != place)
                (j > place && j < until ? below : above).Add(preorder[j]);
        }
    }
}
