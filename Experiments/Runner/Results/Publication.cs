using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>A report that was written to a folder, and the short of it.</summary>
public sealed class Publication
{
    private Publication(Report report, ResultSet results, string folder)
    {
        (Report, Counts) = (report, results.Counts);
        var table = report.ClaimGroups is [var claims]
            ? ClaimsText.Render(claims)
            : PlainText.Render(report.Tables[0], PlainText.TerminalWidth);
        Summary = string.Join(
            '\n',
            [table, .. PlainText.Paragraphs(report.Findings), PlainText.Printable($"Report: {ReportWriter.PageIn(folder)}")]
        );

        // A study's own notices were shown before its runs.
        var notices = report.Notices.Except(results.Manifest.Study is null ? [] : results.Manifest.Notices);
        Warnings = [.. PlainText.Paragraphs(notices), .. Figure.HasFont ? [] : (string[])[Figure.NoFontWarning]];
    }

    /// <summary>What became of the planned runs.</summary>
    public RunCounts Counts { get; }

    /// <summary>The ranking or the verdicts, the findings and the page's path, as text for a terminal.</summary>
    public string Summary { get; }

    /// <summary>What a reader must know before quoting a number, as lines for a terminal.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Report Report { get; }

    /// <summary>
    /// Writes all that is derived from the store. runs.csv comes first, so that no fault of a report can withhold it.
    /// </summary>
    internal static Publication Of(ResultStore store, Laboratory lab, CancellationToken cancellation = default)
    {
        store.Database.Cancellation = cancellation;
        var results = ResultSet.Load(store);
        RunsCsv.Write(results, store.Folder, cancellation);
        return Of(results, store.Folder, lab, cancellation);
    }

    internal static Publication Of(ResultSet results, string folder, Laboratory lab, CancellationToken cancellation = default)
    {
        var report = Interruptible.Run(() => Provenance.AddTo(lab.Analyse(results), results), cancellation);
        Interruptible.Run(() => ReportWriter.Render(report, folder), cancellation)();
        return new(report, results, folder);
    }
}
