using TreeLab.Datasets;

namespace TreeLab.Tests.Datasets;

/// <summary>A catalogued set of two tiny graphs, so that import and fetch are tested without the public data.</summary>
internal static class SmallSet
{
    public const string Path = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n";
    public const string Star = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n";

    public static CatalogSet Set { get; } =
        new("small", "min-leaf", "min-leaf/small", "", "", "") { Entries = [Entry("path", Path), Entry("star", Star)] };

    public static string[] FilesIn(string folder) =>
        Directory.Exists(folder)
            ? [.. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => new FileInfo(file).Name).Order()]
            : [];

    private static CatalogEntry Entry(string name, string text) =>
        new(
            "min-leaf",
            $"min-leaf/small/{name}.mtx",
            3,
            CatalogEntry.FingerprintFor("min-leaf", Reading.Read(text))!,
            "",
            origin: null
        );
}
