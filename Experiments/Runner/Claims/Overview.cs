using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>The page and claims.csv above the studies of one folder.</summary>
internal static class Overview
{
    public static IEnumerable<Study> StudiesIn(Laboratory lab, string root) =>
        lab.Studies.Where(study => ResultStore.ExistsIn(Path.Combine(root, study.Name)));

    /// <summary>Covers the <paramref name="fresh"/> reports and any study that an earlier command left in the folder.</summary>
    public static void Write(Laboratory lab, string root, IReadOnlyDictionary<Study, Report> fresh, Action<string> warn)
    {
        List<(Study Study, Report Report)> reports = [];
        foreach (var study in StudiesIn(lab, root))
        {
            try
            {
                reports.Add((study, fresh.GetValueOrDefault(study) ?? Stored(lab, Path.Combine(root, study.Name))));
            }
            catch (InputException error)
            {
                warn($"{study.Name} is left out of the overview. {error.Message}");
            }
        }

        var heading = new Report("Which claims hold?")
        {
            Lead =
                "Published claims about hard spanning-tree problems, judged under every reading that their texts allow. "
                + "A study's title leads to its tables and figures.",
            Provenance =
            [
                .. reports
                    .SelectMany(pair => pair.Report.Provenance)
                    .Where(fact => fact.Key is "Version" or "Commit" or "Plan" or "Machine")
                    .GroupBy(fact => fact.Key, fact => fact.Value)
                    .Select(group => (group.Key, string.Join("; ", group.Distinct()))),
            ],
        };
        ReportWriter.Write(heading with { ClaimGroups = [.. reports.Select(pair => Group(pair.Study, pair.Report))] }, root);
    }

    private static ClaimGroup Group(Study study, Report report) =>
        report.ClaimGroups[0] with
        {
            Link = $"{study.Name}/{ReportWriter.PageName}",
            Caveats = report.Notices,
        };

    private static Report Stored(Laboratory lab, string folder)
    {
        using var store = ResultStore.OpenToRead(folder);
        var results = ResultSet.Load(store);
        return Provenance.AddTo(lab.Analyse(results), results);
    }
}
