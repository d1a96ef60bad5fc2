using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// A spanning tree that changes by edge exchanges, with the leaf moves of scatter search. It knows an edge by its two ends, since
/// parallel edges make no difference to degrees. It is for one thread, and only the first move allocates.
/// </summary>
public sealed class LeafTree
{
    private readonly SimpleGraph simple;
    private readonly Improvements improvements;
    private PathFinder? paths;

    /// <summary>Makes the tree with these edge numbers, in O(m log n).</summary>
    /// <exception cref="InvalidSolutionException">The edges are not a spanning tree.</exception>
    public LeafTree(Graph graph, ReadOnlySpan<int> edges)
        : this(graph, SimpleGraph.Of(graph), new ScatterParameters()) => Load(edges);

    internal LeafTree(Graph graph, SimpleGraph simple, ScatterParameters parameters)
    {
        (Graph, this.simple) = (graph, simple);
        improvements = new Improvements(simple, parameters.FirstChord, parameters.DroppedEdge);
        Tree = new RootedTree(graph.VertexCount);
    }

    /// <summary>The graph that it spans.</summary>
    public Graph Graph { get; }

    /// <summary>Each vertex's degree in the tree. The span follows every change.</summary>
    public ReadOnlySpan<int> Degrees => Tree.Degree;

    /// <summary>The number of leaves, counted in O(n).</summary>
    public int Leaves => Tree.Leaves;

    internal RootedTree Tree { get; set; }

    /// <summary>Becomes the tree with these edge numbers, in O(n).</summary>
    /// <exception cref="InvalidSolutionException">The edges are not a spanning tree.</exception>
    public void Load(ReadOnlySpan<int> edges)
    {
        TreeChecker.Require(Graph, edges, Graph.VertexCount - 1);
        Tree.CopyFrom(Rooted(Graph, edges));
    }

    /// <summary>A new array of the tree's edge numbers; of parallel edges, the first.</summary>
    public int[] ToEdges() => Tree.EdgesIn(Graph);

    /// <summary>True if the tree joins the two vertices directly. O(1).</summary>
    public bool HasEdge(int u, int v) => Tree.HasEdge(u, v);

    /// <summary>
    /// The vertices from one end to the other, in time proportional to their number. The span lasts until the next call, and
    /// describes the tree until the next change.
    /// </summary>
    public ReadOnlySpan<int> Path(int from, int to) => (paths ??= new(Graph.VertexCount)).Between(Tree, from, to);

    /// <summary>By how much <see cref="Exchange"/> would change the number of leaves. O(1).</summary>
    public int LeafDelta(ReadOnlySpan<int> path, int cut)
    {
        // An end of the chord that also loses an edge keeps its degree.
        var delta = cut == 0 ? 0 : Change(path[0], +1) + Change(path[cut], -1);
        return cut == path.Length - 2 ? delta : delta + Change(path[^1], +1) + Change(path[cut + 1], -1);

        int Change(int vertex, int step) => (Degrees[vertex] + step == 1 ? 1 : 0) - (Degrees[vertex] == 1 ? 1 : 0);
    }

    /// <summary>
    /// Adds the graph's edge between the ends of a <see cref="Path"/>, and drops the one from path[cut] to path[cut + 1], in time
    /// proportional to the path.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// This is no path of the present tree, or the graph has no edge between its ends.
    /// </exception>
    public void Exchange(ReadOnlySpan<int> path, int cut)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)cut, (uint)Math.Max(0, path.Length - 1), nameof(cut));
        if (simple.Neighbours(path[0]).BinarySearch(path[^1]) < 0)
            throw new ArgumentException("The graph has no edge between the ends of this path.", nameof(path));
        for (var i = 1; i < path.Length; i++)
        {
            if (!HasEdge(path[i - 1], path[i]) || (i > 1 && path[i] == path[i - 2]))
                throw new ArgumentException("This is no path of the tree. Ask for it again after each change.", nameof(path));
        }

        if (path.Length > 2)
            Tree.Exchange(path, cut);
    }

    /// <summary>The paper's IMPROVEMENT1, in O(m): a leaf moves under a sibling leaf. It never adds a leaf.</summary>
    public void JoinSiblingLeaves() => improvements.JoinSiblingLeaves(Tree);

    /// <summary>
    /// The paper's IMPROVEMENT2: each leaf gains a chord, and the cycle is broken at a branch vertex. It never adds a leaf. It
    /// draws from the context, and ends early when time is up.
    /// </summary>
    public void ExchangeAtBranches(SolveContext context) => improvements.ExchangeAtBranches(Tree, context);

    /// <summary>The caller has checked that the edges are a spanning tree.</summary>
    internal static RootedTree Rooted(Graph graph, ReadOnlySpan<int> edges)
    {
        var tree = new RootedTree(graph.VertexCount);
        tree.SetEdges(Array.ConvertAll(edges.ToArray(), edge => (graph.Tails[edge], graph.Heads[edge])));
        return tree;
    }
}
