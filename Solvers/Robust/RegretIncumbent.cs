using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>The best tree known for an interval graph, and the rule for when a lower bound rules out a better one.</summary>
internal sealed class RegretIncumbent
{
    // What rounding can do to a bound, as a share of the costs summed in it.
    private const double Rounding = 1e-12;

    // Without a step, regrets this close count as equal. It is half of what Objectives.AreEqual allows.
    private const double Tolerance = 5e-10;

    private readonly IntervalGraph intervals;
    private readonly Action<double> onGain;
    private readonly double step;

    /// <summary>
    /// Starts from <paramref name="tree"/>. <paramref name="onGain"/> hears by how much each later tree is better.
    /// </summary>
    public RegretIncumbent(IntervalGraph intervals, int[] tree, Action<double> onGain)
    {
        (this.intervals, this.onGain) = (intervals, onGain);
        (Tree, Regret) = (tree, intervals.WorstCase(tree).Regret);
        step = Granularity.Of([.. intervals.Lower, .. intervals.Upper]);
        Magnitude = tree.Sum(edge => Math.Abs(intervals.Lower[edge]) + Math.Abs(intervals.Upper[edge]));
    }

    /// <summary>A copy for another thread, whose gains nobody hears of.</summary>
    public RegretIncumbent(RegretIncumbent other) =>
        (intervals, onGain, step, Magnitude, Tree, Regret) = (
            other.intervals,
            _ => { },
            other.step,
            other.Magnitude,
            other.Tree,
            other.Regret
        );

    /// <summary>The size of the costs that a bound sums: those of the first tree.</summary>
    public double Magnitude { get; }

    public int[] Tree { get; private set; }

    public double Regret { get; private set; }

    /// <summary>A computed bound at or above this leaves no room for a better tree.</summary>
    public double Cutoff => Regret == 0 ? double.NegativeInfinity : Regret + Error - Math.Max(step - Error, Tolerance * Regret);

    private double Error => Rounding * (Magnitude + Regret);

    /// <summary>What a computed bound proves: rounding error taken off, then raised to a regret that can occur.</summary>
    public double Proved(double bound)
    {
        if (bound >= Cutoff)
            return Regret;
        var safe = step > 4 * Error ? Math.Ceiling((bound - (2 * Error)) / step) * step : bound - Error;
        return safe > 0 ? Math.Min(safe, Regret) : 0;
    }

    /// <summary>Whether a tree deserves to be offered, given its regret as a solver computed it.</summary>
    public bool MayBeBeatenBy(double estimate) => estimate < Cutoff;

    /// <summary>Evaluates a tree from scratch, and keeps it if it is better.</summary>
    public void Offer(ReadOnlySpan<int> tree) => Keep(tree, intervals.WorstCase(tree).Regret);

    /// <summary>Takes the tree of a copy, or of the original, if it is better.</summary>
    public void Offer(RegretIncumbent other) => Keep(other.Tree, other.Regret);

    private void Keep(ReadOnlySpan<int> tree, double regret)
    {
        if (regret >= Regret)
            return;
        var gain = Regret - regret;
        (Tree, Regret) = (tree.ToArray(), regret);
        onGain(gain);
    }
}
