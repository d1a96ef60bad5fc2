using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>The paper's four sets of graphs: the real ones where the data folder has them, else labelled stand-ins.</summary>
internal sealed class LeafGraphs
{
    /// <summary>The tag that names an instance's row in the paper's tables.</summary>
    public const string Group = "group";

    /// <summary>The paper calls a graph of up to this many vertices small.</summary>
    public const int LargestSmall = 300;

    private const int LargestCap = 4000;

    // Section 4.1, under the names of the SuiteSparse collection.
    private static readonly string[] RepresentativeNames =
    [
        "ash85",
        "bcspwr03",
        "bcsstk01",
        "bcsstk05",
        "685_bus",
        "can_24",
        "can_73",
        "can_715",
        "dwt_66",
        "dwt_162",
        "dwt_245",
        "dwt_310",
        "dwt_503",
        "dwt_869",
        "gr_30_30",
        "lshp_265",
        "lshp_577",
        "nos4",
        "nos7",
        "plat362",
    ];

    private static readonly int[] SizeClasses = [0, 100, 200, 300, 500, 750, 1000];
    private readonly List<string> notices = [];
    private readonly StudyOptions options;

    public LeafGraphs(LeafProtocol protocol, StudyOptions options)
    {
        this.options = options;
        var real = Load("harwell-boeing", "Harwell-Boeing", SizeClass, _ => true);
        List<PlanInstance> named = [.. real.Where(graph => RepresentativeNames.Contains(graph.Name))];
        Representative = named.Count > 0 ? named : Meshes(RepresentativeNames.Length, int.MaxValue);
        if (named.Count == 0 && real.Count > 0)
            notices.Add("None of the 20 representative Harwell-Boeing graphs was found, so Tables 1 to 3 use stand-in meshes.");
        real.RemoveAll(graph => graph.Data.Graph.VertexCount > protocol.LargestHarwellBoeing);
        HarwellBoeing =
            real.Count > 0 ? real : Meshes(Catalog.Set("harwell-boeing").Entries.Count, protocol.LargestHarwellBoeing);

        var type1 = Load("type1", "Type 1", n => Invariant($"{n}"), protocol.Type1Sizes.Contains);
        Type1 =
            type1.Count > 0
                ? type1
                :
                [
                    .. protocol.Type1Sizes.SelectMany(n =>
                        Enumerable.Range(0, 25).Select(i => StandIn(Type1Graphs.Family, n, i, ("density", 1 + (i / 5))))
                    ),
                ];
        if (
            type1.Count > 0
            && protocol.Type1Sizes.Except(Catalog.Set("type1").Entries.Select(entry => entry.Vertices)).ToList() is [_, ..] lost
        )
            notices.Add(
                $"The public Type 1 set has no graphs of {string.Join(", ", lost)} vertices, so those rows are left out."
            );

        Type2 =
        [
            .. protocol.Type2Sizes.SelectMany(size =>
                Enumerable.Range(0, size.Count).Select(i => StandIn(Type2Graphs.Family, size.Vertices, i))
            ),
        ];
        Cap =
        [
            .. CapSizes(protocol.CapGraphs)
                .Select(k => new PlanInstance(
                    Invariant($"cap-{k} (stand-in)"),
                    CapGraphs.Family.Generate(Settings.Of(("k", k)), 0)
                )
                {
                    IsStandIn = true,
                }),
        ];
        notices.Add("The Type 2 and Cap graphs and the memetic algorithm are reconstructions from the paper's text.");
    }

    /// <summary>The graphs of the preliminary experiments, smallest first.</summary>
    public IReadOnlyList<PlanInstance> Representative { get; }

    public IReadOnlyList<PlanInstance> HarwellBoeing { get; }

    public IReadOnlyList<PlanInstance> Type1 { get; }

    public IReadOnlyList<PlanInstance> Type2 { get; }

    public IReadOnlyList<PlanInstance> Cap { get; }

    public IReadOnlyList<string> Notices => notices;

    /// <summary>Whether these are all the graphs of their row, so that the paper's mean is theirs.</summary>
    public static bool IsWholeRow(IGrouping<string, InstanceEntry> row) =>
        !row.First().IsStandIn
        && row.Count()
            == (
                row.Key.Contains('-', StringComparison.Ordinal)
                    ? Catalog.Set("harwell-boeing").Entries.Count(entry => SizeClass(entry.Vertices) == row.Key)
                    : Catalog.Set("type1").Entries.Count(entry => entry.Vertices == row.First().Vertices)
            );

    private static string SizeClass(int vertices) =>
        SizeClasses
            .Zip(SizeClasses.Skip(1))
            .Where(range => vertices <= range.Second)
            .Select(range => Invariant($"{range.First + 1}-{range.Second}"))
            .First();

    /// <summary>Distinct values of k from 2 to the paper's largest, evenly spread on a logarithmic scale.</summary>
    private static IEnumerable<int> CapSizes(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i => Math.Max(2 + i, (int)Math.Round(2 * Math.Pow(LargestCap / 2.0, i / (count - 1.0)))));

    private PlanInstance StandIn(GraphFamily family, int vertices, int index, params (string, object)[] settings)
    {
        var data = family.Generate(
            Settings.Of(settings).With("vertices", vertices),
            options.GraphSeed((1000 * vertices) + index)
        );
        return new(Invariant($"{family.Name}-{vertices}-{index + 1} (stand-in)"), data)
        {
            IsStandIn = true,
            Tags = Settings.Of((Group, vertices)),
        };
    }

    /// <summary>Meshes over the real set's range of sizes, from sparse to whole.</summary>
    private List<PlanInstance> Meshes(int count, int largest) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (Index: i, Vertices: 24 + (int)(900 * Math.Pow(i / (count - 1.0), 2))))
                .Where(mesh => mesh.Vertices <= largest)
                .Select(mesh =>
                    StandIn(MeshGraphs.Family, mesh.Vertices, mesh.Index, ("keep", (2 + (mesh.Index % 4)) / 5.0)) with
                    {
                        Tags = Settings.Of((Group, SizeClass(mesh.Vertices))),
                    }
                ),
        ];

    private List<PlanInstance> Load(string set, string title, Func<int, string> group, Func<int, bool> isWanted)
    {
        var wanted = Catalog.Set(set).Entries.Where(entry => isWanted(entry.Vertices)).OrderBy(entry => entry.Vertices).ToList();
        List<PlanInstance> found =
        [
            .. wanted
                .Select(entry => Catalog.LoadGraph(options.DataFolder, entry, notices.Add))
                .OfType<CatalogGraph>()
                .Select(graph => new PlanInstance(graph.Name, graph.Data)
                {
                    Tags = Settings.Of((Group, group(graph.Data.Graph.VertexCount))),
                }),
        ];
        var remedy = $"run \"treelab data fetch {set}\" or \"treelab data import DIR\", or pass --data DIR";
        if (found.Count == 0)
            notices.Add(
                $"The {title} graphs were not found, so generated stand-ins take their place. For the real ones, {remedy}."
            );
        else if (found.Count < wanted.Count)
            notices.Add(
                Invariant($"Only {found.Count} of {wanted.Count} {title} graphs were found, so means differ from the paper's. ")
                    + Invariant($"For the rest, {remedy}.")
            );
        return found;
    }
}
