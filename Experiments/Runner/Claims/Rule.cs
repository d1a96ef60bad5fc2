using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>What follows a number, such as "%" or " leaves".</summary>
public sealed record Units(string Suffix)
{
    /// <summary>A bare number.</summary>
    public static Units None { get; } = new("");

    /// <summary>Percent.</summary>
    public static Units Percent { get; } = new("%");

    /// <summary>Seconds.</summary>
    public static Units Seconds { get; } = new(" s");

    /// <summary>A value to three digits.</summary>
    public static string Bare(double value) => Numbers.Significant(Math.Abs(value) < 1e-9 ? 0 : value, 3);

    /// <summary>A value to three digits, with its unit.</summary>
    public string Show(double value) => Bare(value) + Suffix;
}

/// <summary>The side of a threshold that a claim asserts.</summary>
public enum Side
{
    /// <summary>Less than the threshold.</summary>
    Below = -1,

    /// <summary>More than the threshold.</summary>
    Above = 1,
}

/// <summary>What a rule makes of one sample: reproduced, not reproduced or inconclusive.</summary>
/// <param name="Verdict">The decision.</param>
/// <param name="Evidence">The interval, or why there is none.</param>
/// <param name="Interval">The interval that decided, by which two readings can be told apart.</param>
internal sealed record Outcome(Verdict Verdict, string Evidence, Interval? Interval = null)
{
    /// <summary>What the interval says, even where the rank test does not confirm it.</summary>
    public Verdict ByInterval { get; init; } = Verdict;
}

/// <summary>
/// Turns one measurement for each graph into a verdict. Where the truth lies just on its threshold, a rule decides in about
/// <see cref="ErrorRate"/> of all samples.
/// </summary>
public abstract record Rule
{
    internal const double ErrorRate = 0.05;

    /// <summary>Fewer graphs cannot reach that rate, even if all of them agree.</summary>
    public const int FewestGraphs = 6;

    /// <summary>The rule in words.</summary>
    internal abstract string Text { get; }

    /// <summary>The sample as one figure.</summary>
    internal abstract string Show(IReadOnlyList<Measurement> sample);

    internal abstract Outcome Apply(IReadOnlyList<Measurement> sample);

    private protected static string Word(Side side) => side == Side.Below ? "below" : "above";

    private protected static Outcome TooFew(int graphs) => new(Verdict.Inconclusive, Invariant($"too few graphs: {graphs}"));

    private protected static Verdict SideOf(Interval interval, double threshold, Side claimed) =>
        interval.Contains(threshold) ? Verdict.Inconclusive
        : interval.Low > threshold == (claimed == Side.Above) ? Verdict.Reproduced
        : Verdict.NotReproduced;

    /// <summary>
    /// Whether the mean lies on the claimed side. Student's interval trusts a few unequal graphs among many ties too much, so
    /// the signed-rank test must agree with it.
    /// </summary>
    private protected static Outcome TestMean(
        double[] values,
        double threshold,
        Side claimed,
        string name,
        Func<double, string> show
    )
    {
        if (values.Length < FewestGraphs)
            return TooFew(values.Length);
        var interval = Summary.Of(values).MeanInterval!.Value;
        double[] distances = [.. values.Select(value => value - threshold).Where(distance => Math.Abs(distance) > 1e-9)];
        if (distances.Length < FewestGraphs)
            return new(
                Verdict.Inconclusive,
                Invariant($"a ceiling: {distances.Length} of {values.Length} graphs differ"),
                interval
            );

        var evidence = Invariant(
            $"95% interval of the {name}: {show(interval.Low)} to {show(interval.High)}, {values.Length} graphs"
        );
        var verdict = SideOf(interval, threshold, claimed);
        return verdict.IsDecided() && !RanksConfirm(distances)
            ? new(Verdict.Inconclusive, $"{evidence}; the signed-rank test does not confirm it", interval)
            {
                ByInterval = verdict,
            }
            : new(verdict, evidence, interval);
    }

    private static bool RanksConfirm(double[] distances)
    {
        var test = RankTests.Wilcoxon(distances, new double[distances.Length]);
        var evenSplit = distances.Length * (distances.Length + 1.0) / 4;
        return test.P < ErrorRate && test.Statistic > evenSplit == distances.Average() > 0;
    }
}
