using MathNet.Numerics.Distributions;
using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>"It holds in most cases", or in all: each graph's value is 1 if it does, else 0.</summary>
public sealed record Share(double MoreThan) : Rule
{
    /// <summary>More than half.</summary>
    public static Share Most { get; } = new(0.5);

    /// <summary>For theorems. One counterexample refutes.</summary>
    public static Share All { get; } = new(1);

    internal override string Text =>
        this == All
            ? "Reproduced if it holds on every graph, and not reproduced if it fails on one."
            : $"Reproduced if the exact 95% interval of the share lies above {Units.Percent.Show(100 * MoreThan)}, and not "
                + "reproduced if it lies below.";

    internal override string Show(IReadOnlyList<Measurement> sample) => Invariant($"{Hits(sample)} of {sample.Count} graphs");

    internal override Outcome Apply(IReadOnlyList<Measurement> sample)
    {
        var (hits, misses) = (Hits(sample), sample.Count - Hits(sample));
        if (this == All && misses > 0)
            return new(Verdict.NotReproduced, Numbers.Count(misses, "counterexample"));
        if (sample.Count < FewestGraphs)
            return TooFew(sample.Count);
        if (this == All)
            return new(Verdict.Reproduced, "no counterexample");

        // Clopper and Pearson's interval.
        var interval = new Interval(
            hits == 0 ? 0 : Beta.InvCDF(hits, misses + 1, ErrorRate / 2),
            misses == 0 ? 1 : Beta.InvCDF(hits + 1, misses, 1 - (ErrorRate / 2))
        );
        var range = $"{Units.Percent.Show(100 * interval.Low)} to {Units.Percent.Show(100 * interval.High)}";
        return new(SideOf(interval, MoreThan, Side.Above), $"95% interval of the share: {range}", interval);
    }

    private static int Hits(IReadOnlyList<Measurement> sample) => sample.Count(one => one.Value != 0);
}
