using TreeLab.Core;
using TreeLab.Robust;

namespace TreeLab.Exact;

/// <summary>
/// The master problem of <see cref="RegretBenders"/>: a tree at its upper bounds, minus one column for what the adversary pays.
/// Each answer of the adversary limits that column, by a cut that is lifted as in <see cref="SubmodularBound"/>.
/// </summary>
internal sealed class BendersMaster : CutModel
{
    // What rounding can do to a cut, as a share of the costs summed in it.
    private const double Rounding = 1e-14;
    private readonly IntervalGraph intervals;
    private readonly Arborescence arcs;
    private readonly RowBuilder row = new();
    private readonly double[] lower;
    private readonly Dendrogram atUpperBounds;
    private readonly int adversaryCost;

    // The adversary's column counts in this unit, so that its cuts have coefficients of one size whatever the costs.
    private readonly double unit;

    public BendersMaster(WeakGraph weak)
    {
        intervals = weak.Intervals;
        arcs = new Arborescence(weak.Graph, root: 0);
        ObjectiveStep = Granularity.Of([.. intervals.Lower, .. intervals.Upper]);

        // Both trees have as many edges, so an offset cancels.
        var offset = intervals.Lower.Min();
        lower = Array.ConvertAll(intervals.Lower, cost => cost - offset);
        unit = Math.ScaleB(1, Math.ILogB(intervals.Upper.Zip(intervals.Lower, (high, low) => high - low).Max()));
        atUpperBounds = new Dendrogram(weak.Graph.VertexCount);
        for (var e = 0; e < lower.Length; e++)
            atUpperBounds.Insert(weak.Graph.Tails[e], weak.Graph.Heads[e], intervals.Upper[e] - offset);

        Columns.AddRange(arcs.Columns(edge => intervals.Upper[edge] - offset));
        adversaryCost = Columns.Count;
        Columns.Add(new Column(-unit, Upper: 2 * atUpperBounds.Weight / unit, IsInteger: false));
        for (var v = 1; v < weak.Graph.VertexCount; v++)
            Rows.Add(arcs.At(v, outward: false).EqualTo(1));
        for (var strong = 0; strong < weak.StrongCount; strong++)
            Rows.Add(row.Add(2 * strong).Add((2 * strong) + 1).EqualTo(1));
    }

    public override void Separate(ReadOnlySpan<double> x, BranchAndCut search, List<Row> cuts)
    {
        arcs.Separate(x, search.Context, cuts);
        var use = new double[lower.Length];
        for (var e = 0; e < use.Length; e++)
            use[e] = x[2 * e] + x[(2 * e) + 1];

        // Lowered one by one from their upper bounds, edges save the adversary less the later they come. So whichever edges
        // we leave out save it at least what they save in this order, and exactly that if they are the first.
        var (graph, adversary) = (intervals.Graph, atUpperBounds.Clone());
        foreach (var edge in EdgeOrder.Ascending(use))
        {
            var saving = adversary.Insert(graph.Tails[edge], graph.Heads[edge], lower[edge]);
            row.Add(2 * edge, -saving).Add((2 * edge) + 1, -saving);
        }

        var cut = row.Add(adversaryCost, unit).AtMost(adversary.Weight + (Rounding * atUpperBounds.Weight));
        if (cut.Violation(x) > Integrality * unit)
            cuts.Add(cut);
    }

    public override Incumbent Decode(ReadOnlySpan<double> x)
    {
        var tree = arcs.HeaviestTree(x);
        return new(tree, intervals.WorstCase(tree).Regret);
    }

    public override void FindTrees(ReadOnlySpan<double> x, BranchAndCut search) => search.Offer(Decode(x));
}
