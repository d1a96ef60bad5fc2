using System.Globalization;
using System.Text.RegularExpressions;
using ScottPlot;

namespace TreeLab.Reports;

/// <summary>
/// Skia's SVG writer drops dashes and complains on standard error. So lines are drawn solid, with their dash noted in the
/// third decimal of their width, and the dash is then written into the SVG text.
/// </summary>
internal sealed partial class SvgDashes
{
    private readonly List<string> dashes = [];

    public void Mark(Plot plot)
    {
        foreach (
            var line in plot.GetPlottables().OfType<IHasLine>().Where(line => line.LinePattern.Name != LinePattern.Solid.Name)
        )
        {
            var dash = string.Join(' ', line.LinePattern.Intervals.Select(length => Invariant($"{length}")));
            if (!dashes.Contains(dash))
                dashes.Add(dash);
            if (line.LineWidth > 0)
                line.LineWidth = MathF.Round(line.LineWidth, 1) + (0.001f * (1 + dashes.IndexOf(dash)));
            line.LinePattern = LinePattern.Solid;
        }
    }

    public string Restore(string svg) =>
        StrokeWidth()
            .Replace(svg, match =>
            {
                var marked = double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
                var width = Math.Round(marked, 1);
                return dashes.ElementAtOrDefault((int)Math.Round(1000 * (marked - width)) - 1) is { } dash
                    ? Invariant($"stroke-width=\"{width}\" stroke-dasharray=\"{dash}\"")
                    : match.Value;
            });

    [GeneratedRegex("(?<=<path [^>]*)stroke-width=\"([0-9]+\\.[0-9]+)\"")]
    private static partial Regex StrokeWidth();
}
