namespace TreeLab.Reports;

/// <summary>The verdicts of one study.</summary>
internal sealed record ClaimGroup(string Name, string Title, IReadOnlyList<JudgedClaim> Claims)
{
    /// <summary>The study's own page, where the group is shown on the front page.</summary>
    public string? Link { get; init; }

    public string Authors { get; init; } = "";

    /// <summary>The most important finding, in plain words.</summary>
    public string Headline { get; init; } = "";

    /// <summary>The figure that shows that finding.</summary>
    public Figure? Figure { get; init; }

    public bool IsPreview { get; init; }

    public string PreviewWarning =>
        "This is a preview: the quick scale runs a sample, so its verdicts may differ. Quote only the full scale"
        + (FullScaleTally == "" ? "." : ", whose published verdicts stand beside these.");

    public IReadOnlyList<string> Caveats { get; init; } = [];

    public string Tally => Claims.Select(claim => claim.Verdict).Tally();

    public string FullScaleTally => Claims.Select(claim => claim.FullScale).OfType<Verdict>().Tally();

    /// <summary>Every reading, control and departure of every claim.</summary>
    public Table TrialTable()
    {
        var table = new Table("trials", "Every reading, control and departure", "Claim", "Kind", "Name", "Measured", "Outcome")
        {
            IsDetail = true,
        };
        foreach (var (claim, trial) in Claims.SelectMany(claim => claim.Trials, (claim, trial) => (claim, trial)))
            table.Add(claim.Id, trial.KindText, trial.Name, trial.Measured, trial.Outcome);
        return table;
    }
}
