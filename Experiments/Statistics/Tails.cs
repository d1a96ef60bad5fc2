using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace TreeLab.Statistics;

/// <summary>Tail probabilities computed directly, since 1 - CDF loses every small p-value.</summary>
internal static class Tails
{
    public static double Fisher(double f, double df1, double df2) =>
        f <= 0 ? 1 : SpecialFunctions.BetaRegularized(df2 / 2, df1 / 2, df2 / (df2 + (df1 * f)));

    public static double StudentTwoSided(double t, double df) => Fisher(t * t, 1, df);

    /// <summary>The t that is exceeded to either side with that probability. MathNet's inverse is wrong in far tails.</summary>
    public static double StudentCritical(double level, double df) =>
        Math.Exp(
            Bisection.FindRoot(logT => Math.Log(StudentTwoSided(Math.Exp(logT), df) + 1e-300) - Math.Log(level), -2, 30, 1e-9)
        );

    public static double NormalTwoSided(double z) => 2 * Normal.CDF(0, 1, -Math.Abs(z));

    public static double ChiSquared(double x, double df) => x <= 0 ? 1 : SpecialFunctions.GammaUpperRegularized(df / 2, x / 2);
}
