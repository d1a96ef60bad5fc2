using ScottPlot;
using ScottPlot.TickGenerators;

namespace TreeLab.Reports;

/// <summary>Horizontal box plots: quartiles, whiskers to the last value within 1.5 box lengths, and the values beyond.</summary>
public sealed record BoxChart(
    string Id,
    string Title,
    Axis Value,
    string GroupLabel,
    IReadOnlyList<(string Name, IReadOnlyList<double> Values)> Groups
) : Figure(Id, Title)
{
    private const int MostOutliers = 300;

    /// <summary>A remark after a group's name, such as the runs that its box lacks.</summary>
    internal IReadOnlyDictionary<string, string>? Remarks { get; init; }

    internal override IEnumerable<string> SeriesNames => Groups.Select(group => group.Name).Except(Muted);

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var plot = NewPlot();
        var names = ShortNames.Of(Groups.Select(group => group.Name));
        List<List<string>> labels =
        [
            .. Groups.Select(group =>
                Sketch.Wrap($"{names[group.Name]} {Remarks?.GetValueOrDefault(group.Name)}".TrimEnd(), 0.58f * sheet.Width)
            ),
        ];
        var least = Math.Min(sheet.IsNarrow ? 30 : 44, (sheet.IsNarrow ? 300 : 640) / Math.Max(1, Groups.Count));
        List<double> all = [],
            middles = [];
        var height = 3;
        foreach (var (index, group) in Groups.Index())
        {
            var row = Math.Max(least, 1 + (Sketch.LineHeight * labels[index].Count));
            middles.Add(-height - (row / 2.0));
            height += row;
            double[] sorted = [.. group.Values.Where(value => double.IsFinite(Value.Position(value))).Order()];
            all.AddRange(sorted.Select(Value.Position));
            var colour = Muted.Contains(group.Name) ? Palette.Muted.Darken(0.2) : Palette.Colour(StyleOf(group.Name, index));
            if (sorted.Length > 0)
                DrawBox(plot, sorted, middles[^1], 0.3 * Math.Max(least, Sketch.LineHeight), colour);
        }

        var indent = 40 + labels.SelectMany(lines => lines).Select(line => Sketch.WidthOf(line)).DefaultIfEmpty().Max();
        Value.Apply(plot.Axes.Bottom, all, sheet.Width - (int)indent);
        plot.Axes.Left.Label.Text = sheet.IsNarrow
            ? ""
            : ShortNames.Cut(PlainText.Printable(GroupLabel), 14 + (4 * Groups.Count));
        plot.Axes.Left.TickGenerator = new NumericManual([.. middles], [.. labels.Select(lines => string.Join('\n', lines))]);
        plot.Axes.SetLimitsY(-height - 3, 0);
        plot.Grid.YAxisStyle.IsVisible = false;
        var below = 50 + (16 * plot.Axes.Bottom.Label.Text.Split('\n').Length);
        return [new(plot, sheet.Width, below + height)];
    }

    private static double Quantile(double[] sorted, double share)
    {
        var position = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)position], sorted[(int)Math.Ceiling(position)], position % 1);
    }

    private void DrawBox(Plot plot, double[] sorted, double y, double halfHeight, Color colour)
    {
        double q1 = Quantile(sorted, 0.25),
            median = Quantile(sorted, 0.5),
            q3 = Quantile(sorted, 0.75),
            reach = 1.5 * (q3 - q1);
        var isInside = sorted.ToLookup(value => value >= q1 - reach && value <= q3 + reach);
        void Line(double fromValue, double fromY, double toValue, double toY, float width)
        {
            var line = plot.Add.Line(Value.Position(fromValue), fromY, Value.Position(toValue), toY);
            (line.Color, line.LineWidth) = (colour, width);
        }

        Line(isInside[true].Append(q1).Min(), y, q1, y, 1.5f);
        Line(q3, y, isInside[true].Append(q3).Max(), y, 1.5f);
        var box = plot.Add.Rectangle(Value.Position(q1), Value.Position(q3), y - halfHeight, y + halfHeight);
        (box.FillColor, box.LineColor, box.LineWidth) = (colour.WithAlpha(0.25), colour, 1.5f);
        Line(median, y - halfHeight, median, y + halfHeight, 3);

        // Outliers that would share a pixel are drawn once.
        var resolution = (Value.Position(sorted[^1]) - Value.Position(sorted[0])) / MostOutliers;
        foreach (var position in isInside[false].Select(Value.Position).DistinctBy(position => Math.Round(position / resolution)))
            plot.Add.Marker(position, y, MarkerShape.OpenCircle, 5, colour);
    }
}
