using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// A tree and its regret under edge swaps. A swap changes two costs of the worst case, so the adversary's tree is updated.
/// It is for one thread, and allocates nothing after construction.
/// </summary>
public sealed class TreeRegret
{
    private readonly double[] lower,
        upper;
    private readonly IncrementalMst adversary;

    /// <summary>Starts from the tree with these edge numbers, in O(m log m).</summary>
    /// <exception cref="InvalidSolutionException">The edges are not a spanning tree.</exception>
    public TreeRegret(RobustInstance instance, ReadOnlySpan<int> tree)
        : this(instance.Intervals, Checked(instance, tree)) { }

    internal TreeRegret(IntervalGraph intervals, int[] tree)
    {
        (lower, upper) = (intervals.Lower, intervals.Upper);
        Tree = new ExchangeTree(intervals.Graph, tree);
        adversary = new IncrementalMst(intervals.Graph, intervals.Scenario(tree));
        Regret = tree.Sum(edge => upper[edge]) - adversary.Weight;
    }

    internal ExchangeTree Tree { get; }

    /// <summary>The tree's maximum regret, as a running sum, in which rounding errors add up.</summary>
    public double Regret { get; private set; }

    /// <summary>The tree's edges, in no particular order. The span follows every swap.</summary>
    public ReadOnlySpan<int> Edges => Tree.Edges;

    /// <summary>True for an edge of the tree. O(1).</summary>
    public bool Contains(int edge) => Tree.Contains(edge);

    /// <summary>The tree edges that an edge could replace. The span lasts until the next call of this method.</summary>
    public ReadOnlySpan<int> Cycle(int edge) => Tree.Cycle(edge);

    /// <summary>What adding an edge alone would cost. No swap adds it for less.</summary>
    internal double CostOfAdding(int edge) => upper[edge] - adversary.Delta(edge, upper[edge]);

    /// <summary>What removing a tree edge alone would save, which is at most its upper bound.</summary>
    internal double GainOfRemoving(int edge) => upper[edge] + adversary.Delta(edge, lower[edge]);

    /// <summary>
    /// The change in regret if <paramref name="entering"/>, which is not in the tree, replaced an edge of its <see cref="Cycle"/>.
    /// For any other pair the value means nothing. It changes nothing, and takes two updates of an <see cref="IncrementalMst"/>.
    /// </summary>
    public double SwapDelta(int leaving, int entering)
    {
        var delta = -upper[leaving] - adversary.Set(leaving, lower[leaving]) + CostOfAdding(entering);
        adversary.Undo();
        return delta;
    }

    /// <summary>Makes that swap. It ends the life of the span that <see cref="Cycle"/> gave.</summary>
    /// <exception cref="ArgumentException">The result would be no tree.</exception>
    public void Swap(int leaving, int entering)
    {
        if (Contains(entering) || !Cycle(entering).Contains(leaving))
            throw new ArgumentException("The entering edge must be outside the tree, and the leaving one on its cycle.");
        SwapUnchecked(leaving, entering);
    }

    internal void SwapUnchecked(int leaving, int entering)
    {
        Regret -= upper[leaving] + adversary.Set(leaving, lower[leaving]);
        Regret += upper[entering] - adversary.Set(entering, upper[entering]);
        adversary.Commit();
        Tree.Exchange(leaving, entering);
    }

    private static int[] Checked(RobustInstance instance, ReadOnlySpan<int> tree)
    {
        TreeChecker.Require(instance.Graph, tree, instance.TreeEdgeCount);
        return tree.ToArray();
    }
}
