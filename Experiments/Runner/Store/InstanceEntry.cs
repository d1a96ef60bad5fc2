using System.Text.Json.Serialization;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>An instance of a stored plan. It is part of the <see cref="Manifest"/>, and so of the store's format.</summary>
public sealed record InstanceEntry
{
    [JsonConstructor]
    internal InstanceEntry(string name, string key, string graph, int vertices, int edges, ObjectiveSense sense) =>
        (Name, Key, Graph, Vertices, Edges, Sense) = (name, key, graph, vertices, edges, sense);

    /// <summary>Its name in tables.</summary>
    public string Name { get; internal init; }

    /// <summary>Covers the problem, its options and the <see cref="Graph"/>.</summary>
    [JsonInclude]
    internal string Key { get; init; }

    [JsonInclude]
    internal string Graph { get; init; }

    /// <summary>The number of vertices in its graph.</summary>
    public int Vertices { get; internal init; }

    /// <summary>The number of edges in its graph.</summary>
    public int Edges { get; internal init; }

    /// <summary>Which way its objective improves.</summary>
    public ObjectiveSense Sense { get; internal init; }

    [JsonInclude]
    internal Dictionary<string, string> Options { get; init; } = [];

    /// <summary>The options that the plan gave as a share of the vertices, as it gave them.</summary>
    [JsonInclude]
    internal Dictionary<string, string>? Shares { get; init; }

    [JsonInclude]
    internal string? Group { get; init; }

    /// <summary>Its <see cref="PlanInstance.Tags"/>.</summary>
    [JsonInclude]
    public IReadOnlyDictionary<string, string> Tags { get; internal init; } = new Dictionary<string, string>();

    /// <summary>True for a generated graph that takes the place of a paper's.</summary>
    [JsonInclude]
    public bool IsStandIn { get; internal init; }

    /// <summary>Its known value, from the plan or the catalog.</summary>
    [JsonInclude]
    public KnownValue? Reference { get; internal init; }

    /// <summary>A tag as a number.</summary>
    public double NumericTag(string key) => double.Parse(Tags[key], System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>By how many percent a value is worse than another. Against zero or infinity, any other value gives 100.</summary>
    public double Gap(double value, double against) => BestKnown.Gap(value, against, Sense);
}
