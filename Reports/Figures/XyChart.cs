using ScottPlot;

namespace TreeLab.Reports;

/// <summary>How a series is drawn.</summary>
public enum SeriesStyle
{
    /// <summary>A line through marked points.</summary>
    LineAndPoints,

    /// <summary>A line alone.</summary>
    Line,

    /// <summary>Each value holds until the next x.</summary>
    Steps,

    /// <summary>Markers alone.</summary>
    Points,

    /// <summary>Large markers, for the few points that matter most.</summary>
    Highlight,
}

/// <summary>A curve or a set of points. Points that are not finite are left out.</summary>
public sealed record Series(
    string Name,
    IReadOnlyList<(double X, double Y)> Points,
    SeriesStyle Style = SeriesStyle.LineAndPoints
)
{
    /// <summary>A shaded range around the curve.</summary>
    internal IReadOnlyList<(double X, double Low, double High)> Band { get; init; } = [];
}

/// <summary>Curves and points over two numeric axes.</summary>
public sealed record XyChart(string Id, string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Figure(Id, Title)
{
    private const int MarkersOnALine = 5;

    internal override IEnumerable<string> SeriesNames => Series.Select(series => series.Name).Except(Muted);

    /// <summary>The plot alone, and the entries of its legend.</summary>
    internal (Panel Panel, List<LegendEntry> Legend) Draw(int width, int height)
    {
        var plot = NewPlot();
        var shown = Series
            .Select((series, i) => (Series: series, Style: StyleOf(series.Name, i)))
            .Where(item => !Muted.Contains(item.Series.Name))
            .ToList();
        List<Coordinates> all = [.. Series.SelectMany(series => Place(series.Points))];
        foreach (var (series, style) in shown)
        {
            var outline = Place(series.Band.Select(p => (p.X, p.Low)).Concat(series.Band.Reverse().Select(p => (p.X, p.High))));
            all.AddRange(outline);
            if (outline.Length < 3)
                continue;
            var band = plot.Add.Polygon(outline);
            band.FillColor = Palette.Colour(style).WithAlpha(0.16);
            band.LineWidth = 0;
        }

        X.Apply(plot.Axes.Bottom, all.Select(point => point.X), width - 80);
        Y.Apply(plot.Axes.Left, all.Select(point => point.Y), height - 60);
        foreach (var series in Series.Where(series => Muted.Contains(series.Name)))
            AddCurve(plot, series, Palette.Muted, LinePattern.Solid, 0.8f).MarkerSize =
                series.Style == SeriesStyle.Points ? 4
                : series.Points.Count == 1 ? 3
                : 0;

        // Names are shortened among all series, since the grey ones too must not fit the name of a coloured one.
        var names = ShortNames.Of(Series.Select(series => series.Name));
        List<LegendEntry> legend =
        [
            .. shown.Select(
                (item, i) => Add(plot, item.Series with { Name = names[item.Series.Name] }, item.Style, (i + 0.5) / shown.Count)
            ),
        ];
        if (Series.Where(series => Muted.Contains(series.Name)).ToList() is [{ Style: SeriesStyle.Points } cloud])
            legend.Add(new(cloud.Name, Palette.Muted, Marker: MarkerShape.FilledCircle));
        else if (Series.Count - shown.Count is > 0 and var others)
            legend.Add(new(Numbers.Count(others, "other"), Palette.Muted, LinePattern.Solid) { Thickness = 1 });
        return (new(plot, width, height + (int)Math.Max(0, plot.Axes.Bottom.MinimumSize - 50)), legend);
    }

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var (panel, legend) = Draw(sheet.Width, sheet.IsNarrow ? 290 : 430);
        return [panel, Legend.Of(legend, sheet.Width)];
    }

    private LegendEntry Add(Plot plot, Series series, int style, double phase)
    {
        var (colour, marker) = (Palette.Colour(style), Palette.Marker(style));
        var curve = AddCurve(plot, series, colour, Palette.Dash(style), 2);
        curve.MarkerShape = marker;
        curve.MarkerSize = series.Style == SeriesStyle.Highlight ? 15 : 7;
        if (series.Style is SeriesStyle.Line or SeriesStyle.Steps && Place(series.Points) is { Length: > 1 } points)
        {
            // A few markers tell lines apart in grey. They are staggered, so that lines that coincide all show.
            curve.MarkerSize = 0;
            var axis = plot.Axes.Bottom;
            var marks = Enumerable
                .Range(0, MarkersOnALine)
                .Select(i =>
                    At(points, double.Lerp(axis.Min, axis.Max, 0.04 + (0.92 * (i + phase) / MarkersOnALine)), series.Style)
                )
                .OfType<Coordinates>()
                .DefaultIfEmpty(points[^1]);
            plot.Add.Markers(marks.ToArray(), marker, 7, colour);
        }

        return new(series.Name, colour, curve.LineWidth > 0 ? Palette.Dash(style) : null, marker);
    }

    private static Coordinates? At(Coordinates[] points, double x, SeriesStyle style)
    {
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            if (from.X <= x && x < to.X)
                return new(x, style == SeriesStyle.Steps ? from.Y : double.Lerp(from.Y, to.Y, (x - from.X) / (to.X - from.X)));
        }

        return null;
    }

    private ScottPlot.Plottables.Scatter AddCurve(Plot plot, Series series, Color colour, LinePattern dash, float thickness)
    {
        var curve = plot.Add.Scatter(Place(series.Points), colour);
        curve.LineWidth = series.Style is SeriesStyle.Points or SeriesStyle.Highlight ? 0 : thickness;
        curve.LinePattern = dash;
        curve.ConnectStyle = series.Style == SeriesStyle.Steps ? ConnectStyle.StepHorizontal : ConnectStyle.Straight;
        return curve;
    }

    private Coordinates[] Place(IEnumerable<(double X, double Y)> points) =>
        [
            .. points
                .Select(p => new Coordinates(X.Position(p.X), Y.Position(p.Y)))
                .Where(p => double.IsFinite(p.X) && double.IsFinite(p.Y)),
        ];
}
