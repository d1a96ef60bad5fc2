using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>
/// An axis of gaps. It starts at zero, and is stretched there if large gaps would otherwise flatten the small ones.
/// </summary>
internal static class GapAxis
{
    private const double WidestLinearRatio = 15;

    /// <summary>
    /// The axis tells apart the gaps that <paramref name="matter"/>, and also holds the <paramref name="others"/>.
    /// </summary>
    public static Axis For(string label, IEnumerable<double> matter, IEnumerable<double>? others = null)
    {
        double[] positive = [.. matter.Where(gap => gap > 0 && double.IsFinite(gap)).Order()];
        var largest = positive.Concat(others ?? []).Where(double.IsFinite).DefaultIfEmpty().Max();
        var small = Math.Max(0.01, positive.Length > 0 ? positive[positive.Length / 4] : largest / 100);
        return new(label)
        {
            Covers = largest > 0 ? [0] : [0, 1],
            LinearBelow = largest > WidestLinearRatio * small ? Math.Pow(10, Math.Floor(Math.Log10(small))) : null,
        };
    }
}
