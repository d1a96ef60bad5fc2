using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>The public sets: where each graph comes from, how to recognise it, and its known values. It holds no graph.</summary>
public static class Catalog
{
    internal const string DataVariable = "TREELAB_DATA";

    private static readonly Lazy<IReadOnlyList<CatalogSet>> AllSets = new(ReadSets);

    /// <summary>All sets.</summary>
    public static IReadOnlyList<CatalogSet> Sets => AllSets.Value;

    /// <summary>The set of that name, or an error that lists them.</summary>
    public static CatalogSet Set(string name) =>
        Sets.FirstOrDefault(set => set.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw InputException.Unknown("data set", name, Sets.Select(set => set.Name));

    /// <summary>The folder of <c>--data</c>, else of TREELAB_DATA, else the user's own. It need not exist.</summary>
    public static string DataFolder(string? flag)
    {
        string?[] named = [flag, Environment.GetEnvironmentVariable(DataVariable)];
        var own = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return named.FirstOrDefault(folder => !string.IsNullOrWhiteSpace(folder)) ?? Path.Combine(own, "treelab", "data");
    }

    /// <summary>The known value of this very graph, under whatever name and in whatever format, or null.</summary>
    internal static ReferenceValue? Reference(string problem, GraphData data, int treeEdgeCount)
    {
        var fingerprint = new Lazy<string?>(() => CatalogEntry.FingerprintFor(problem, data));
        return Sets.Where(set => set.Problem == problem)
            .SelectMany(set => set.Entries)
            .Where(entry => entry.Vertices == data.Graph.VertexCount && entry.Fingerprint == fingerprint.Value)
            .SelectMany(entry => entry.References)
            .FirstOrDefault(reference => reference.TreeEdgeCount == treeEdgeCount);
    }

    /// <summary>
    /// The graphs of a set that are present. A file that is not the catalogued graph is left out, with a warning.
    /// </summary>
    public static IReadOnlyList<CatalogGraph> Load(string dataFolder, string set, Action<string>? warn = null) =>
        [.. Set(set).Entries.Select(entry => LoadGraph(dataFolder, entry, warn)).OfType<CatalogGraph>()];

    /// <summary>One graph, or null if it is absent or is not the catalogued one.</summary>
    public static CatalogGraph? LoadGraph(string dataFolder, CatalogEntry entry, Action<string>? warn = null)
    {
        var path = entry.PathIn(dataFolder);
        if (!File.Exists(path))
            return null;
        try
        {
            var data = GraphReader.Read(path);
            if (entry.Matches(data))
                return new CatalogGraph(entry.Name, data, entry.References);
            warn?.Invoke($"{path} is not the catalogued graph of that name, and was left out.");
        }
        catch (InputException error)
        {
            warn?.Invoke($"{error.Message} The file was left out.");
        }

        return null;
    }

    private static IReadOnlyList<CatalogSet> ReadSets()
    {
        static IReadOnlyList<TableRow> Rows(string name) => DelimitedTable.ReadResource($"Catalog/{name}.csv").Rows;
        var references = Rows("references")
            .ToLookup(
                row => row["file"],
                row => new ReferenceValue((int)row.Number("tree_edges")!, row.Number("value")!.Value, row["kind"])
            );
        var graphs = Rows("graphs").ToLookup(row => row["file"][..row["file"].LastIndexOf('/')]);
        CatalogEntry Entry(string problem, TableRow row)
        {
            var origin = row["origin"] == "" ? null : new Uri(row["origin"]);
            return new(problem, row["file"], (int)row.Number("vertices")!, row["fingerprint"], row["stated"], origin)
            {
                References = [.. references[row["file"]]],
            };
        }

        return
        [
            .. Rows("sets")
                .Select(row => new CatalogSet(
                    row["set"],
                    row["problem"],
                    row["folder"],
                    row["description"],
                    row["credit"],
                    row["licence"]
                )
                {
                    Entries = [.. graphs[row["folder"]].Select(graph => Entry(row["problem"], graph))],
                }),
        ];
    }
}
