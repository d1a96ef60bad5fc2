using TreeLab.Core;

namespace TreeLab.Reports;

/// <summary>The verdicts as files: claims.csv and readings.csv beside the front page, claims.md with a study's tables.</summary>
internal static class ClaimFiles
{
    public static void Write(IReadOnlyList<ClaimGroup> groups, string folder)
    {
        if (groups is [{ Link: null } study])
        {
            AtomicFile.Write(Path.Combine(folder, "tables", "claims.md"), Markdown.Render(ForReading(study)));
        }
        else if (groups.Count > 0)
        {
            AtomicFile.Write(Path.Combine(folder, "claims.csv"), Csv.Render(Claims(groups)));
            AtomicFile.Write(Path.Combine(folder, "readings.csv"), Csv.Render(Readings(groups)));
        }
    }

    private static Table Claims(IReadOnlyList<ClaimGroup> groups)
    {
        string[] columns = ["study", "claim", "published", "measured", "verdict", "reason", "id", "source", "why", "scale"];
        var table = new Table("claims", "Claims", [.. columns, "full_scale"]);
        foreach (var (study, claim) in groups.SelectMany(study => study.Claims, (study, claim) => (study, claim)))
        {
            table.Add(
                study.Name,
                claim.Statement,
                claim.Published,
                claim.Measured,
                claim.Verdict.Text(),
                $"{claim.Reason} {claim.Method}",
                claim.Id,
                claim.Source,
                claim.Verdict.Why(),
                study.IsPreview ? "quick" : "full",
                claim.FullScale?.Name() ?? ""
            );
        }

        return table;
    }

    private static Table Readings(IReadOnlyList<ClaimGroup> groups)
    {
        var table = new Table("readings", "Readings", "study", "id", "reading", "measured", "verdict");
        foreach (var (study, claim) in groups.SelectMany(study => study.Claims, (study, claim) => (study, claim)))
        {
            foreach (var reading in claim.Readings)
                table.Add(study.Name, claim.Id, reading.Name, reading.Measured, reading.Verdict.Text());
        }

        return table;
    }

    private static Table ForReading(ClaimGroup study)
    {
        var table = new Table("claims", study.Title, "Claim", "Source", "Published", "Measured", "Verdict", "Reason")
        {
            Caption = string.Join(" ", [.. study.IsPreview ? [study.PreviewWarning] : (string[])[], .. study.Caveats]),
        };
        foreach (var claim in study.Claims)
        {
            var verdict = new Cell(claim.Verdict.Name(), IsBold: claim.Verdict.IsDecided());
            table.Add(claim.Statement, claim.Source, claim.Published, claim.Measured, verdict, claim.Reason);
        }

        return table;
    }
}
