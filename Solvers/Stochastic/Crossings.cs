using TreeLab.Core;

namespace TreeLab.Stochastic;

/// <summary>
/// The breakpoints at which two lines mean + x variance cross, for x rising from 0, in O(log m) each and O(m) memory. The next
/// crossing is always between neighbours in the present order of the lines. So when many lines meet in one point, they are handed
/// out as a series of swaps of neighbours, and rounding can never produce an inconsistent order.
/// </summary>
internal sealed class Crossings
{
    private readonly NormalGraph normals;
    private readonly int[] order;

    // A tournament over the gaps between neighbours: node i holds the earlier of nodes 2i and 2i + 1.
    private readonly (double X, int Gap)[] earliest;

    private Crossings(NormalGraph normals, int[] order)
    {
        (this.normals, this.order) = (normals, order);
        earliest = new (double, int)[Math.Max(2, 2 * order.Length)];
        Array.Fill(earliest, (double.PositiveInfinity, 0));
        for (var gap = 0; gap < order.Length; gap++)
            earliest[order.Length + gap] = (Breakpoint(gap), gap);
        for (var node = order.Length - 1; node > 0; node--)
            Replay(node);
    }

    /// <summary>The edges, lightest first, just beyond the last crossing.</summary>
    public ReadOnlySpan<int> Order => order;

    /// <summary>The x of the next crossing.</summary>
    public double NextBreakpoint => earliest[1].X;

    public bool HasNext => NextBreakpoint < double.PositiveInfinity;

    /// <summary>Orders the lines just beyond x = 0. Null if there is no time for that.</summary>
    public static Crossings? Start(NormalGraph normals, SolveContext context)
    {
        // No stage can be interrupted, and each takes about as long as the run so far.
        bool IsShortOfTime() => context.RemainingSeconds <= context.Seconds;
        int[] order = [.. Enumerable.Range(0, normals.Graph.EdgeCount)];
        foreach (var key in (double[][])[normals.Variances, normals.Means])
        {
            if (IsShortOfTime())
                return null;
            EdgeOrder.Sort(order, key);
        }

        return IsShortOfTime() ? null : new Crossings(normals, order);
    }

    /// <summary>Passes the next crossing, after which <c>Rising</c> is the heavier of the two.</summary>
    public (int Rising, int Falling) Next()
    {
        var gap = earliest[1].Gap;
        var (rising, falling) = (order[gap], order[gap + 1]);
        (order[gap], order[gap + 1]) = (falling, rising);
        int first = order.Length + Math.Max(0, gap - 1),
            last = order.Length + gap + 1;
        for (var node = first; node <= last; node++)
            earliest[node].X = Breakpoint(node - order.Length);
        while (last > 1)
        {
            (first, last) = (Math.Max(1, first / 2), last / 2);
            for (var node = last; node >= first; node--)
                Replay(node);
        }

        return (rising, falling);
    }

    // The paper's R(i, j).
    private double Breakpoint(int gap)
    {
        if (gap + 1 == order.Length)
            return double.PositiveInfinity;
        int i = order[gap],
            j = order[gap + 1];
        var closing = normals.Variances[i] - normals.Variances[j];
        return closing > 0 ? Math.Min(double.MaxValue, (normals.Means[j] - normals.Means[i]) / closing) : double.PositiveInfinity;
    }

    private void Replay(int node) =>
        earliest[node] = earliest[(2 * node) + (earliest[(2 * node) + 1].X < earliest[2 * node].X ? 1 : 0)];
}
