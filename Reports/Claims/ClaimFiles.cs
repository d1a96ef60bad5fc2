using TreeLab.Core;

namespace TreeLab.Reports;

/// <summary>The verdicts as files beside their page.</summary>
internal static class ClaimFiles
{
    public static void Write(IReadOnlyList<ClaimGroup> groups, string folder)
    {
        if (groups.Count == 0)
            return;
        var table = new Table("claims", "Claims", "study", "claim", "published", "measured", "verdict", "reason");
        foreach (var study in groups)
        {
            foreach (var claim in study.Claims)
                table.Add(study.Name, claim.Statement, claim.Published, claim.Measured, claim.VerdictText, claim.Reason);
        }

        if (groups is [{ Link: "" }])
            AtomicFile.Write(Path.Combine(folder, "tables", "claims.md"), Markdown.Render(table));
        else
            AtomicFile.Write(Path.Combine(folder, "claims.csv"), Csv.Render(table));
    }
}
