namespace TreeLab.Reports;

internal enum Verdict
{
    Reproduced,
    NotReproduced,
    NotTestable,
}

/// <summary>A published claim and what our runs say about it.</summary>
/// <param name="Statement">The claim in our words.</param>
/// <param name="Published">The published figures.</param>
/// <param name="Measured">Ours.</param>
/// <param name="Verdict">What the rule gives on these runs.</param>
/// <param name="Reason">The rule and why it gives that, and whether it rests on a stand-in or a reconstruction.</param>
internal sealed record Claim(string Statement, string Published, string Measured, Verdict Verdict, string Reason)
{
    public string VerdictText =>
        Verdict switch
        {
            Verdict.Reproduced => "reproduced",
            Verdict.NotReproduced => "not reproduced",
            _ => "not testable",
        };
}
