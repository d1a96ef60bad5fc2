using ScottPlot;

namespace TreeLab.Reports;

/// <summary>An entry of a legend: a line, a marker, or both.</summary>
internal sealed record LegendEntry(string Name, Color Colour, LinePattern? Dash = null, MarkerShape? Marker = null)
{
    public float Thickness { get; init; } = 2;
}

/// <summary>A legend that grows to hold every entry. ScottPlot's own drops those that do not fit.</summary>
internal static class Legend
{
    private const int Symbol = 40,
        Gap = 7,
        Margin = 8;

    public static Panel Of(IReadOnlyList<LegendEntry> entries, int width)
    {
        var sketch = new Sketch(width);
        if (entries.Count == 0)
            return sketch.ToPanel(1);
        var names = ShortNames.Of(entries.Select(entry => entry.Name));
        var room = width - (2 * Margin);
        List<List<string>> texts = [.. entries.Select(entry => Sketch.Wrap(names[entry.Name], room - Symbol - (3 * Gap)))];
        var cell = Symbol + (3 * Gap) + texts.SelectMany(lines => lines).Max(line => Sketch.WidthOf(line));
        var columns = Math.Clamp((int)(room / cell), 1, entries.Count);
        var top = 2;
        foreach (var row in entries.Zip(texts).Chunk(columns))
        {
            var height = 3 + (Sketch.LineHeight * row.Max(item => item.Second.Count));
            foreach (var (column, (entry, lines)) in row.Index())
            {
                double x = ((width - (columns * cell)) / 2) + (column * cell) + Gap,
                    y = top + (height / 2.0);
                if (entry.Dash is not null)
                    sketch.Line(x, y, x + Symbol, y, entry.Thickness, entry.Colour, entry.Dash);
                if (entry.Marker is { } marker)
                    sketch.Plot.Add.Marker(x + (Symbol / 2), y, marker, entry.Dash is null ? 10 : 7, entry.Colour);
                sketch.Write(lines, x + Symbol + Gap, y, Alignment.MiddleLeft);
            }

            top += height;
        }

        return sketch.ToPanel(top + 4);
    }
}
