using MathNet.Numerics.Distributions;

namespace TreeLab.Statistics;

/// <summary>A 95% confidence interval.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public readonly record struct Interval(double Low, double High)
{
    internal const double Confidence = 0.95;
    private const double UpperQuantile = (1 + Confidence) / 2;

    /// <summary>Wilson's score interval for a proportion, which stays sensible at 0 and at 1.</summary>
    public static Interval OfProportion(int successes, int trials)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(trials);
        ArgumentOutOfRangeException.ThrowIfNegative(successes);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(successes, trials);
        var z = Normal.InvCDF(0, 1, UpperQuantile);
        var scale = trials + (z * z);
        var centre = (successes + (z * z / 2)) / scale;
        var half = z * Math.Sqrt(((double)successes * (trials - successes) / trials) + (z * z / 4)) / scale;
        return new(successes == 0 ? 0 : centre - half, successes == trials ? 1 : centre + half);
    }

    /// <summary>True when the value lies inside, ends included.</summary>
    public bool Contains(double value) => Low <= value && value <= High;

    /// <summary>The part that lies in the range of the value. It holds the true value as often as the whole does.</summary>
    internal Interval Within(double least, double most) => new(Math.Clamp(Low, least, most), Math.Clamp(High, least, most));

    internal static Interval Around(double estimate, double half) => new(estimate - half, estimate + half);

    internal static Interval StudentAround(double estimate, double standardError, double df) =>
        Around(estimate, StudentT.InvCDF(0, 1, df, UpperQuantile) * standardError);
}
