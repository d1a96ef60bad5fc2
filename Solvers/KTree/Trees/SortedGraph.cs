using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// A graph whose edges are numbered from lightest to heaviest. Comparing two edges is then comparing their numbers, and every
/// adjacency list is sorted by weight.
/// </summary>
internal abstract class SortedGraph(Graph graph, double[] weights)
{
    public Graph Graph { get; } = graph;

    public double[] Weights { get; } = weights;

    /// <summary>The arc of an edge that points at one of its ends: twice the edge's number, or one more.</summary>
    public int ArcInto(int vertex, int edge) => (2 * edge) + (Graph.Heads[edge] == vertex ? 0 : 1);

    public int HeadOf(int arc) => (arc & 1) == 0 ? Graph.Heads[arc >> 1] : Graph.Tails[arc >> 1];
}
