using System.Text;
using TreeLab.Core;

namespace TreeLab.Reports;

/// <summary>Writes <c>index.html</c>, <c>report.tex</c>, <c>tables/</c> and <c>figures/</c>.</summary>
internal static class ReportWriter
{
    public const string PageName = "index.html";
    private const string ManifestName = ".report-files";

    public static string PageIn(string folder) => Path.Combine(folder, PageName);

    public static void Write(Report report, string folder) => Render(report, folder)();

    /// <summary>Does the slow part and returns the quick one, so that an interrupt does not leave half of a new report.</summary>
    public static Action Render(Report report, string folder)
    {
        if (report.Figures.Count > 0 && !Figure.HasFont)
            report = report with { Notices = [.. report.Notices, Figure.NoFontWarning] };

        List<(string Name, byte[] Bytes)> files = [];
        void Add(string name, string text) => files.Add((name, Encoding.UTF8.GetBytes(text)));
        foreach (var table in report.Tables)
        {
            Add($"tables/{table.Id}.csv", Csv.Render(table));
            Add($"tables/{table.Id}.md", Markdown.Render(table));
            Add($"tables/{table.Id}.tex", Latex.Render(table));
        }

        var styles = Palette.Assign(report.SeriesOrder, [.. report.Figures.Select(figure => figure.SeriesNames.ToList())]);
        List<(string Screen, string Phone)> svgs = [];
        foreach (var figure in report.Figures.Select(figure => figure with { Styles = styles }))
        {
            svgs.Add((figure.ToSvg(), figure.ToSvg(Sheet.Phone)));
            Add($"figures/{figure.Id}.svg", svgs[^1].Screen);
            files.Add(($"figures/{figure.Id}.png", figure.ToPng()));
            files.Add(($"figures/{figure.Id}.pdf", figure.ToPdf()));
        }

        var page = HtmlPage.Render(report, svgs);
        return () =>
        {
            foreach (var (name, bytes) in files)
                AtomicFile.Write(Path.Combine(folder, name), stream => stream.Write(bytes));
            if (files.Count > 0)
                LatexDocument.Write(report, folder);
            ClaimFiles.Write(report.ClaimGroups, folder);
            AtomicFile.Write(Path.Combine(folder, PageName), page);
            RemoveOutdated(folder, [.. files.Select(file => file.Name)]);
        };
    }

    // A table from an earlier plan must not sit beside the current ones. Only files that a report wrote are removed.
    private static void RemoveOutdated(string folder, List<string> written)
    {
        var manifest = Path.Combine(folder, ManifestName);
        var outdated = File.Exists(manifest) ? File.ReadAllLines(manifest).Except(written) : [];
        foreach (var name in outdated.Where(name => name.Split('/', '\\') is ["tables" or "figures", _]))
        {
            if (File.Exists(Path.Combine(folder, name)))
                File.Delete(Path.Combine(folder, name));
        }

        AtomicFile.Write(manifest, string.Join('\n', written));
    }
}
