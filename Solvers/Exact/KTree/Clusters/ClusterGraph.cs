using TreeLab.Core;
using TreeLab.KTree;

namespace TreeLab.Exact;

/// <summary>
/// A graph whose vertices are clusters: subtrees of the instance that a tree takes whole or not at all. Of parallel edges it
/// keeps the lightest, and it leaves out clusters that have no edge.
/// </summary>
internal sealed class ClusterGraph : SortedGraph
{
    private readonly int[] clusterOf;

    // The inner edges of all clusters, one cluster after another.
    private readonly int[] inner,
        innerStart;

    private ClusterGraph(RankedGraph ranked, int[] contracted, int[] original, int[] clusterOf, int count)
        : base(
            new Graph(
                count,
                Array.ConvertAll(original, edge => clusterOf[ranked.Graph.Tails[edge]]),
                Array.ConvertAll(original, edge => clusterOf[ranked.Graph.Heads[edge]])
            ),
            Array.ConvertAll(original, edge => ranked.Weights[edge])
        )
    {
        (Original, this.clusterOf) = (original, clusterOf);
        inner = Array.FindAll(contracted, edge => clusterOf[ranked.Graph.Tails[edge]] >= 0);
        var owners = Array.ConvertAll(inner, edge => clusterOf[ranked.Graph.Tails[edge]]);
        Array.Sort(owners, inner);
        innerStart = new int[count + 1];
        foreach (var owner in owners)
            innerStart[owner + 1]++;
        for (var cluster = 0; cluster < count; cluster++)
            innerStart[cluster + 1] += innerStart[cluster];
    }

    /// <summary>Each edge's number in the ranked graph.</summary>
    public int[] Original { get; }

    /// <summary>Every vertex as a cluster of its own.</summary>
    public static ClusterGraph Of(RankedGraph ranked) => Of(ranked, [], [.. Enumerable.Range(0, ranked.Graph.EdgeCount)]);

    /// <summary>The clusters that some edges form, joined by other edges, which ascend.</summary>
    public static ClusterGraph Of(RankedGraph ranked, int[] contracted, int[] joining)
    {
        var graph = ranked.Graph;
        var parts = new DisjointSets(graph.VertexCount);
        foreach (var edge in contracted)
            parts.Union(graph.Tails[edge], graph.Heads[edge]);

        var (pairs, isJoined) = (new HashSet<long>(joining.Length), new bool[graph.VertexCount]);
        List<int> original = [];
        foreach (var edge in joining)
        {
            var (a, b) = (parts.Find(graph.Tails[edge]), parts.Find(graph.Heads[edge]));
            if (a == b || !pairs.Add(((long)Math.Min(a, b) * graph.VertexCount) + Math.Max(a, b)))
                continue;
            original.Add(edge);
            isJoined[a] = isJoined[b] = true;
        }

        var count = 0;
        var clusterOf = Array.ConvertAll(isJoined, joined => joined ? count++ : -1);
        for (var v = 0; v < clusterOf.Length; v++)
            clusterOf[v] = clusterOf[parts.Find(v)];
        return new ClusterGraph(ranked, contracted, [.. original], clusterOf, count);
    }

    /// <summary>The cluster that holds a vertex of the ranked graph; -1 if it was left out.</summary>
    public int ClusterOf(int vertex) => clusterOf[vertex];

    /// <summary>The cluster's own edges, by their numbers in the ranked graph.</summary>
    public ReadOnlySpan<int> Inner(int cluster) => inner.AsSpan(innerStart[cluster], SizeOf(cluster) - 1);

    public int SizeOf(int cluster) => innerStart[cluster + 1] - innerStart[cluster] + 1;
}
