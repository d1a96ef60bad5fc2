using ScottPlot;
using SkiaSharp;

namespace TreeLab.Reports;

/// <summary>A panel without axes that is drawn in pixels from its top left corner: a title, a legend or a diagram.</summary>
internal sealed class Sketch(int width)
{
    public const int TextSize = 12;
    public const int LineHeight = 15;

    public Plot Plot { get; } = new();

    public static float WidthOf(string text, float size = TextSize)
    {
        using var font = new SKFont(Fonts.GetTypeface(Fonts.Default, bold: false, italic: false), size);
        return font.MeasureText(text);
    }

    public static List<string> Wrap(string text, float pixels, float size = TextSize) =>
        Wrapping.Lines(text, line => WidthOf(line, size) <= pixels);

    /// <summary>Writes lines around the height <paramref name="y"/>.</summary>
    public void Write(IReadOnlyList<string> lines, double x, double y, Alignment alignment, float size = TextSize)
    {
        foreach (var (index, line) in lines.Index())
        {
            var label = Plot.Add.Text(line, x, y + ((index - ((lines.Count - 1) / 2.0)) * size * LineHeight / TextSize));
            (label.LabelAlignment, label.LabelFontSize, label.LabelFontColor) = (alignment, size, Colors.Black);
            label.LabelFontName = Fonts.Default;
        }
    }

    public void Line(double x1, double y1, double x2, double y2, float thickness, Color colour, LinePattern? dash = null)
    {
        var line = Plot.Add.Line(x1, y1, x2, y2);
        (line.LineWidth, line.Color, line.LinePattern) = (thickness, colour, dash ?? LinePattern.Solid);
    }

    public Panel ToPanel(int height)
    {
        Plot.Layout.Frameless();
        Plot.HideGrid();
        Plot.Axes.SetLimits(0, width, height, 0);
        return new(Plot, width, height);
    }
}
