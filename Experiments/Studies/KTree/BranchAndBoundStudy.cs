using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.KTree;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>The blog post's method on 15 cases of its course, and its bounds on generated cases of the same kind.</summary>
internal sealed class BranchAndBoundStudy : PublishedStudy
{
    public const double BlogSeconds = 30;
    public const string Course = "main",
        Bounds = "bounds",
        Easy = "easy",
        Hard = "hard";
    public const string Text = "as in the text",
        Listing = "as in the listing",
        Greedy = "kcp";
    public const string AllBounds = "all bounds",
        NoUpperBound = "no first upper bound",
        TightBound = "tight lower bound";

    /// <summary>The post's text and its listing differ in two places.</summary>
    public static IReadOnlyList<Reading> Readings { get; } =
    [
        Reading.Default,
        new("lightest edge first", "order=weight"),
        new("Prim from every vertex", "prim_bound=every-vertex"),
        new(Listing, "order=weight", "prim_bound=every-vertex"),
    ];

    /// <summary>The method with a bound left out or changed.</summary>
    public static IReadOnlyList<PlanSolver> Variants { get; } =
    [
        Variant(AllBounds),
        Variant("no Prim", "prim_bound=none"),
        Variant("no limited enumeration", "limited_enumeration=false"),
        Variant(NoUpperBound, "prim_bound=none", "limited_enumeration=false"),
        Variant("no lower bound", "lower_bound=none"),
        Variant(TightBound, "lower_bound=tight"),
    ];

    public override string Name => "k-tree-bnb";

    public override string Title => "Branch and bound for the k-minimum spanning tree";

    public override string Authors => "The blog post \"Solving KMST using Branch and Bound\"";

    public override string Introduction =>
        $"{Authors}, on 15 cases of the course that it describes. Here k counts vertices. Each case states a threshold for full "
        + "marks, which is often above the optimum.";

    public override IReadOnlyList<Claim> Claims => BranchAndBoundClaims.All;

    public override StudyDesign Design(StudyOptions options)
    {
        List<string> notices = [];
        var real = Catalog
            .Load(options.DataFolder, "assignment", notices.Add)
            .ToDictionary(graph => graph.Name, graph => graph.Data);
        PlanInstance[] course =
        [
            .. PublishedTable.Load("k-tree-bnb/cases").Rows.Select((row, i) => Case(row, options.GraphSeed(i + 1), real)),
        ];
        if (course.Count(instance => instance.IsStandIn) is var standIns and > 0)
        {
            notices.Add(
                Invariant($"{standIns} of the 15 cases are generated stand-ins of the same size, which have no threshold. ")
                    + "Get the real ones with: treelab data fetch assignment."
            );
        }

        var (seconds, boundSeconds, easy, hard, calls) = options.IsFull
            ? (BlogSeconds, 3.0, 60, 20, 1_000_000)
            : (0.5, 0.2, 20, 10, 100_000);
        notices.Add(
            Invariant($"The course's cases get {seconds} s each (the post had 30), and {boundSeconds} s in the ")
                + Invariant($"table of bounds. The claims ")
                + Invariant(
                    $"about bounds are judged on generated cases: {easy} easy ones, run to the end, and {hard} hard ones, "
                )
                + Invariant($"stopped after {calls:N0} calls.")
        );

        var exact = new PlanSolver(ExactKTree.Definition) { Budget = new(BlogSeconds) };
        IEnumerable<PlanSolver> Across(params string[] labels) =>
            Readings.SelectMany(reading => Variants.Where(variant => labels.Contains(variant.Label)).Select(reading.Apply));
        PlanInstance[] Generated(string name, int count, int vertices, int edges, int k) =>
            [
                .. Enumerable
                    .Range(1, count)
                    .Select(i => StandIn(Invariant($"{name}-{i}"), vertices, edges, k, options.GraphSeed((1000 * vertices) + i))),
            ];
        PlanSolver[] method = [Variant(Text), Readings[^1].ApplyToMain(Variant(Text)), new(GreedyKTree.Definition), exact];
        return new StudyDesign([
            new Plan(KTreeModule.KTree, course, method) { Budget = new(seconds) },
            new Plan(KTreeModule.KTree, course, [.. Variants, exact]) { Name = Bounds, Budget = new(boundSeconds) },
            new Plan(KTreeModule.KTree, Generated(Easy, easy, 71, 260, 14), [.. Across(AllBounds, NoUpperBound, TightBound)])
            {
                Name = Easy,
                Budget = new(Iterations: long.MaxValue),
            },
            new Plan(KTreeModule.KTree, Generated(Hard, hard, 101, 400, 40), [.. Across(AllBounds, NoUpperBound), exact])
            {
                Name = Hard,
                Budget = new(Iterations: calls),
            },
        ])
        {
            Notices = notices,
        };
    }

    protected override void Show(StudyRuns runs, Exhibits page)
    {
        page.NoteUnproved(() => runs[Course]);
        page.Lead(() => BranchAndBoundTables.Headline(runs), () => BranchAndBoundTables.FirstBound(runs[Hard]));
        page.Add(() => BranchAndBoundTables.AllCalls(runs[Easy]));
        page.Add(() => BranchAndBoundTables.Proofs(runs[Course]));
        page.Add(() => BranchAndBoundTables.Cases(runs[Course]));
        page.Add(() => BranchAndBoundTables.BoundTable(runs[Bounds]));
        page.Add(() => BranchAndBoundTables.BoundChart(runs[Bounds]));
    }

    private static PlanSolver Variant(string label, params string[] settings) =>
        new(KTreeBranchAndBound.Definition, label) { Settings = Settings.Parse(settings) };

    private static PlanInstance Case(PublishedRow row, ulong seed, Dictionary<string, GraphData> real)
    {
        int Size(string column) => (int)row.Number(column)!;
        var standIn = StandIn(row["case"], Size("vertices"), Size("edges"), Size("k"), seed);
        return real.TryGetValue(row["case"], out var data)
            ? new(row["case"], data)
            {
                Options = standIn.Options,
                Tags = standIn.Tags.With("threshold", data.Defaults.Values["threshold"]),
            }
            : standIn;
    }

    // In the real cases one vertex is joined to all others by edges too heavy to matter. Stand-ins leave it out.
    private static PlanInstance StandIn(string name, int vertices, int edges, int k, ulong seed)
    {
        var size = Settings.Of(("vertices", vertices - 1), ("edge_count", edges - vertices + 1), ("max_weight", 1000));
        return new($"{name} stand-in", KTreeFamilies.Steiner.Generate(size, seed))
        {
            Options = Settings.Of(("vertices", k)),
            Tags = Settings.Of(("k", k)),
            IsStandIn = true,
        };
    }
}
