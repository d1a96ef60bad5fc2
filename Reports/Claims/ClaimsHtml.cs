namespace TreeLab.Reports;

/// <summary>The part of a page that shows verdicts.</summary>
internal static class ClaimsHtml
{
    private static readonly HtmlTemplate Template = new("claims.liquid");

    public static string Render(IReadOnlyList<ClaimGroup> groups) =>
        groups.Count == 0
            ? ""
            : Template.Render(new { Style = HtmlTemplate.Resource("claims.css"), ClaimGroups = groups.Select(View).ToList() });

    private static object View(ClaimGroup group) =>
        new
        {
            group.Name,
            group.Title,
            group.Link,
            group.Tally,
            group.Notices,
            Claims = group
                .Claims.Select(claim => new
                {
                    claim.Statement,
                    claim.Published,
                    claim.Measured,
                    claim.Reason,
                    Verdict = claim.VerdictText,
                    Class = claim.Verdict.ToString(),
                })
                .ToList(),
        };
}
