using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace TreeLab.Statistics;

/// <summary>How much data a rank test needs.</summary>
internal static class SampleSize
{
    public const double Power = 0.8;

    /// <summary>
    /// The blocks, or values per group, with which a difference of the size seen in <paramref name="size"/> of them is found four
    /// times out of five at that <paramref name="level"/>. A test's z grows with the root of the size. Null if z is zero.
    /// </summary>
    public static double? ToSettle(TestResult test, double size, double level)
    {
        if (test.Z is not { } z || Math.Abs(z) < 1e-9)
            return null;
        var needed = Normal.InvCDF(0, 1, 1 - (level / 2)) + Normal.InvCDF(0, 1, Power);
        return Math.Max(Math.Floor(size) + 1, Math.Ceiling(size * Sample.Square(needed / z)));
    }

    /// <summary>A lower bound on the p of Wilcoxon's test: one group wins every block.</summary>
    public static double SmallestP(int blocks) => Math.Pow(2, 1 - blocks);

    /// <summary>A lower bound on the p of Mann and Whitney's test: the groups do not overlap.</summary>
    public static double SmallestP(int a, int b) => (a == b ? 2 : 1) / SpecialFunctions.Binomial(a + b, a);
}
