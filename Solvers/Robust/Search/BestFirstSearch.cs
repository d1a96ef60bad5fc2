using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Branch and bound over <see cref="SubmodularBound"/>: least bound first, and depth first while memory is short. It branches on
/// edges and, if the root has a <see cref="Band"/>, on whether a vertex is in the core. Several threads share the
/// children of a batch of nodes in a fixed way, so that a run repeats.
/// </summary>
internal sealed class BestFirstSearch
{
    private const long MemoryLimit = 128 << 20;

    // A vertex of mean degree is this much more promising than an edge with the same record.
    private const double VertexWorth = 3;

    // A node is tightened again while the last time closed this much for each unit of gap that is left.
    private const double WorthRepeating = 0.6;

    // Enough to even out the threads' loads.
    private const int NodesPerThread = 8;

    private readonly (SubmodularBound Relaxation, RegretIncumbent Best)[] workers;
    private readonly List<Split> batch = [];
    private readonly RegretIncumbent incumbent;
    private readonly SolveContext context;
    private readonly PseudoCosts edgeCosts,
        vertexCosts;
    private readonly double[] vertexWorth;

    // The steps of one tightening, and how many the parent's function counts for.
    private readonly int steps,
        inheritedSteps;
    private readonly PriorityQueue<Subproblem, double> open = new();
    private readonly Stack<Subproblem> dive = new();
    private long bytes;

    public BestFirstSearch(
        IntervalGraph intervals,
        Subproblem root,
        RegretIncumbent incumbent,
        SolveContext context,
        int threads = 1
    )
    {
        (this.incumbent, this.context) = (incumbent, context);
        workers =
        [
            .. Enumerable
                .Range(0, threads)
                .Select(_ => threads == 1 ? incumbent : new RegretIncumbent(incumbent))
                .Select(best => (new SubmodularBound(root.Band?.Narrowed ?? intervals, best, context), best)),
        ];
        var graph = intervals.Graph;
        (edgeCosts, vertexCosts) = (new PseudoCosts(graph.EdgeCount), new PseudoCosts(root.Vertices.Length));
        var meanDegree = 2.0 * graph.EdgeCount / graph.VertexCount;
        vertexWorth = [.. root.Vertices.Select((_, v) => VertexWorth * Math.Pow(graph.Degree(v) / meanDegree, 1.5))];
        (steps, inheritedSteps) = root.Band is null ? (30, 20) : (50, 90);
        Keep(root);
    }

    /// <summary>The least bound of the nodes that are left.</summary>
    public double Bound =>
        dive.Select(node => node.Bound).Append(open.TryPeek(out _, out var least) ? least : double.PositiveInfinity).Min();

    /// <summary>Branches up to that many times, an iteration each. False if the budget ran out.</summary>
    public bool Advance(long branchings)
    {
        var (batchSize, hasBudget) = (workers.Length == 1 ? 1 : NodesPerThread * workers.Length, true);
        while (hasBudget && branchings > 0 && open.Count + dive.Count > 0)
        {
            batch.Clear();
            while (hasBudget && batch.Count < Math.Min(batchSize, branchings) && Take() is { } node)
            {
                if (node.Bound >= incumbent.Cutoff)
                    continue;
                hasBudget = context.NextIteration();
                if (hasBudget)
                    batch.Add(Choose(node));
                else
                    Keep(node);
            }

            ExploreBatch();
            batch.ForEach(LearnAndKeep);
            branchings -= batch.Count;
        }

        return hasBudget;
    }

    private Split Choose(Subproblem node)
    {
        var (index, edgeScore) = (0, double.NegativeInfinity);
        for (var i = 0; i < node.Free.Length; i++)
        {
            if (edgeCosts.Score(node.Free[i].Edge, node.Free[i].Share) is var score && score > edgeScore)
                (index, edgeScore) = (i, score);
        }

        var (vertex, vertexScore) = (-1, 0.0);
        for (var v = 0; v < node.Vertices.Length; v++)
        {
            if (
                node.Vertices[v] is { IsOutside: null, Share: var share }
                && vertexCosts.Score(v, share) * vertexWorth[v] is var score
                && score > vertexScore
            )
                (vertex, vertexScore) = (v, score);
        }

        return vertex >= 0 && vertexScore >= edgeScore ? new(node, OnVertex: true, vertex) : new(node, OnVertex: false, index);
    }

    private void ExploreBatch()
    {
        if (workers.Length == 1)
        {
            ExploreShare(0);
            return;
        }

        foreach (var worker in workers)
            worker.Best.Offer(incumbent);
        Parallel.For(0, workers.Length, ExploreShare);
        foreach (var worker in workers)
            incumbent.Offer(worker.Best);
    }

    // One side of a split is often the cheaper, so each thread gets both sides in turn.
    private void ExploreShare(int worker)
    {
        for (var i = 0; i < batch.Count; i++)
        {
            var (node, onVertex, index) = batch[i];
            for (var side = 0; side < 2; side++)
            {
                if ((i + side) % workers.Length != worker)
                    continue;
                var child = batch[i].Children[side] = onVertex
                    ? node.CoreChild(index, outside: side == 1)
                    : node.Child(index, include: side == 1);
                Explore(child, workers[worker].Relaxation, workers[worker].Best);
            }
        }
    }

    private void LearnAndKeep(Split split)
    {
        var (node, onVertex, index) = split;
        foreach (var (side, child) in split.Children.Index())
        {
            var gain = Math.Min(child.Bound, incumbent.Regret) - node.Bound;
            if (onVertex)
                vertexCosts.Learn(index, node.Vertices[index].Share, side == 1, gain);
            else
                edgeCosts.Learn(node.Free[index].Edge, node.Free[index].Share, side == 1, gain);
            Keep(child);
        }
    }

    private void Explore(Subproblem node, SubmodularBound relaxation, RegretIncumbent best)
    {
        for (var round = 0; !context.TimeIsUp; round++)
        {
            var before = node.Bound;
            relaxation.Tighten(node, steps, inheritedSteps + (round * steps));
            var gap = best.Cutoff - node.Bound;
            if (gap <= 0 || node.Bound - before < WorthRepeating * gap)
                break;
        }
    }

    private void Keep(Subproblem node)
    {
        if (node.Bound >= incumbent.Cutoff)
            return;
        if (bytes > MemoryLimit)
        {
            dive.Push(node);
            return;
        }

        bytes += node.Bytes;
        open.Enqueue(node, node.Bound);
    }

    private Subproblem? Take()
    {
        if (!dive.TryPop(out var node) && open.TryDequeue(out node, out _))
            bytes -= node.Bytes;
        return node;
    }

    /// <summary>A node with the vertex, or the place among its free edges, to branch on.</summary>
    private sealed record Split(Subproblem Node, bool OnVertex, int Index)
    {
        public Subproblem[] Children { get; } = new Subproblem[2];
    }
}
