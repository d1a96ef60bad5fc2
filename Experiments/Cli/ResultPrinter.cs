using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Cli;

/// <summary>Writes a folder's report and prints the short of it.</summary>
internal static class ResultPrinter
{
    public static (Report Report, RunCounts Counts) Publish(Terminal terminal, ResultStore store)
    {
        var results = ResultSet.Load(store);
        var report = Experiment.Publish(results, store.Folder, Lab.Analyse);
        foreach (var notice in report.Notices.Except(results.Manifest.Notices))
            terminal.Note(notice);
        if (!Figure.HasFont)
            terminal.Note(Figure.NoFontWarning);

        if (report.ClaimGroups is [var claims])
            terminal.Output.WriteLine(ClaimsText.Render(claims));
        else
            terminal.Print(report.Tables[0]);

        foreach (var finding in report.Findings)
            terminal.Print(finding);
        terminal.Print($"Report: {Path.Combine(store.Folder, ReportWriter.PageName)}");
        return (report, results.Counts);
    }
}
