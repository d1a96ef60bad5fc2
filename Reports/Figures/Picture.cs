using System.Text;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace TreeLab.Reports;

/// <summary>Panels in rows, and the file formats to draw them in. Each picture is drawn once.</summary>
internal sealed partial class Picture : IDisposable
{
    private readonly List<(Panel Panel, int Left, int Top)> placed = [];
    private readonly int width,
        height;

    public Picture(IReadOnlyList<Panel> panels)
    {
        width = Math.Max(Sheet.Column.Width, panels.Max(panel => panel.Width));
        int left = 0,
            top = 0;
        foreach (var panel in panels)
        {
            if (left + panel.Width > width)
                (left, top) = (0, height);
            placed.Add((panel, left, top));
            (left, height) = (left + panel.Width, Math.Max(height, top + panel.Height));
        }
    }

    public string ToSvg()
    {
        var dashes = new SvgDashes();
        placed.ForEach(item => dashes.Mark(item.Panel.Plot));
        using var bytes = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(new SKRect(0, 0, width, height), bytes))
            Draw(canvas, scale: 1);

        // The font of this machine may be missing on the reader's.
        var svg = FontFamily().Replace(dashes.Restore(Encoding.UTF8.GetString(bytes.ToArray())), "$1, Verdana, sans-serif\"");
        return svg.Replace("<svg ", Invariant($"<svg viewBox=\"0 0 {width} {height}\" "), StringComparison.Ordinal);
    }

    public byte[] ToPng(int scale)
    {
        using var surface = SKSurface.Create(new SKImageInfo(scale * width, scale * height));
        Draw(surface.Canvas, scale);
        using var pixels = surface.PeekPixels();
        using var png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 4))!;
        return png.ToArray();
    }

    public byte[] ToPdf(float points)
    {
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes))
        {
            Draw(document.BeginPage(points, MathF.Ceiling(points * height / width)), points / width);
            document.Close();
        }

        return bytes.ToArray();
    }

    public void Dispose() => placed.ForEach(item => item.Panel.Plot.Dispose());

    [GeneratedRegex("(<text [^>]*font-family=\"[^\"]*)\"")]
    private static partial Regex FontFamily();

    private void Draw(SKCanvas canvas, float scale)
    {
        canvas.Scale(scale);
        using var white = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, width, height, white);
        foreach (var (panel, left, top) in placed)
        {
            using var saved = new SKAutoCanvasRestore(canvas);
            canvas.Translate(left, top);
            panel.Plot.RenderManager.ClearCanvasBeforeEachRender = false;
            panel.Plot.FigureBackground.Color = ScottPlot.Colors.Transparent;

            // ScottPlot would draw a new plot twice, which doubles its text and darkens its bands.
            panel.Plot.RenderManager.RenderFinished += (_, _) => panel.Plot.RenderManager.EnableRendering = false;
            panel.Plot.Render(canvas, panel.Width, panel.Height);
        }
    }
}
