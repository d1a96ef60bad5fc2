namespace TreeLab.Statistics;

/// <summary>A two-sided test: either a statistic with its p-value, or the reason why there is none. Never NaN.</summary>
public sealed record TestResult
{
    private TestResult() { }

    /// <summary>The test statistic, if testable.</summary>
    public double? Statistic { get; private init; }

    /// <summary>The p-value, if testable.</summary>
    public double? P { get; private init; }

    /// <summary>Why the data cannot be tested; null if they can.</summary>
    public string? NotTestable { get; private init; }

    /// <summary>
    /// For a rank test, the statistic in standard deviations from its mean: negative if the first group is lower.
    /// </summary>
    internal double? Z { get; init; }

    /// <summary>True when the data could be tested and p is below <paramref name="level"/>.</summary>
    public bool IsSignificant(double level = 0.05) => P < level;

    internal static TestResult Of(double statistic, double p) => new() { Statistic = statistic, P = Math.Clamp(p, 0, 1) };

    internal static TestResult Untestable(string reason) => new() { NotTestable = reason };
}
