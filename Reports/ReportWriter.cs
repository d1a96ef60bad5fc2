using TreeLab.Core;

namespace TreeLab.Reports;

/// <summary>Writes <c>index.html</c>, <c>report.tex</c>, <c>tables/</c> and <c>figures/</c>.</summary>
internal static class ReportWriter
{
    public const string PageName = "index.html";
    private const string ManifestName = ".report-files";

    public static void Write(Report report, string folder)
    {
        if (report.Figures.Count > 0 && !Figure.HasFont)
            report = report with { Notices = [.. report.Notices, Figure.NoFontWarning] };

        List<string> written = [];
        string Place(string name)
        {
            written.Add(name);
            return Path.Combine(folder, name);
        }

        foreach (var table in report.Tables)
        {
            AtomicFile.Write(Place($"tables/{table.Id}.csv"), Csv.Render(table));
            AtomicFile.Write(Place($"tables/{table.Id}.md"), Markdown.Render(table));
            AtomicFile.Write(Place($"tables/{table.Id}.tex"), Latex.Render(table));
        }

        var styles = Palette.Assign(report.SeriesOrder, [.. report.Figures.Select(figure => figure.SeriesNames.ToList())]);
        List<(string Screen, string Phone)> svgs = [];
        foreach (var figure in report.Figures.Select(figure => figure with { Styles = styles }))
        {
            svgs.Add((figure.ToSvg(), figure.ToSvg(Sheet.Phone)));
            AtomicFile.Write(Place($"figures/{figure.Id}.svg"), svgs[^1].Screen);
            AtomicFile.Write(Place($"figures/{figure.Id}.png"), stream => stream.Write(figure.ToPng()));
            AtomicFile.Write(Place($"figures/{figure.Id}.pdf"), stream => stream.Write(figure.ToPdf()));
        }

        if (written.Count > 0)
            LatexDocument.Write(report, folder);
        ClaimFiles.Write(report.ClaimGroups, folder);
        AtomicFile.Write(Path.Combine(folder, PageName), HtmlPage.Render(report, svgs));
        RemoveOutdated(folder, written);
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
