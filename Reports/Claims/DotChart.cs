using ScottPlot;
using ScottPlot.TickGenerators;

namespace TreeLab.Reports;

/// <summary>A named value. Dots of one <paramref name="Kind"/> share a colour and a marker.</summary>
public sealed record Dot(string Name, string Kind, double Value);

/// <summary>One figure under several readings, a row for each.</summary>
public sealed record DotChart(string Id, string Title, string XLabel, IReadOnlyList<Dot> Dots) : Figure(Id, Title)
{
    private static readonly (string Colour, MarkerShape Shape)[] Marks =
    [
        ("#000000", MarkerShape.FilledDiamond),
        ("#0072B2", MarkerShape.FilledCircle),
        ("#999999", MarkerShape.FilledSquare),
    ];

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var plot = NewPlot();
        List<LegendEntry> legend = [];
        List<string> rows = [.. Dots.Select(dot => dot.Name).Distinct()];
        foreach (var (index, kind) in Dots.GroupBy(dot => dot.Kind).Index())
        {
            var (colour, shape) = Marks[index % Marks.Length];
            foreach (var dot in kind)
                plot.Add.Marker(dot.Value, -rows.IndexOf(dot.Name), shape, 12, Color.FromHex(colour));
            legend.Add(new(kind.Key, Color.FromHex(colour), Marker: shape));
        }

        var indent = 40 + (int)Dots.Max(dot => Sketch.WidthOf(dot.Name));
        new Axis(XLabel).Apply(plot.Axes.Bottom, [0, .. Dots.Select(dot => dot.Value)], sheet.Width - indent);
        plot.Axes.Left.TickGenerator = new NumericManual([.. rows.Select((_, row) => (double)-row)], [.. rows]);
        plot.Axes.SetLimitsY(0.4 - rows.Count, 0.6);
        return [new(plot, sheet.Width, Math.Max(240, 80 + (24 * rows.Count))), Legend.Of(legend, sheet.Width)];
    }
}
