using ScottPlot;
using ScottPlot.TickGenerators;

namespace TreeLab.Reports;

/// <summary>A labelled numeric axis. A logarithmic one leaves out values that are not positive.</summary>
public sealed record Axis(string Label, bool IsLogarithmic = false)
{
    internal const int LabelSize = 13;

    /// <summary>
    /// If set, the axis is about linear below this value and logarithmic above, so that it shows zero and its vicinity.
    /// </summary>
    internal double? LinearBelow { get; init; }

    /// <summary>Names for the positions 0, 1, 2 and so on, in place of numbers.</summary>
    internal IReadOnlyList<string>? Levels { get; init; }

    /// <summary>Values that the axis covers whatever the data.</summary>
    internal IReadOnlyList<double> Covers { get; init; } = [];

    /// <summary>A linear axis.</summary>
    public static implicit operator Axis(string label) => new(label);

    /// <summary>A logarithmic axis.</summary>
    public static Axis Log(string label) => new(label, IsLogarithmic: true);

    internal double Position(double value) =>
        IsLogarithmic ? Math.Log10(value)
        : LinearBelow is { } unit ? Math.Asinh(2 * value / unit) / Math.Log(10)
        : value;

    /// <summary>
    /// Sets label, range and ticks so that the given positions fit an axis about <paramref name="pixels"/> long.
    /// </summary>
    internal void Apply(IAxis axis, IEnumerable<double> positions, int pixels)
    {
        var scale =
            IsLogarithmic ? " (log scale)"
            : LinearBelow is null ? ""
            : " (stretched near 0)";
        axis.Label.Text = string.Join('\n', Sketch.Wrap(ShortNames.Cut(Label, 120) + scale, pixels, LabelSize));
        if (Levels is not null)
        {
            var names = ShortNames.Of(Levels, 24);
            (axis.Min, axis.Max) = (-0.5, Levels.Count - 0.5);
            axis.TickGenerator = new NumericManual(
                [.. Levels.Select((_, i) => (double)i)],
                [.. Levels.Select(level => names[level])]
            );
            Slant(axis, [.. names.Values], pixels);
            return;
        }

        var finite = positions.Concat(Covers.Select(Position)).Where(double.IsFinite).DefaultIfEmpty().ToList();
        double low = finite.Min(),
            high = finite.Max();
        var margin =
            high - low > 1e-9 * Math.Abs(high) ? 0.04 * (high - low)
            : IsLogarithmic ? 0.35
            : Math.Max(1, Math.Abs(high) / 10);
        (axis.Min, axis.Max) = (low - margin, high + margin);
        var most = Math.Clamp(pixels / (axis is IXAxis ? 56 : 30), IsLogarithmic ? 2 : 4, 10);
        bool AreApart(double a, double b) =>
            axis is not IXAxis
            || pixels * (Position(b) - Position(a)) / (axis.Max - axis.Min)
                >= 10 + ((Sketch.WidthOf(Text(a)) + Sketch.WidthOf(Text(b))) / 2);
        axis.TickGenerator =
            IsLogarithmic ? LogTicks(axis.Min, axis.Max, most, AreApart)
            : LinearBelow is { } unit ? StretchedTicks(unit, axis.Max, most)
            : LinearTicks(axis.Min, axis.Max, most, position: value => value, AreApart);
    }

    // Names that would touch are turned. The first then reaches to the left of the plot.
    private static void Slant(IAxis axis, List<string> names, int pixels)
    {
        var longest = names.Select(name => Sketch.WidthOf(name)).DefaultIfEmpty().Max();
        if ((longest + 6) * names.Count <= pixels)
            return;
        var isUpright = longest > 70 || 22 * names.Count > pixels;
        axis.TickLabelStyle.Rotation = isUpright ? -90 : -45;
        axis.TickLabelStyle.Alignment = Alignment.MiddleRight;
        axis.MinimumSize = 50 + ((isUpright ? 1 : 0.75f) * longest);
    }

    private NumericManual StretchedTicks(double unit, double high, int most)
    {
        var ticks = new NumericManual();
        ticks.AddMajor(0, "0");
        var stride = (int)Math.Ceiling(high / most);
        for (var value = unit; Position(value) <= high; value *= Math.Pow(10, stride))
        {
            ticks.AddMajor(Position(value), Numbers.Significant(value, 1));
            if (2 * high < most)
                ticks.AddMajor(Position(3 * value), Numbers.Significant(3 * value, 1));
        }

        return ticks;
    }

    private static string Text(double value) => Numbers.Significant(value, 12);

    // Two or more labels, at multiples of 1, 2 or 5 times a power of ten. Long labels, and the upper end of a log scale, get fewer.
    private static NumericManual LinearTicks(
        double low,
        double high,
        int most,
        Func<double, double> position,
        Func<double, double, bool> areApart
    )
    {
        var ticks = new NumericManual();
        var power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / most)));
        var sizes = ((int[])[1, 2, 5, 10, 20])
            .Select(factor => factor * power)
            .Where(size => Math.Floor(high / size) > Math.Ceiling(low / size))
            .ToList();
        var step = sizes.FirstOrDefault(
            size => (high - low) / size <= most && Multiples(size).Zip(Multiples(size).Skip(1), areApart).All(apart => apart),
            sizes.LastOrDefault(10 * power)
        );
        foreach (var value in Multiples(step))
            ticks.AddMajor(position(value), Text(value));
        return ticks;

        IEnumerable<double> Multiples(double size)
        {
            for (var multiple = Math.Ceiling(low / size); multiple * size <= high; multiple++)
                yield return multiple * size;
        }
    }

    private static NumericManual LogTicks(double low, double high, int most, Func<double, double, bool> areApart)
    {
        var decades = high - low;
        if (decades < 0.7)
            return LinearTicks(Math.Pow(10, low), Math.Pow(10, high), most, Math.Log10, areApart);

        var ticks = new NumericManual();

        // However short the axis, it gets two labels, since one would not give its scale.
        var (first, last) = ((int)Math.Ceiling(low), (int)Math.Floor(high));
        var stride = Math.Clamp((int)Math.Ceiling(decades / most), 1, Math.Max(1, last - first));
        int[] between =
            decades < Math.Max(1.1, 0.3 * most) ? [2, 5]
            : decades < 0.45 * most || first == last ? [3]
            : [];
        for (var power = (int)Math.Floor(low); power <= high; power++)
        {
            for (var digit = 1; digit < 10; digit++)
            {
                var position = power + Math.Log10(digit);
                if (digit == 1 ? (power - first) % stride == 0 : between.Contains(digit))
                    ticks.AddMajor(position, Numbers.Significant(digit * Math.Pow(10, power), 1));
                else if (stride == 1)
                    ticks.AddMinor(position);
            }
        }

        return ticks;
    }
}
