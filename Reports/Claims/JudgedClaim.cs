namespace TreeLab.Reports;

internal enum TrialKind
{
    /// <summary>Something that the text allows. Only these decide.</summary>
    Reading,

    /// <summary>A trivial method under the same rule.</summary>
    Control,

    /// <summary>Something that the text does not say, found with its results in view.</summary>
    Departure,
}

internal static class TrialKindWords
{
    public static string Text(this TrialKind kind) =>
        kind == TrialKind.Departure ? "departure, found in hindsight" : kind.ToString().ToLowerInvariant();
}

/// <summary>One application of a claim's rule. <paramref name="Evidence"/> is the interval, or why there is none.</summary>
internal sealed record Trial(string Name, TrialKind Kind, string Measured, Verdict Verdict, string Evidence)
{
    public string KindText => Kind.Text();

    /// <summary>Only a reading has a verdict; the others pass or fail the rule.</summary>
    public string Outcome =>
        (Kind, Verdict) switch
        {
            (TrialKind.Reading, _) => Verdict.Name(),
            (_, Verdict.Reproduced) => "passes",
            (_, Verdict.NotReproduced) => "fails",
            _ => "undecided",
        };
}

/// <summary>A published claim and what our runs say about it.</summary>
/// <param name="Id">Its name within the study.</param>
/// <param name="Source">Its section or table.</param>
/// <param name="Statement">The claim in our words.</param>
/// <param name="Published">The published figures.</param>
/// <param name="Verdict">What the readings give together.</param>
/// <param name="Reason">Why, in a sentence or two.</param>
/// <param name="Trials">Every reading, ours first, then controls and departures.</param>
internal sealed record JudgedClaim(
    string Id,
    string Source,
    string Statement,
    string Published,
    Verdict Verdict,
    string Reason,
    IReadOnlyList<Trial> Trials
)
{
    /// <summary>What is measured, the rule, and any caveat.</summary>
    public string Method { get; init; } = "";

    /// <summary>In a preview, the verdict of the published full run.</summary>
    public Verdict? FullScale { get; init; }

    public string Measured => Trials[0].Measured;

    public IEnumerable<Trial> Readings => Trials.Where(trial => trial.Kind == TrialKind.Reading);
}
