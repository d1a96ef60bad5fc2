namespace TreeLab.Reports;

/// <summary>The verdicts for a terminal.</summary>
internal static class ClaimsText
{
    public static string Render(ClaimGroup study)
    {
        var title = study.IsPreview ? $"{study.Title} (preview)" : study.Title;
        var table =
            study.FullScaleTally == ""
                ? new Table("claims", title, "Claim", "Verdict")
                : new Table("claims", title, "Claim", "Quick scale", "Full scale");
        foreach (var claim in study.Claims)
        {
            Cell[] row = [claim.Id, claim.Verdict.Name(), claim.FullScale?.Name() ?? Numbers.Missing];
            table.Add(row[..table.Columns.Count]);
        }

        return $"{PlainText.Render(table)}\n{PlainText.Printable(study.Headline)}";
    }
}
