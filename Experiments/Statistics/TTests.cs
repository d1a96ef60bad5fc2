namespace TreeLab.Statistics;

/// <summary>The outcome of a t-test.</summary>
/// <param name="Difference">The first mean minus the second; null without data.</param>
/// <param name="Interval">The interval of the difference, if testable.</param>
/// <param name="Test">t and p.</param>
public sealed record MeanDifference(double? Difference, Interval? Interval, TestResult Test)
{
    internal (double StandardError, double Df)? Precision { get; init; }

    /// <summary>Bonferroni's interval: all of that many hold together with 95% confidence.</summary>
    internal Interval? IntervalAmong(int comparisons) =>
        Precision is var (error, df)
            ? Statistics.Interval.Around(Difference!.Value, error * Tails.StudentCritical(0.05 / comparisons, df))
            : null;
}

/// <summary>Student's t-tests, as R's <c>t.test</c>.</summary>
public static class TTests
{
    /// <summary>Independent samples whose variances may differ.</summary>
    public static MeanDifference Welch(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        Sample.RequireFinite(a.Concat(b));
        if (a.Count == 0 || b.Count == 0)
            return new(null, null, TestResult.Untestable("a group has no values"));
        var difference = Sample.Mean([.. a.Select(x => x - a[0])]) - Sample.Mean([.. b.Select(x => x - a[0])]);
        if (a.Count < 2 || b.Count < 2)
            return new(difference, null, TestResult.Untestable("a group has a single value"));

        double shareA = Sample.Squares(a) / (a.Count - 1) / a.Count,
            shareB = Sample.Squares(b) / (b.Count - 1) / b.Count;
        var total = shareA + shareB;
        if (Math.Sqrt(total * Math.Max(a.Count, b.Count)) <= Sample.Noise(a.Concat(b)))
            return new(difference, null, TestResult.Untestable("neither group varies"));
        var df = 1 / ((Sample.Square(shareA / total) / (a.Count - 1)) + (Sample.Square(shareB / total) / (b.Count - 1)));
        return Of(difference, Math.Sqrt(total), df);
    }

    /// <summary>Samples in which a[i] and b[i] belong together.</summary>
    public static MeanDifference Paired(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        var differences = Sample.Differences(a, b);
        if (differences.Length == 0)
            return new(null, null, TestResult.Untestable("there are no pairs"));
        var mean = Sample.Mean(differences);
        if (differences.Length == 1)
            return new(mean, null, TestResult.Untestable("there is a single pair"));

        var sd = Math.Sqrt(Sample.Squares(differences) / (differences.Length - 1));
        if (sd <= Sample.Noise(a.Concat(b)))
            return new(
                mean,
                null,
                TestResult.Untestable(mean == 0 ? "all pairs are equal" : "all pairs differ by the same amount")
            );
        return Of(mean, sd / Math.Sqrt(differences.Length), differences.Length - 1);
    }

    private static MeanDifference Of(double difference, double standardError, double df)
    {
        var t = difference / standardError;
        return new(
            difference,
            Interval.StudentAround(difference, standardError, df),
            TestResult.Of(t, Tails.StudentTwoSided(t, df))
        )
        {
            Precision = (standardError, df),
        };
    }
}
