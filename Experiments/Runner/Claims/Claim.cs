namespace TreeLab.Runner;

/// <summary>What one graph gives. <paramref name="Beside"/> is the value that a rule compares it with, if it needs one.</summary>
public readonly record struct Measurement(double Value, double Beside = 0)
{
    /// <summary>True if the graph is not the source's own.</summary>
    public bool IsStandIn { get; init; }
}

/// <summary>Reads one measurement for each graph off the runs of one reading.</summary>
public delegate IEnumerable<Measurement> Measure(StudyRuns runs, Reading reading);

/// <summary>A trivial method. Where it passes the claim's rule, the claim's own pass does not count.</summary>
public sealed record Control(string Name, Measure Measure);

/// <summary>A published claim, with all that <see cref="Judge"/> needs to decide it.</summary>
/// <param name="Id">Its name within the study.</param>
/// <param name="Source">Its section or table.</param>
/// <param name="Statement">The claim in our words.</param>
public sealed record Claim(string Id, string Source, string Statement)
{
    /// <summary>The source's figure.</summary>
    public string Published { get; init; } = "stated, with no figure";

    /// <summary>What <see cref="Measure"/> gives for a graph, as a phrase.</summary>
    public required string Quantity { get; init; }

    /// <summary>Reads the quantity off the runs.</summary>
    public required Measure Measure { get; init; }

    /// <summary>Turns the measurements into a verdict.</summary>
    public required Rule Rule { get; init; }

    /// <summary>The readings that bear on the claim, our default first, and any departures.</summary>
    public IReadOnlyList<Reading> Readings { get; init; } = [Reading.Default];

    /// <summary>If the claim is about certain graphs: which, as a phrase. Stand-ins then decide nothing.</summary>
    public string? NamedGraphs { get; init; }

    /// <summary>The rebuilt program that the claim is measured against, if any.</summary>
    public Rival? Rival { get; init; }

    /// <summary>A trivial method that must not pass the rule too, if any.</summary>
    public Control? Control { get; init; }

    /// <summary>A caveat, in whole sentences.</summary>
    public string Note { get; init; } = "";
}
