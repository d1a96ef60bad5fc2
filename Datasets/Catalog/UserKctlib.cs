using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// The twelve KCTLIB graphs of the ant-system paper. We have no copy to fingerprint, so a user's files are recognised by name
/// and size, and the study checks them against the paper's values.
/// </summary>
public static class UserKctlib
{
    private static readonly Dictionary<string, int> VertexCounts = new (string, int)[]
    {
        ("g400-4-01", 400),
        ("g400-4-05", 400),
        ("g1000-4-01", 1000),
        ("g1000-4-05", 1000),
        ("bb15x15_1", 225),
        ("bb15x15_2", 225),
        ("bb33x33_1", 1089),
        ("bb33x33_2", 1089),
        ("steinc5", 500),
        ("steinc15", 500),
        ("steind5", 1000),
        ("steind15", 1000),
    }.ToDictionary();

    internal static string Folder(string dataFolder) => Path.Combine(dataFolder, "k-tree", "kctlib");

    /// <summary>The paper's name for a file, whatever its extension and letter case, or null.</summary>
    internal static string? NameOf(string path) =>
        Path.GetFileName(path).Split('.')[0].ToLowerInvariant() is var name && VertexCounts.ContainsKey(name) ? name : null;

    internal static bool Fits(string name, GraphData data) =>
        data.Graph.VertexCount == VertexCounts[name] && data.Columns.ContainsKey("weight");

    /// <summary>The user's files in a data folder, by the paper's name.</summary>
    public static IReadOnlyDictionary<string, string> Files(string dataFolder) =>
        (Directory.Exists(Folder(dataFolder)) ? Directory.GetFiles(Folder(dataFolder)) : [])
            .Order(StringComparer.Ordinal)
            .Where(path => NameOf(path) is not null)
            .DistinctBy(NameOf)
            .ToDictionary(path => NameOf(path)!);
}
