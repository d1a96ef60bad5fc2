using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// A range of costs that holds no end of an interval. Throughout it, the edges that cost less in a tree's worst case are the same:
/// its links. They are the edges below the band, and those across it that the tree leaves out. So the tree's regret is its regret
/// with the band cut out of the cost axis, plus the band's width times the rank of the links, less that width for each of its own
/// edges below the band. The vertices that links join to the <see cref="Hub"/> are the core.
/// </summary>
internal sealed class Band
{
    // The band must make up this share of the summed widths of all intervals.
    private const double LeastShare = 0.3;
    private const double MostMagnitudes = 10;
    private readonly IntervalGraph intervals;

    private Band(IntervalGraph intervals, double floor, double ceiling)
    {
        (this.intervals, Floor, Width) = (intervals, floor, ceiling - floor);
        double[] Narrow(double[] costs) => Array.ConvertAll(costs, cost => cost > floor ? floor + (cost - ceiling) : cost);
        Narrowed = intervals with { Lower = Narrow(intervals.Lower), Upper = Narrow(intervals.Upper) };
        var graph = intervals.Graph;
        Hub = Enumerable.Range(0, graph.VertexCount).MaxBy(v => graph.IncidentEdges(v).ToArray().Count(edge => !IsAbove(edge)));
    }

    public double Floor { get; }

    public double Width { get; }

    /// <summary>The intervals with the band cut out.</summary>
    public IntervalGraph Narrowed { get; }

    /// <summary>A vertex of the highest degree, which good trees leave in a large core.</summary>
    public int Hub { get; }

    /// <summary>
    /// The band that covers most of the intervals. Null if that is too little to matter, or if sums of its costs would dwarf the
    /// <paramref name="magnitude"/> from which rounding error is estimated.
    /// </summary>
    public static Band? Of(IntervalGraph intervals, double magnitude)
    {
        double[] ends = [.. intervals.Lower, .. intervals.Upper];
        var order = EdgeOrder.Ascending(ends);
        var (best, most, total) = (0, 0.0, 0.0);
        for (int i = 0, across = 0; i + 1 < order.Length; i++)
        {
            across += order[i] < intervals.Lower.Length ? 1 : -1;
            var covered = across * (ends[order[i + 1]] - ends[order[i]]);
            (best, most, total) = (covered > most ? i : best, Math.Max(most, covered), total + covered);
        }

        if (most <= LeastShare * total)
            return null;
        var (floor, ceiling) = (ends[order[best]], ends[order[best + 1]]);
        var sums = (Math.Abs(floor) + Math.Abs(ceiling)) * intervals.Graph.VertexCount;
        return sums <= MostMagnitudes * magnitude ? new Band(intervals, floor, ceiling) : null;
    }

    public bool IsBelow(int edge) => intervals.Upper[edge] <= Floor;

    public bool IsAbove(int edge) => intervals.Lower[edge] > Floor;

    /// <summary>The part of a tree's regret that the narrowed intervals lack.</summary>
    public double RegretOf(int[] tree)
    {
        var (graph, inTree) = (intervals.Graph, new bool[intervals.Graph.EdgeCount]);
        foreach (var edge in tree)
            inTree[edge] = true;
        var linked = new DisjointSets(graph.VertexCount);
        for (var e = 0; e < inTree.Length; e++)
        {
            if (IsBelow(e) || !(IsAbove(e) || inTree[e]))
                linked.Union(graph.Tails[e], graph.Heads[e]);
        }

        return Width * (graph.VertexCount - linked.Count - tree.Count(IsBelow));
    }
}
