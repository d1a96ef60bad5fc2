using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>The best-subtree program, which solves the k-cardinality problem exactly on a forest.</summary>
public static class Subtrees
{
    /// <summary>
    /// The lightest tree of k edges within a forest, by dynamic programming. It takes O(n) for the graph, and O(fk) time and
    /// memory for a forest of f edges, and cannot be interrupted.
    /// </summary>
    /// <param name="instance">Gives the weights, of any sign, and k.</param>
    /// <param name="forest">Edge numbers without a cycle.</param>
    /// <returns>Its edge numbers, or null if no tree of the forest has k edges.</returns>
    /// <exception cref="ArgumentException">The edges hold a cycle, or repeat.</exception>
    public static int[]? Lightest(KTreeInstance instance, ReadOnlySpan<int> forest)
    {
        var (graph, k, given) = (instance.Graph, instance.TreeEdgeCount, forest.ToArray());
        var parts = new DisjointSets(graph.VertexCount);
        if (!given.All(edge => parts.Union(graph.Tails[edge], graph.Heads[edge])))
            throw new ArgumentException(
                "These edges hold a cycle, or repeat. Kruskal.MinimumForest gives a forest.",
                nameof(forest)
            );

        var woods = Graph.FromEdges(graph.VertexCount, [.. given.Select(edge => (graph.Tails[edge], graph.Heads[edge]))]);
        List<(int Vertex, int Parent, int Edge)> nodes = [];
        for (var root = 0; root < graph.VertexCount; root++)
        {
            if (parts.Find(root) != root || parts.SizeOf(root) <= k)
                continue;
            nodes.Add((root, -1, -1));
            for (var i = nodes.Count - 1; i < nodes.Count; i++)
            {
                foreach (var edge in woods.IncidentEdges(nodes[i].Vertex))
                {
                    if (given[edge] != nodes[i].Edge)
                        nodes.Add((woods.Opposite(edge, nodes[i].Vertex), i, given[edge]));
                }
            }
        }

        if (nodes.Count == 0)
            return null;
        var tree = new int[k];
        new BestSubtree<VectorMinPlus>(nodes.Count, k, new(k + 1)).Solve(
            [.. nodes.Select(node => node.Parent)],
            [.. nodes.Select(node => node.Edge)],
            instance.Weights,
            tree
        );
        return tree;
    }
}
