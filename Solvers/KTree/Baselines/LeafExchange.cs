using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>The local search of all three metaheuristic baselines: add one edge at the frontier and drop one at a leaf.</summary>
internal sealed class LeafExchange(RankedGraph ranked, SolveContext context)
{
    private readonly double[] weights = ranked.Weights;
    private readonly long[] tabuUntil = new long[ranked.Graph.EdgeCount];
    private readonly PrimForest spanner = new(ranked);
    private long now;

    /// <summary>
    /// Reconnects the tree's vertices by their minimum spanning tree and takes the best exchange, while either helps.
    /// </summary>
    public void Descend(Subtree tree)
    {
        for (var improved = true; improved && !context.TimeIsUp;)
        {
            context.Improved(tree.Weight);
            spanner.Clear();
            spanner.Prefer(tree.Edges, tier: 0);
            spanner.Grow(ranked.Graph.Tails[tree.Edges[0]], ranked.K + 1);
            tree.Load(spanner.Edges[1..]);
            improved = false;
            for (; BestMoveAt(tree, long.MaxValue) is var move && Change(move) < 0; improved = true)
                Apply(tree, move);
        }
    }

    /// <summary>
    /// Tabu search: an edge that was just added or dropped stays so, unless moving it gives a new best. The tenure grows while
    /// nothing improves, and the search ends when it reaches its maximum. The tree ends as the best that was seen.
    /// </summary>
    public void TabuSearch(Subtree tree, BestTree local, int patience)
    {
        var (n, k) = (ranked.Vertices.Length, ranked.K);
        var longest = Math.Max(1, Math.Min(n / 5, Math.Min(k / 3, (n - k) / 3)));
        var shortest = Math.Max(1, longest / 8);
        var increment = ((longest - shortest) / 4) + 1;
        now += n;
        local.Forget();
        local.Offer(tree);
        for (var (tenure, idle) = (shortest, 0); tenure <= longest && (++now % 256 != 0 || !context.TimeIsUp);)
        {
            var move = BestMove(tree, local.Weight - tree.Weight);
            if (move.In < 0)
                break;
            Apply(tree, move);
            tabuUntil[move.In] = tabuUntil[move.Out] = now + 1 + tenure + context.Random.Next(2);
            if (local.Offer(tree))
                (tenure, idle) = (shortest, 0);
            else if (++idle >= patience)
                (tenure, idle) = (tenure + increment, 0);
        }

        tree.Load(local.Edges);
        Descend(tree);
    }

    private static void Apply(Subtree tree, (int In, int Out) move)
    {
        tree.Add(move.In);
        tree.RemoveLeaf(move.Out);
    }

    private double Change((int In, int Out) move) => move.In < 0 ? double.PositiveInfinity : weights[move.In] - weights[move.Out];

    /// <summary>
    /// The best of all moves if it changes the weight by less than <paramref name="aspiration"/>, else the best not tabu.
    /// </summary>
    private (int In, int Out) BestMove(Subtree tree, double aspiration) =>
        BestMoveAt(tree, long.MaxValue) is var move && Change(move) < aspiration ? move : BestMoveAt(tree, now);

    // The lightest edge in and the heaviest leaf out, unless the one hangs from the other.
    private (int In, int Out) BestMoveAt(Subtree tree, long time)
    {
        var (best, leaf) = ((In: -1, Out: -1), weights.Length);
        for (var tried = 0; tried < 2; tried++)
        {
            do leaf = tree.LeafEdges.Before(leaf);
            while (leaf >= 0 && tabuUntil[leaf] > time);
            if (leaf < 0)
                break;

            var (edge, leaving, clashed) = (tree.Frontier.First, tree.LeafOf(leaf), false);
            for (; edge >= 0; edge = tree.Frontier.After(edge))
            {
                if (tabuUntil[edge] > time)
                    continue;
                if (ranked.Graph.Tails[edge] != leaving && ranked.Graph.Heads[edge] != leaving)
                    break;
                clashed = true;
            }

            if (Change((edge, leaf)) < Change(best))
                best = (edge, leaf);
            if (!clashed)
                break;
        }

        return best;
    }
}
