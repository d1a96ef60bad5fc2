namespace TreeLab.Reports;

/// <summary>The content of one results page. All text is plain: each writer escapes it.</summary>
internal sealed record Report(string Title)
{
    /// <summary>A sentence or two under the title, such as the citation.</summary>
    public string Lead { get; init; } = "";

    /// <summary>What a reader must know before quoting a number: stand-ins, cuts, failed runs.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>One-sentence conclusions.</summary>
    public IReadOnlyList<string> Findings { get; init; } = [];

    /// <summary>The verdicts on one study's claims, or on those of several.</summary>
    public IReadOnlyList<ClaimGroup> ClaimGroups { get; init; } = [];

    public IReadOnlyList<Table> Tables { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>The series that get the first colours. Every series keeps its colour, dash and marker in all figures.</summary>
    public IReadOnlyList<string> SeriesOrder { get; init; } = [];

    /// <summary>True if the page opens on the findings and the first table, before the notices.</summary>
    public bool OpensOnRanking { get; init; }

    /// <summary>True if sentences hold users' names. Otherwise the page sets text between backticks as code.</summary>
    public bool QuotesUsers { get; init; }

    public IReadOnlyList<(string Key, string Value)> Provenance { get; init; } = [];

    /// <summary>Longer texts that belong to the provenance, such as the plan.</summary>
    public IReadOnlyList<(string Title, string Text)> Listings { get; init; } = [];
}
