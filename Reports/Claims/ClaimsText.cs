namespace TreeLab.Reports;

/// <summary>The verdicts for a terminal.</summary>
internal static class ClaimsText
{
    public static string Render(ClaimGroup study)
    {
        var table = study.IsPreview
            ? new Table("claims", $"{study.Title} (preview)", "Claim", "Quick scale", "Full scale")
            : new Table("claims", study.Title, "Claim", "Verdict");
        foreach (var claim in study.Claims)
        {
            Cell[] row = [claim.Id, claim.Verdict.Name(), claim.FullScale?.Name() ?? Numbers.Missing];
            table.Add(row[..table.Columns.Count]);
        }

        return $"{PlainText.Render(table)}\n{PlainText.Printable(study.Headline)}";
    }
}
