using System.IO.Compression;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>A public set of instances.</summary>
public sealed record CatalogSet
{
    internal CatalogSet(string name, string problem, string folder, string description, string credit, string licence) =>
        (Name, Problem, Folder, Description, Credit, Licence) = (name, problem, folder, description, credit, licence);

    /// <summary>The name in <c>treelab data</c>.</summary>
    public string Name { get; }

    /// <summary>The problem that it was published for.</summary>
    public string Problem { get; }

    /// <summary>What it holds.</summary>
    public string Description { get; }

    /// <summary>Who made it.</summary>
    public string Credit { get; }

    /// <summary>Its terms of use.</summary>
    public string Licence { get; }

    /// <summary>Its graphs, whether present or not.</summary>
    public IReadOnlyList<CatalogEntry> Entries { get; internal init; } = [];

    /// <summary>Its place in a data folder.</summary>
    internal string Folder { get; }
}

/// <summary>One graph of a public set.</summary>
public sealed record CatalogEntry
{
    private const string Packed = ".gz";

    internal CatalogEntry(string problem, string file, int vertices, string fingerprint, string stated, Uri? origin) =>
        (Problem, File, Vertices, Fingerprint, Stated, Origin) = (problem, file, vertices, fingerprint, stated, origin);

    /// <summary>The number of vertices.</summary>
    public int Vertices { get; }

    /// <summary>The problem, which decides the values that the fingerprint covers.</summary>
    internal string Problem { get; }

    /// <summary>The path below a data folder, with forward slashes.</summary>
    internal string File { get; init; }

    /// <summary>The fingerprint of the graph and the problem's values.</summary>
    internal string Fingerprint { get; init; }

    /// <summary>What the file states besides the graph, such as k. Some cases differ in nothing else.</summary>
    internal string Stated { get; init; }

    /// <summary>Where to download it, or null if it is published nowhere.</summary>
    internal Uri? Origin { get; init; }

    internal string Name => Path.GetFileNameWithoutExtension(IsPacked ? File[..^Packed.Length] : File);

    /// <summary>The repository or site of the origin.</summary>
    public string? Publisher =>
        Origin is { Host: "raw.githubusercontent.com", Segments: [_, var owner, var repository, ..] }
            ? $"github.com/{owner}{repository.TrimEnd('/')}"
            : Origin?.Host;

    internal IReadOnlyList<ReferenceValue> References { get; init; } = [];

    private bool IsPacked => File.EndsWith(Packed, StringComparison.Ordinal);

    /// <summary>The fingerprint of what matters to a problem, or null if the graph lacks those values.</summary>
    internal static string? FingerprintFor(string problem, GraphData data) =>
        ColumnsFor(problem) is var columns && columns.All(data.Columns.ContainsKey)
            ? Datasets.Fingerprint.Of(data, columns)
            : null;

    internal static string[] ColumnsFor(string problem) =>
        problem switch
        {
            "k-tree" => ["weight"],
            "robust" => ["lower", "upper"],
            _ => [],
        };

    internal string PathIn(string dataFolder) => Path.Combine([dataFolder, .. File.Split('/')]);

    /// <summary>Puts a file's bytes in the graph's place, gzipped if its name says so.</summary>
    internal void Store(string dataFolder, byte[] bytes) => AtomicFile.Write(PathIn(dataFolder), stream =>
        {
            using var packer =
                IsPacked && bytes is not [0x1F, 0x8B, ..]
                    ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
                    : null;
            (packer ?? stream).Write(bytes);
        });

    internal bool Matches(GraphData data) =>
        data.Graph.VertexCount == Vertices
        && (Stated == "" || data.Defaults.ToString() == Stated)
        && FingerprintFor(Problem, data) == Fingerprint;
}

/// <summary>A known objective value. Tests and reports may use it; solvers never see it.</summary>
/// <param name="TreeEdgeCount">The number of edges of the tree: k, or one less than the number of vertices.</param>
/// <param name="Value">The objective value.</param>
/// <param name="Kind"><c>optimum</c> (proved) or <c>claimed</c> (by the set's authors).</param>
internal sealed record ReferenceValue(int TreeEdgeCount, double Value, string Kind)
{
    public bool IsOptimum => Kind == "optimum";
}

/// <summary>A graph of a public set, read from a data folder.</summary>
public sealed class CatalogGraph
{
    internal CatalogGraph(string name, GraphData data, IReadOnlyList<ReferenceValue> references) =>
        (Name, Data, References) = (name, data, references);

    /// <summary>The name of its file, without the ending.</summary>
    public string Name { get; }

    /// <summary>The graph.</summary>
    public GraphData Data { get; }

    internal IReadOnlyList<ReferenceValue> References { get; }
}
