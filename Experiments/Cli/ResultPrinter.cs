using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Cli;

/// <summary>Writes a folder's report and prints the short of it, 80 columns wide.</summary>
internal static class ResultPrinter
{
    public static (Report Report, RunCounts Counts) Publish(Terminal terminal, ResultStore store)
    {
        var results = ResultSet.Load(store);
        var report = Experiment.Publish(results, store.Folder, Lab.Analyse, terminal.Interrupt);
        Print(terminal, report, results, store.Folder);
        return (report, results.Counts);
    }

    public static void Print(Terminal terminal, Report report, ResultSet results, string folder)
    {
        // A study's own notices were shown before its runs.
        foreach (var notice in report.Notices.Except(results.Manifest.Study is null ? [] : results.Manifest.Notices))
            Wrapping.Lines(notice, PlainText.TerminalWidth).ForEach(terminal.Note);
        if (!Figure.HasFont)
            terminal.Note(Figure.NoFontWarning);

        if (report.ClaimGroups is [var claims])
            terminal.Output.WriteLine(ClaimsText.Render(claims));
        else
            Print(terminal, report.Tables[0]);

        Print(terminal, report.Findings);
        terminal.Print($"Report: {Path.Combine(folder, ReportWriter.PageName)}");
    }

    public static void Print(Terminal terminal, Table table) =>
        terminal.Output.WriteLine(PlainText.Render(table, PlainText.TerminalWidth));

    public static void Print(Terminal terminal, IEnumerable<string> sentences)
    {
        foreach (var line in sentences.SelectMany(sentence => Wrapping.Lines(sentence, PlainText.TerminalWidth)))
            terminal.Print(line);
    }
}
