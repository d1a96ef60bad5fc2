using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>The solvers' view of an instance: only components that can hold the tree, with the edges sorted.</summary>
internal sealed class RankedGraph : SortedGraph
{
    private readonly int[] original;

    private RankedGraph(KTreeInstance instance, int[] original)
        : base(
            new Graph(instance.Graph.VertexCount, Pick(instance.Graph.Tails, original), Pick(instance.Graph.Heads, original)),
            Pick(instance.Weights, original)
        )
    {
        this.original = original;
        Instance = instance;
        K = instance.TreeEdgeCount;
        Vertices = [.. Enumerable.Range(0, Graph.VertexCount).Where(v => Graph.Degree(v) > 0)];
    }

    public KTreeInstance Instance { get; }

    /// <summary>The number of edges in the tree.</summary>
    public int K { get; }

    /// <summary>The vertices that lie in some tree of k edges.</summary>
    public int[] Vertices { get; }

    public static RankedGraph Of(KTreeInstance instance)
    {
        var edges = InLargeComponents(instance.Graph, [.. Enumerable.Range(0, instance.Graph.EdgeCount)], instance.TreeEdgeCount);
        EdgeOrder.Sort(edges, instance.Weights);
        return new RankedGraph(instance, edges);
    }

    /// <summary>Those of the edges whose component, among these edges, has more than k vertices.</summary>
    public static int[] InLargeComponents(Graph graph, int[] edges, int k)
    {
        var components = new DisjointSets(graph.VertexCount);
        for (var i = 0; i < edges.Length && components.Count > 1; i++)
            components.Union(graph.Tails[edges[i]], graph.Heads[edges[i]]);
        return components.Count == 1 ? edges : Array.FindAll(edges, edge => components.SizeOf(graph.Tails[edge]) > k);
    }

    /// <summary>
    /// The graph of some of these edges, given in ascending order. Each of their components must hold a tree of k edges.
    /// </summary>
    public RankedGraph Subgraph(int[] edges) => new(Instance, ToOriginal(edges));

    public int[] ToOriginal(int[] edges) => Array.ConvertAll(edges, edge => original[edge]);

    public double WeightOf(ReadOnlySpan<int> edges) => WeightSum.Of(Weights, edges);

    public int RandomVertex(RandomSource random) => Vertices[random.Next(Vertices.Length)];

    /// <summary>
    /// Weights that ants can divide by. All are raised until none is negative, which keeps the order of trees with k edges; zero
    /// then counts as half of the next weight.
    /// </summary>
    public double[] PositiveWeights()
    {
        var shift = Math.Min(0, Weights[0]);
        var smallest = Weights.Select(weight => weight - shift).FirstOrDefault(weight => weight > 0, 1);
        var floor = Math.Max(smallest / 2, 1e-150);
        return Array.ConvertAll(Weights, weight => Math.Max(weight - shift, floor));
    }

    private static T[] Pick<T>(ReadOnlySpan<T> values, int[] edges)
    {
        var picked = new T[edges.Length];
        for (var e = 0; e < edges.Length; e++)
            picked[e] = values[edges[e]];
        return picked;
    }
}
