namespace TreeLab.Reports;

/// <summary>Small charts side by side on one vertical scale. A chart with several series has its own legend below it.</summary>
internal sealed record SmallMultiples(string Id, string Title, IReadOnlyList<XyChart> Charts) : Figure(Id, Title)
{
    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var columns = Math.Min(Charts.Count, sheet.IsNarrow || Charts.Count == 4 ? 2 : 3);
        double[] values = [.. Charts.SelectMany(chart => chart.Series).SelectMany(series => series.Points.Select(p => p.Y))];

        // An empty strip as wide as the sheet starts each row.
        Panel Strip() => new Sketch(sheet.Width).ToPanel(1);
        foreach (var row in Charts.Chunk(columns))
        {
            var drawn = row.Select(chart =>
                    (chart with { Y = chart.Y with { Covers = values } }).Draw(sheet.Width / columns, 200)
                )
                .ToList();
            yield return Strip();
            foreach (var (panel, _) in drawn)
                yield return panel;
            yield return Strip();
            foreach (var (panel, legend) in drawn)
                yield return Legend.Of(legend.Count > 1 ? legend : [], panel.Width);
        }
    }
}
