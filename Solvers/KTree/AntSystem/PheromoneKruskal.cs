using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// The construction stage (Figure 3): Kruskal's algorithm in the order of pheromone. A set yields a tree, by greedy trimming,
/// when it first has k edges and after each merge with another set.
/// </summary>
internal sealed class PheromoneKruskal(RankedGraph ranked, AntSystemParameters parameters, SolveContext context)
{
    private readonly Graph graph = ranked.Graph;
    private readonly DisjointSets sets = new(ranked.Graph.VertexCount);
    private readonly ParentLinks links = new(ranked.Graph);

    // Each set's vertices form a ring.
    private readonly int[] next = [.. Enumerable.Range(0, ranked.Graph.VertexCount)];
    private readonly Incidence[] forest = new Incidence[ranked.Graph.VertexCount];
    private readonly Incidence[] trimmed = new Incidence[ranked.Graph.VertexCount];
    private readonly RankSet leafEdges = new(ranked.Graph.EdgeCount);
    private readonly int[] members = new int[ranked.Graph.VertexCount];
    private readonly int[] tree = new int[ranked.K];

    public BestTree Best { get; } = new(ranked, context);

    /// <summary>Sees every tree that a set yields.</summary>
    public Action<int[]>? Extracted { get; init; }

    /// <summary>The edges by falling pheromone, lighter ones first among equals.</summary>
    public static int[] Order(double[] pheromone) => EdgeOrder.Ascending(Array.ConvertAll(pheromone, amount => -amount));

    public void Add(ReadOnlySpan<int> edges)
    {
        for (var i = 0; i < edges.Length && (i % 256 != 255 || !context.TimeIsUp); i++)
        {
            var (edge, u, v) = (edges[i], graph.Tails[edges[i]], graph.Heads[edges[i]]);
            var (uSize, vSize) = (sets.SizeOf(u), sets.SizeOf(v));
            bool isUnprocessed;
            if (sets.Union(u, v))
            {
                Join(edge, uSize < vSize ? u : v);

                // A lone vertex is no set: joining one leaves a processed set processed.
                isUnprocessed = parameters.TrimAlways || Math.Min(uSize, vSize) > 1 || Math.Max(uSize, vSize) <= ranked.K;
            }
            else
            {
                isUnprocessed = parameters.LoopReplacement && ReplaceInLoop(edge, u, v) && parameters.TrimAlways;
            }

            if (!isUnprocessed || sets.SizeOf(u) <= ranked.K)
                continue;
            Extract(u);
            if (context.TimeIsUp)
                return;
        }
    }

    private void Join(int edge, int smallerEnd)
    {
        var other = graph.Opposite(edge, smallerEnd);
        links.Rehang(smallerEnd, edge);
        (next[smallerEnd], next[other]) = (next[other], next[smallerEnd]);
        Count(edge, +1);
    }

    private bool ReplaceInLoop(int edge, int u, int v)
    {
        var (vertex, end) = links.HeaviestOnPath(u, v);
        if (ranked.Weights[edge] >= ranked.Weights[links.ParentEdge(vertex)])
            return false;
        Count(links.ParentEdge(vertex), -1);
        Count(edge, +1);
        links.Cut(vertex);
        links.Rehang(end, edge);
        return true;
    }

    private void Count(int edge, int change)
    {
        forest[graph.Tails[edge]].Change(edge, change);
        forest[graph.Heads[edge]].Change(edge, change);
    }

    private void Extract(int start)
    {
        leafEdges.Clear();
        var size = sets.SizeOf(start);
        for (int i = 0, vertex = start; i < size; i++, vertex = next[vertex])
        {
            (members[i], trimmed[vertex]) = (vertex, forest[vertex]);
            if (forest[vertex].Degree == 1)
                leafEdges.Add(forest[vertex].EdgeSum);
        }

        for (var surplus = size - 1 - ranked.K; surplus > 0; surplus--)
        {
            var edge = leafEdges.Last;
            leafEdges.Remove(edge);
            ref var u = ref trimmed[graph.Tails[edge]];
            ref var v = ref trimmed[graph.Heads[edge]];
            u.Change(edge, -1);
            v.Change(edge, -1);

            // One end is gone, so the sums are those of the other.
            if (u.Degree + v.Degree == 1)
                leafEdges.Add(u.EdgeSum ^ v.EdgeSum);
        }

        var count = 0;
        foreach (var vertex in members.AsSpan(0, size))
        {
            if (trimmed[vertex].Degree > 0 && links.Parent(vertex) is var parent and >= 0 && trimmed[parent].Degree > 0)
                tree[count++] = links.ParentEdge(vertex);
        }

        Best.Offer(tree);
        Extracted?.Invoke(tree);
    }

    private struct Incidence
    {
        public int Degree;

        /// <summary>The exclusive or of the vertex's edges.</summary>
        public int EdgeSum;

        public void Change(int edge, int change) => (Degree, EdgeSum) = (Degree + change, EdgeSum ^ edge);
    }
}
