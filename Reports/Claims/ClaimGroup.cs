namespace TreeLab.Reports;

/// <summary>The claims of one study, as a part of a page. <paramref name="Link"/> leads to the study's own page.</summary>
internal sealed record ClaimGroup(string Name, string Title, IReadOnlyList<Claim> Claims, string Link = "")
{
    public IReadOnlyList<string> Notices { get; init; } = [];

    public string Tally =>
        string.Join(
            ", ",
            Claims.OrderBy(c => c.Verdict).CountBy(c => c.VerdictText).Select(n => Invariant($"{n.Value} {n.Key}"))
        );
}
