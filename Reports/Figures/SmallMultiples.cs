namespace TreeLab.Reports;

/// <summary>Small charts side by side on one vertical scale. A chart with several series has its own legend below it.</summary>
internal sealed record SmallMultiples(string Id, string Title, IReadOnlyList<XyChart> Charts) : Figure(Id, Title)
{
    /// <summary>True if all charts have one vertical axis and the same series, which then get one legend.</summary>
    public bool SharesLegend { get; init; }

    internal override IEnumerable<string> SeriesNames => SharesLegend ? Charts[0].SeriesNames : [];

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var columns = Math.Min(Charts.Count, sheet.IsNarrow || Charts.Count == 4 ? 2 : 3);
        double[] values = [.. Charts.SelectMany(chart => chart.Series).SelectMany(series => series.Points.Select(p => p.Y))];

        // An empty strip as wide as the sheet starts each row.
        Panel Strip() => new Sketch(sheet.Width).ToPanel(1);
        List<LegendEntry> shared = [];
        foreach (var row in Charts.Chunk(columns))
        {
            var drawn = row.Select(chart =>
                    (
                        chart with
                        {
                            Y = chart.Y with { Covers = SharesLegend ? [.. values, .. chart.Y.Covers] : values },
                            Styles = SharesLegend ? Styles : null,
                        }
                    ).Draw(sheet.Width / columns, 200)
                )
                .ToList();
            yield return Strip();
            foreach (var (panel, _) in drawn)
                yield return panel;
            yield return Strip();
            shared = drawn[0].Legend;
            foreach (var (panel, legend) in drawn)
                yield return Legend.Of(legend.Count > 1 && !SharesLegend ? legend : [], panel.Width);
        }

        if (SharesLegend)
            yield return Legend.Of(shared, sheet.Width);
    }
}
