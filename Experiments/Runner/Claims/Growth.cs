using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>"It grows no faster than a power": each graph's value against its size, which stands beside it.</summary>
public sealed record Growth(double Exponent) : Rule
{
    internal override string Text =>
        $"Reproduced if the 95% interval of the fitted exponent lies below {Units.Bare(Exponent)}, and not reproduced if it lies "
        + "above.";

    internal override string Show(IReadOnlyList<Measurement> sample) => $"exponent {Numbers.Fixed(Fit(sample)?.Slope, 2)}";

    internal override Outcome Apply(IReadOnlyList<Measurement> sample) =>
        sample.Count >= FewestGraphs && Fit(sample)?.SlopeInterval is { } interval
            ? new(
                SideOf(interval, Exponent, Side.Below),
                Invariant($"95% interval of the exponent: {interval.Low:F2} to {interval.High:F2}, {sample.Count} graphs"),
                interval
            )
            : TooFew(sample.Count);

    private static LinearFit? Fit(IReadOnlyList<Measurement> sample) =>
        LinearFit.Of([.. sample.Select(one => Math.Log(one.Beside))], [.. sample.Select(one => Math.Log(one.Value))]);
}
