using System.Runtime.InteropServices;
using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Lower bounds from the submodularity of regret. Lower the free edges from their upper to their lower bounds one at a time, in
/// any order, and note what each saves the adversary. Savings only shrink as more edges are lowered, so the adversary gains at
/// least the noted savings of whichever edges a tree leaves out. That is a linear function below the regret, and one spanning
/// tree minimises it. Averages of such functions are valid too; fictitious play between orders and trees finds a good average. A
/// step takes O(k log n) for k free edges. docs/robust.md has the proof. For nodes with a <see cref="Band"/>, give it the
/// narrowed intervals.
/// </summary>
internal sealed class SubmodularBound(IntervalGraph intervals, RegretIncumbent incumbent, SolveContext context)
{
    private const int EdgesPerPoll = 4096;

    // Beside a band, the narrowed intervals matter little, and one order serves several steps.
    private const int StepsPerOrder = 5;
    private readonly Dendrogram adversary = new(intervals.Graph.VertexCount);
    private int unpolled;

    /// <summary>
    /// Raises the node's bound by up to <paramref name="steps"/> steps, offers its cheapest tree to the incumbent, and decides
    /// the edges on which all better trees agree. The node's present function counts as <paramref name="memory"/> earlier steps.
    /// </summary>
    public void Tighten(Subproblem node, int steps, int memory)
    {
        if ((node.Propagate() ? new Play(intervals, node, Contract(node)) : null) is not { } play || !play.FindCheapestTree())
        {
            node.Bound = double.PositiveInfinity;
            return;
        }

        var (bestBound, bestConstant) = (play.Bound, play.Constant);
        double[] bestWeights = [.. play.Weights];
        for (var step = 0; step < steps && bestBound < incumbent.Cutoff; step++)
        {
            var rate = 2.0 / (2 + memory + step);
            if ((play.Core is null || step % StepsPerOrder == 0) && !FindSavings(play, node))
                break;
            play.AverageInSavings(rate);
            play.FindCheapestTree();
            play.AverageInTree(rate);
            if (play.Bound > bestBound)
            {
                (bestBound, bestConstant) = (play.Bound, play.Constant);
                play.Weights.CopyTo(bestWeights, 0);
                play.Core?.Save();
            }
        }

        node.Bound = Math.Max(node.Bound, bestBound);
        if (node.Bound >= incumbent.Cutoff || context.TimeIsUp)
            return;
        bestWeights.CopyTo(play.Weights, 0);
        play.Core?.Restore(node);
        node.Constant = play.Constant = bestConstant;
        play.FindCheapestTree();
        OfferTree(play, node);
        DecideEdges(play, node);
        DecideVertices(play, node);
    }

    // Contracts the included edges, and excludes the free edges that would close a cycle with them.
    private Minor Contract(Subproblem node)
    {
        var edges = Array.ConvertAll(node.Free, free => free.Edge);
        var minor = Minor.Of(intervals.Graph, CollectionsMarshal.AsSpan(node.Included), edges);
        var kept = new FreeEdge[minor.Original.Length];
        var count = 0;
        foreach (var free in node.Free)
        {
            if (count < kept.Length && minor.Original[count] == free.Edge)
                kept[count++] = free;
            else
                node.Decide(free, include: false);
        }

        node.Free = kept;
        return minor;
    }

    // Edges that trees rarely use are lowered first: they then take the savings, which leaves the used ones dear.
    private bool FindSavings(Play play, Subproblem node)
    {
        adversary.CopyFrom(node.Adversary);
        foreach (var i in play.RarestFirst())
        {
            if (++unpolled % EdgesPerPoll == 0 && context.TimeIsUp)
                return false;
            play.Savings[i] = Lower(play.Minor.Original[i]);
        }

        return true;
    }

    private void OfferTree(Play play, Subproblem node)
    {
        adversary.CopyFrom(node.Adversary);
        var regret = play.IncludedRegret;
        for (var i = 0; i < play.InTree.Length; i++)
            regret += play.InTree[i] ? play.Upper[i] : Lower(play.Minor.Original[i]);
        if (!incumbent.MayBeBeatenBy(regret))
            return;
        int[] tree = [.. node.Included, .. play.Minor.Lift(play.Tree)];
        if (incumbent.MayBeBeatenBy(regret + (node.Band?.RegretOf(tree) ?? 0)))
            incumbent.Offer(tree);
    }

    // Reduced-cost fixing: an edge is decided if the cheapest tree that treats it otherwise reaches the cutoff.
    private void DecideEdges(Play play, Subproblem node)
    {
        var slack = incumbent.Cutoff - play.Bound;
        var penalties = play.Penalties();
        var free = new List<FreeEdge>();
        foreach (var i in play.CheapestFirst)
        {
            if (penalties[i] >= slack)
                node.Decide(play.FreeEdge(i), play.InTree[i]);
            else
                free.Add(play.FreeEdge(i));
        }

        // With every edge decided, only the tree just offered is left.
        node.Free = [.. free];
        if (free.Count == 0)
            node.Bound = double.PositiveInfinity;
    }

    private void DecideVertices(Play play, Subproblem node)
    {
        for (var v = 0; v < node.Vertices.Length; v++)
        {
            if (node.Vertices[v] is { IsOutside: null, Weight: var weight } && play.Bound + Math.Abs(weight) >= incumbent.Cutoff)
                node.Place(v, outside: weight < 0);
        }
    }

    private double Lower(int edge) =>
        adversary.Insert(intervals.Graph.Tails[edge], intervals.Graph.Heads[edge], intervals.Lower[edge]);
}
