using ScottPlot;
using TreeLab.Core;

namespace TreeLab.Reports;

/// <summary>A picture that can be saved as SVG, PNG and PDF.</summary>
/// <param name="Id">Names its files, such as <c>figure-7</c>.</param>
/// <param name="Title">Drawn above it, except in the PDF.</param>
public abstract record Figure(string Id, string Title)
{
    internal const string NoFontWarning =
        "No font is installed, so figures have no text. Install one (Debian and Ubuntu: "
        + "apt-get install fonts-dejavu-core) and run the command again.";

    // Where none of ScottPlot's own choices is installed, it would take any font, often one with serifs.
    static Figure()
    {
        string[] preferred = ["DejaVu Sans", "Verdana", "Liberation Sans", "Arial", "Helvetica", "Noto Sans"];
        if (preferred.Intersect(SkiaSharp.SKFontManager.Default.FontFamilies).FirstOrDefault() is { } font)
            Fonts.Default = font;
    }

    /// <summary>Without a font, Skia offers one nameless, empty family, drops all text and reports nothing.</summary>
    internal static bool HasFont => SkiaSharp.SKFontManager.Default.FontFamilies.Any(family => !string.IsNullOrEmpty(family));

    /// <summary>What a reader must know to follow the figure.</summary>
    public string Caption { get; init; } = "";

    /// <summary>The style of each series in the whole report. Without one, series are styled by their position.</summary>
    internal IReadOnlyDictionary<string, int>? Styles { get; init; }

    /// <summary>The series that are drawn in grey, behind the others.</summary>
    internal IReadOnlyCollection<string> Muted { get; init; } = [];

    /// <summary>The names that need a style.</summary>
    internal virtual IEnumerable<string> SeriesNames => [];

    /// <summary>Writes a .png, a .pdf or else SVG, and calls <paramref name="warn"/> if the system has no font.</summary>
    public void Save(string path, Action<string> warn)
    {
        if (!HasFont)
            warn(NoFontWarning);
        if (path.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
            AtomicFile.Write(path, stream => stream.Write(ToPng()));
        else if (path.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase))
            AtomicFile.Write(path, stream => stream.Write(ToPdf()));
        else
            AtomicFile.Write(path, ToSvg());
    }

    internal string ToSvg(Sheet? sheet = null)
    {
        using var picture = Compose(sheet ?? Sheet.Screen);
        return picture.ToSvg();
    }

    /// <summary>At twice the size, for slides.</summary>
    internal byte[] ToPng()
    {
        using var picture = Compose(Sheet.Screen);
        return picture.ToPng(scale: 2);
    }

    /// <summary>Without the title, for one column of a paper.</summary>
    internal byte[] ToPdf()
    {
        using var picture = Compose(Sheet.Column);
        return picture.ToPdf(Sheet.ColumnPoints);
    }

    private protected static Plot NewPlot()
    {
        var plot = new Plot();
        plot.Grid.MajorLineColor = Color.FromHex("#ececec");
        foreach (var axis in (IAxis[])[plot.Axes.Bottom, plot.Axes.Left])
        {
            axis.Label.Bold = false;
            axis.Label.FontSize = Axis.LabelSize;
            axis.TickLabelStyle.FontSize = Sketch.TextSize;
        }

        // Room for half of the last tick's label.
        plot.Axes.Right.MinimumSize = 24;
        return plot;
    }

    private protected int StyleOf(string name, int position) => Styles?.GetValueOrDefault(name, position) ?? position;

    private protected abstract IEnumerable<Panel> Draw(Sheet sheet);

    private Picture Compose(Sheet sheet)
    {
        const int Size = 15;
        List<Panel> panels = [.. Draw(sheet)];
        if (!sheet.HasTitle)
            return new(panels);
        var width = Math.Max(sheet.Width, panels.Max(panel => panel.Width));
        var (title, lines) = (new Sketch(width), Sketch.Wrap(ShortNames.Cut(Title, 200), width - 20, Size));
        var height = 10 + (19 * lines.Count);
        title.Write(lines, width / 2.0, 3 + (height / 2.0), Alignment.MiddleCenter, Size);
        return new([title.ToPanel(height), .. panels]);
    }
}
