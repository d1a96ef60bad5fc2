using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Branch and bound over <see cref="SubmodularBound"/>: least bound first, and depth first while memory is short. It branches on
/// edges and, if the root has a <see cref="Band"/>, on whether a vertex is in the core.
/// </summary>
internal sealed class BestFirstSearch
{
    private const long MemoryLimit = 128 << 20;

    // A vertex of mean degree is this much more promising than an edge with the same record.
    private const double VertexWorth = 3;

    // A node is tightened again while the last time closed this much for each unit of gap that is left.
    private const double WorthRepeating = 0.6;

    private readonly SubmodularBound relaxation;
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

    public BestFirstSearch(IntervalGraph intervals, Subproblem root, RegretIncumbent incumbent, SolveContext context)
    {
        (this.incumbent, this.context) = (incumbent, context);
        relaxation = new SubmodularBound(root.Band?.Narrowed ?? intervals, incumbent, context);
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
        while (branchings > 0 && Take() is { } node)
        {
            if (node.Bound >= incumbent.Cutoff)
                continue;
            if (!context.NextIteration())
            {
                Keep(node);
                return false;
            }

            Branch(node);
            branchings--;
        }

        return true;
    }

    private void Branch(Subproblem node)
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

        var onVertex = vertex >= 0 && vertexScore >= edgeScore;
        foreach (var up in (ReadOnlySpan<bool>)[false, true])
        {
            var child = onVertex ? node.CoreChild(vertex, outside: up) : node.Child(index, include: up);
            Explore(child);
            var gain = Math.Min(child.Bound, incumbent.Regret) - node.Bound;
            if (onVertex)
                vertexCosts.Learn(vertex, node.Vertices[vertex].Share, up, gain);
            else
                edgeCosts.Learn(node.Free[index].Edge, node.Free[index].Share, up, gain);
            Keep(child);
        }
    }

    private void Explore(Subproblem node)
    {
        for (var round = 0; !context.TimeIsUp; round++)
        {
            var before = node.Bound;
            relaxation.Tighten(node, steps, inheritedSteps + (round * steps));
            var gap = incumbent.Cutoff - node.Bound;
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
}
