namespace TreeLab.Core;

/// <summary>
/// The minimum spanning tree of a connected graph whose costs change one edge at a time. A falling edge may displace the heaviest
/// edge of its cycle; a rising edge may give way to the lightest edge across its cut. Nothing is allocated after construction,
/// unless more than 64 changes await <see cref="Commit"/>. It is for one thread, and costs must be finite.
/// </summary>
public sealed class IncrementalMst
{
    private const int None = -1;
    private readonly Graph graph;
    private readonly ExchangeTree tree;
    private readonly double[] costs;
    private readonly Stack<Change> pending = new(64);

    // Each vertex's edges by ascending cost, so that the search across a cut can stop early.
    private readonly int[] start;
    private readonly Arc[] arcs;

    /// <summary>Copies a cost for each edge, and finds the first tree in O(m log m).</summary>
    /// <exception cref="ArgumentException">The graph is not connected, or the costs do not fit it.</exception>
    public IncrementalMst(Graph graph, ReadOnlySpan<double> costs)
    {
        this.costs = costs.ToArray();
        this.graph = graph;
        ArgumentOutOfRangeException.ThrowIfNotEqual(costs.Length, graph.EdgeCount);
        var forest = Kruskal.MinimumForest(graph, costs);
        tree =
            forest.Length == graph.VertexCount - 1
                ? new ExchangeTree(graph, forest)
                : throw new ArgumentException("The graph is not connected.", nameof(graph));
        foreach (var edge in tree.Edges)
            Weight += costs[edge];

        start = new int[graph.VertexCount + 1];
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            start[graph.Tails[e]]++;
            start[graph.Heads[e]]++;
        }

        for (var v = 1; v < start.Length; v++)
            start[v] += start[v - 1];
        arcs = new Arc[2 * graph.EdgeCount];
        var order = EdgeOrder.Ascending(costs);
        for (var i = order.Length - 1; i >= 0; i--)
        {
            int edge = order[i],
                tail = graph.Tails[edge],
                head = graph.Heads[edge];
            arcs[--start[tail]] = new Arc(costs[edge], edge, head);
            arcs[--start[head]] = new Arc(costs[edge], edge, tail);
        }
    }

    /// <summary>The tree's weight, as a running sum, in which rounding errors add up.</summary>
    public double Weight { get; private set; }

    /// <summary>The tree's edges, in no particular order. The span follows every change.</summary>
    public ReadOnlySpan<int> Edges => tree.Edges;

    /// <summary>
    /// By how much the weight would change if the edge had that cost. It changes nothing. A falling edge outside the tree takes
    /// the length of its cycle, a rising tree edge at most the edges at the smaller side of its cut, and any other O(1).
    /// </summary>
    public double Delta(int edge, double cost) => Delta(edge, cost, out _);

    /// <summary>
    /// Changes a cost, and returns the change in weight. It takes <see cref="Delta(int, double)"/> and O(n) more at worst.
    /// </summary>
    public double Set(int edge, double cost)
    {
        var delta = Delta(edge, cost, out var partner);
        pending.Push(new Change(edge, partner, costs[edge], Weight));
        Trade(edge, partner);
        Reprice(edge, cost);
        Weight += delta;
        return delta;
    }

    /// <summary>Makes the changes so far permanent.</summary>
    public void Commit() => pending.Clear();

    /// <summary>Takes back every change since the last <see cref="Commit"/>.</summary>
    public void Undo()
    {
        while (pending.TryPop(out var change))
        {
            Trade(change.Edge, change.Partner);
            Reprice(change.Edge, change.Cost);
            Weight = change.Weight;
        }
    }

    private double Delta(int edge, double cost, out int partner)
    {
        if (tree.Contains(edge))
        {
            partner = cost > costs[edge] ? LightestAcross(edge, cost) : None;
            return (partner == None ? cost : costs[partner]) - costs[edge];
        }

        partner = cost < costs[edge] ? HeaviestAround(edge, cost) : None;
        return partner == None ? 0 : cost - costs[partner];
    }

    private int HeaviestAround(int edge, double above)
    {
        var heaviest = None;
        foreach (var other in tree.Cycle(edge))
        {
            if (costs[other] > above)
                (heaviest, above) = (other, costs[other]);
        }

        return heaviest;
    }

    private int LightestAcross(int edge, double below)
    {
        var lightest = None;
        foreach (var vertex in tree.SmallerSide(edge))
        {
            for (var i = start[vertex]; i < start[vertex + 1] && arcs[i].Cost < below; i++)
            {
                if (arcs[i].Edge != edge && !tree.IsBeside(vertex, arcs[i].Neighbour))
                    (lightest, below) = (arcs[i].Edge, arcs[i].Cost);
            }
        }

        return lightest;
    }

    private void Reprice(int edge, double cost)
    {
        costs[edge] = cost;
        foreach (var vertex in (ReadOnlySpan<int>)[graph.Tails[edge], graph.Heads[edge]])
        {
            var list = arcs.AsSpan(start[vertex]..start[vertex + 1]);
            var at = 0;
            while (list[at].Edge != edge)
                at++;
            var moved = list[at] with { Cost = cost };
            for (; at > 0 && list[at - 1].Cost > cost; at--)
                list[at] = list[at - 1];
            for (; at + 1 < list.Length && list[at + 1].Cost < cost; at++)
                list[at] = list[at + 1];
            list[at] = moved;
        }
    }

    private void Trade(int edge, int partner)
    {
        if (partner == None)
            return;
        if (tree.Contains(edge))
            tree.Exchange(edge, partner);
        else
            tree.Exchange(partner, edge);
    }

    private readonly record struct Arc(double Cost, int Edge, int Neighbour);

    private readonly record struct Change(int Edge, int Partner, double Cost, double Weight);
}
