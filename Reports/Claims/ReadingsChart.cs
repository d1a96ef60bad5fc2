using ScottPlot;
using ScottPlot.TickGenerators;

namespace TreeLab.Reports;

/// <summary>
/// A study's claims across its readings: a row for each claim, a column for each reading, a mark for each outcome.
/// </summary>
internal sealed record ReadingsChart(IReadOnlyList<JudgedClaim> Claims) : Figure("readings", "The claims under each reading")
{
    private static readonly (string Name, MarkerShape Shape, string Colour)[] Marks =
    [
        ("reproduced", MarkerShape.FilledCircle, "#0072B2"),
        ("not reproduced", MarkerShape.FilledTriangleDown, "#D55E00"),
        ("not testable", MarkerShape.OpenCircle, "#777777"),
    ];

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var plot = NewPlot();
        List<string> readings = [.. Claims.SelectMany(claim => claim.Readings).Select(trial => trial.Name).Distinct()];
        foreach (var (row, claim) in Claims.Index())
        {
            foreach (var trial in claim.Readings)
            {
                var mark = Marks.Single(mark => mark.Name == trial.Verdict.Text());
                plot.Add.Marker(readings.IndexOf(trial.Name), -row, mark.Shape, 12, Color.FromHex(mark.Colour));
            }
        }

        double[] rows = [.. Claims.Select((_, row) => (double)-row)];
        plot.Axes.Left.TickGenerator = new NumericManual(rows, [.. Claims.Select(claim => claim.Id)]);
        if (!sheet.IsNarrow)
        {
            plot.Axes.Right.TickGenerator = new NumericManual(rows, [.. Claims.Select(claim => claim.Verdict.Name())]);
            plot.Axes.Right.TickLabelStyle.FontSize = Sketch.TextSize;
        }

        var labelHeight = 24 + readings.Max(name => Sketch.WidthOf(name));
        plot.Axes.Bottom.TickGenerator = new NumericManual([.. readings.Select((_, i) => (double)i)], [.. readings]);
        plot.Axes.Bottom.TickLabelStyle.Rotation = -90;
        plot.Axes.Bottom.TickLabelStyle.Alignment = Alignment.MiddleRight;
        plot.Axes.Bottom.MinimumSize = labelHeight;
        plot.Axes.SetLimits(-0.6, readings.Count - 0.4, 0.4 - Claims.Count, 0.6);
        plot.Axes.SetLimitsY(0.4 - Claims.Count, 0.6, plot.Axes.Right);
        List<LegendEntry> legend =
        [
            .. Marks.Select(mark => new LegendEntry(mark.Name, Color.FromHex(mark.Colour), Marker: mark.Shape)),
        ];
        return [new(plot, sheet.Width, 20 + (int)labelHeight + (24 * Claims.Count)), Legend.Of(legend, sheet.Width)];
    }
}
