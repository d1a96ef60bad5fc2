using TreeLab.Core;

namespace TreeLab.Reports;

/// <summary>A report as one LaTeX file that includes every table and figure, from which a paper can copy what it needs.</summary>
internal static class LatexDocument
{
    private const string Heading = "% Written by TreeLab, and replaced with each report. Compile it twice with pdflatex.";

    /// <summary>A file of that name that TreeLab did not write is left alone.</summary>
    public static void Write(Report report, string folder)
    {
        var path = Path.Combine(folder, "report.tex");
        if (!File.Exists(path) || File.ReadLines(path).FirstOrDefault() == Heading)
            AtomicFile.Write(path, Render(report));
    }

    private static string Render(Report report)
    {
        string[] lines =
        [
            Heading,
            @"\documentclass{article}",
            @"\usepackage{booktabs,graphicx,longtable}",
            @"\begin{document}",
            @"\sloppy",
            $"\\section*{{{LatexText.Escape(report.Title)}}}",
            .. report
                .Findings.Append(report.Lead)
                .Concat(report.Notices)
                .Select(text => $"{{\\raggedright {LatexText.Escape(text)}\\par}}\\smallskip"),
            // A long table is no float, and would run into those that still wait for a place.
            .. report.Tables.Select(table => $"\\input{{tables/{table.Id}}}\\clearpage"),
            .. report.Figures.Select(Figure),
            @"\end{document}",
            "",
        ];
        return string.Join('\n', lines);
    }

    private static string Figure(Figure figure) =>
        "\\begin{figure}[!htbp]\n\\centering\n"
        + Invariant(
            $"\\includegraphics[width={Sheet.ColumnPoints}bp,height=0.8\\textheight,keepaspectratio]{{figures/{figure.Id}.pdf}}\n"
        )
        + $"\\caption{{{LatexText.Escape($"{figure.Title}. {figure.Caption}".TrimEnd())}}}"
        + $"\\label{{fig:{figure.Id}}}\n\\end{{figure}}";
}
