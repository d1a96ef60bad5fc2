using ScottPlot;

namespace TreeLab.Reports;

/// <summary>One bar per category; null leaves it out.</summary>
public sealed record BarSeries(string Name, IReadOnlyList<double?> Values)
{
    /// <summary>Half the length of each error bar, if there are any.</summary>
    public IReadOnlyList<double?>? Errors { get; init; }
}

/// <summary>Grouped bars on a linear axis that includes zero.</summary>
public sealed record BarChart(
    string Id,
    string Title,
    string XLabel,
    string YLabel,
    IReadOnlyList<string> Categories,
    IReadOnlyList<BarSeries> Series
) : Figure(Id, Title)
{
    internal override IEnumerable<string> SeriesNames => Series.Select(series => series.Name);

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var (plot, height) = (NewPlot(), sheet.IsNarrow ? 300 : 440);
        List<LegendEntry> legend = [];
        var width = 0.8 / Series.Count;
        List<double> heights = [0];
        foreach (var (index, series) in Series.Index())
        {
            var colour = Palette.Colour(StyleOf(series.Name, index));
            Bar[] bars =
            [
                .. series
                    .Values.Index()
                    .Where(bar => bar.Item is { } value && double.IsFinite(value))
                    .Select(bar => new Bar
                    {
                        Position = bar.Index - 0.4 + (width * (index + 0.5)),
                        Value = bar.Item!.Value,
                        Error = series.Errors?[bar.Index] ?? 0,
                        ErrorSize = width / 3,
                        Size = width,
                        FillColor = colour,
                        LineColor = Color.FromHex("#333333"),
                        LineWidth = 0.6f,
                    }),
            ];
            plot.Add.Bars(bars);
            legend.Add(new(series.Name, colour, Marker: MarkerShape.FilledSquare));
            heights.AddRange(bars.SelectMany(bar => (double[])[bar.Value - bar.Error, bar.Value + bar.Error]));
        }

        new Axis(YLabel).Apply(plot.Axes.Left, heights, height - 70);
        if (heights.Min() == 0)
            plot.Axes.Left.Min = 0;
        plot.Grid.XAxisStyle.IsVisible = false;
        new Axis(XLabel) { Levels = Categories }.Apply(plot.Axes.Bottom, [], sheet.Width - 90);
        return
        [
            new(plot, sheet.Width, height + (int)Math.Max(0, plot.Axes.Bottom.MinimumSize - 50)),
            Legend.Of(legend, sheet.Width),
        ];
    }
}
