namespace TreeLab.Reports;

/// <summary>The verdicts for a terminal.</summary>
internal static class ClaimsText
{
    public static string Render(ClaimGroup group) =>
        PlainText.Render(
            group.Claims.Aggregate(
                new Table("claims", group.Title, "Verdict", "Claim"),
                (table, claim) => table.Add(claim.VerdictText, claim.Statement)
            )
        );
}
