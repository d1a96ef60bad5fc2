using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.KTree;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>One of the ant-system paper's twelve graphs, with the paper's rows for it.</summary>
/// <param name="Name">The name in KCTLIB.</param>
/// <param name="Family">The generator of its stand-in.</param>
/// <param name="Vertices">The number of vertices.</param>
/// <param name="Edges">The number of edges.</param>
/// <param name="OptimumGap">The mean gap of the paper's runs to the optimum, in percent, as found later.</param>
internal sealed record KctlibGraph(string Name, string Family, int Vertices, int Edges, double OptimumGap)
{
    private static readonly ILookup<string, PublishedRow> Results = PublishedTable
        .Load("k-tree-ants/results")
        .Rows.ToLookup(row => row["graph"]);

    /// <summary>In the order of the paper's tables, which hold two graphs each.</summary>
    public static IReadOnlyList<KctlibGraph> All { get; } =
    [
        .. PublishedTable
            .Load("k-tree-ants/graphs")
            .Rows.Select(row => new KctlibGraph(
                row["graph"],
                row["family"],
                (int)row.Number("vertices")!,
                (int)row.Number("edges")!,
                row.Number("optimum_gap")!.Value
            )),
    ];

    /// <summary>The paper's values of k, ascending.</summary>
    public int[] Cardinalities => [.. Results[Name].Select(row => (int)row.Number("k")!)];

    public double Published(int k, string column) => Results[Name].Single(row => row.Number("k") == k).Number(column)!.Value;

    /// <summary>A generated graph of the same class and size, the same one for the same master seed.</summary>
    public GraphData StandIn(StudyOptions options)
    {
        var side = (int)Math.Sqrt(Vertices);
        var seed = options.GraphSeed(All.ToList().IndexOf(this) + 1);
        return Family switch
        {
            "regular" => KTreeFamilies.Regular.Generate(Settings.Of(("vertices", Vertices)), seed),
            "grid" => KTreeFamilies.Grid.Generate(Settings.Of(("width", side), ("height", side)), seed),
            _ => KTreeFamilies.Steiner.Generate(Settings.Of(("vertices", Vertices), ("edge_count", Edges)), seed),
        };
    }

    /// <summary>The user's file of this graph, or null. A file that only has its name is left out, with a warning.</summary>
    public GraphData? Find(string dataFolder, Action<string> warn)
    {
        if (!UserKctlib.Files(dataFolder).TryGetValue(Name, out var path))
            return null;
        try
        {
            var data = GraphReader.Read(path);
            if (Mismatch(data) is not { } mismatch)
                return data;
            warn($"{Path.GetFileName(path)} is not the paper's {Name}: {mismatch}. A stand-in takes its place.");
        }
        catch (InputException error)
        {
            warn($"{error.Message} A stand-in takes its place.");
        }

        return null;
    }

    /// <summary>Why this is not the paper's graph, or null. The optima at k = 2 and k = n - 2 are quick to prove.</summary>
    public string? Mismatch(GraphData data)
    {
        if (data.Graph.VertexCount != Vertices || data.Graph.EdgeCount != Edges)
            return Invariant(
                $"it has {data.Graph.VertexCount} vertices and {data.Graph.EdgeCount} edges, not {Vertices} and {Edges}"
            );
        foreach (var k in new[] { 2, Vertices - 2 })
        {
            var optimum = ExactKTree.Definition.Solve(KTreeInstance.From(data, new KTreeOptions { Edges = k })).Objective;
            if (optimum != Published(k, "best"))
                return Invariant($"its best tree of {k} edges weighs {optimum}, not {Published(k, "best")}");
        }

        return null;
    }
}
