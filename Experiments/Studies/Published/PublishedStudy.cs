using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>A study whose full run stands in docs/results.</summary>
internal abstract class PublishedStudy : Study
{
    private static readonly Lazy<PublishedTable> Verdicts = new(() => PublishedTable.Load("claims"));

    public static Verdict? VerdictOn(string study, Claim claim) =>
        Verdicts.Value.Rows.FirstOrDefault(row => (row["study"], row["id"]) == (study, claim.Id)) is { } published
            ? Enum.GetValues<Verdict>().Single(verdict => verdict.Name() == published[published["why"] == "" ? "verdict" : "why"])
            : null;

    protected override Verdict? VerdictAtFullScale(Claim claim) => VerdictOn(Name, claim);
}
