using System.ComponentModel;
using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>The size of the tree. Sources differ on what k counts, so exactly one of the two must be given.</summary>
public sealed record KTreeOptions
{
    /// <summary>The number of edges in the tree.</summary>
    [Description("Edges in the tree (k in KCTLIB), or a share of the vertices such as 10%")]
    public int? Edges { get; init; }

    /// <summary>The number of vertices in the tree.</summary>
    [Description("Vertices in the tree, one more than its edges (k in k-MST), or a share such as 10%")]
    public int? Vertices { get; init; }
}

/// <summary>The k-cardinality tree problem: the lightest tree with exactly k edges. Strongly NP-hard.</summary>
public sealed class KTreeInstance : ProblemInstance
{
    // Leaves room for sums over any number of edges.
    private const double LargestWeight = 1e100;
    private readonly double[] weights;

    private KTreeInstance(Graph graph, double[] weights, int edgeCount)
        : base(graph)
    {
        this.weights = weights;
        TreeEdgeCount = edgeCount;
    }

    /// <summary>The weight of each edge, of any sign.</summary>
    public ReadOnlySpan<double> Weights => weights;

    /// <inheritdoc/>
    public override int TreeEdgeCount { get; }

    /// <summary>Makes the instance of a weighted graph, which need not be connected.</summary>
    /// <exception cref="InputException">The size is missing or given twice, or no component holds such a tree.</exception>
    public static KTreeInstance From(GraphData data, KTreeOptions options)
    {
        var k = EdgesIn(options);
        var weights = data.RequireColumn("weight", "u,v,weight");
        if (Array.FindIndex(weights, weight => !(Math.Abs(weight) <= LargestWeight)) is var edge and >= 0)
            throw data.ErrorAt(
                edge,
                Invariant($"the weight {weights[edge]} is out of range"),
                "Give weights between -1e100 and 1e100"
            );

        var largest = Components.Sizes(data.Graph).FirstOrDefault();
        if (largest < 2)
            throw InputException.In(data.Source, "the graph has no edges", "Give a file with at least one edge");
        if (k >= largest)
        {
            throw InputException.In(
                data.Source,
                Invariant(
                    $"no tree has {k} edges and {k + 1L} vertices, as the largest connected component has {largest} vertices"
                ),
                Invariant($"The largest possible k is --edges {largest - 1}, or --vertices {largest}")
            );
        }

        return new KTreeInstance(data.Graph, weights, k);
    }

    /// <inheritdoc/>
    protected override double Evaluate(ReadOnlySpan<int> tree) => WeightSum.Of(weights, tree);

    private static int EdgesIn(KTreeOptions options) =>
        (options.Edges, options.Vertices) switch
        {
            ( >= 1 and var edges, null) => edges,
            (null, >= 2 and var vertices) => vertices - 1,
            (null, null) or (not null, not null) => throw new InputException(
                $"Give the size of the tree as either --edges K or --vertices K{(options.Edges is null ? "" : ", not both")} "
                    + "(in a plan: edges or vertices). They differ by one: a tree with K edges has K + 1 vertices. "
                    + "KCTLIB's k counts edges, and the k of k-MST counts vertices."
            ),
            _ => throw new InputException("The tree is too small. Give --edges 1 or more, or --vertices 2 or more."),
        };
}
