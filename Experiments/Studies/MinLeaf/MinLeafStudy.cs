using TreeLab.Core;
using TreeLab.Exact;
using TreeLab.MinLeaf;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>
/// The reproduction of Kardam, Srivastava, Jain and Martí: their preliminary experiments, then their comparisons.
/// </summary>
internal sealed class MinLeafStudy : PublishedStudy
{
    public const string SetSize = "reference-set",
        Constructing = "constructions",
        Diversity = "diversity",
        Stopping = "stopping",
        Convergence = "convergence",
        Variants = "variants",
        Type1 = "Type 1",
        Type2 = "Type 2",
        HarwellBoeing = "Harwell-Boeing",
        Cap = "Cap";
    public const string SS = "SS",
        MA = "MA",
        Fast = "fast",
        LongRun = "twice the patience",
        NoIterations = "SS, no iterations";
    public const int LongIterations = 200;

    public static IReadOnlyList<int> SetSizes { get; } = [5, 10, 15, 20];

    public static IReadOnlyList<string> Heuristics { get; } = ["H1", "H2", "H3", "H4"];

    public static IReadOnlyList<string> Combinations { get; } = ["COMB1", "COMB2", "COMB3", "COMB4"];

    public static IReadOnlyList<string> VariantNames { get; } = ["SS1", "SS2", "SS3", "SS4"];

    public override string Name => "min-leaf";

    public override string Title => "Scatter search for the minimum-leaf spanning tree";

    public override string Authors => "Kardam, Srivastava, Jain and Martí";

    public override string Introduction =>
        $"{Authors}, Scatter Search for the Minimum Leaf Spanning Tree Problem. SS is their scatter search, and MA the memetic "
        + "algorithm that they compare it with; fast and exact are ours.";

    public override IReadOnlyList<Claim> Claims => LeafClaims.All;

    public override IReadOnlyList<SolverDefinition> Probes { get; } = [ConstructionProbe.Definition];

    public static string SizeLabel(int size) => Invariant($"size {size}");

    public override StudyDesign Design(StudyOptions options)
    {
        var protocol = options.IsFull ? LeafProtocol.Full : LeafProtocol.Quick;
        var graphs = new LeafGraphs(protocol, options);
        bool InSample(PlanInstance graph) => graph.Data.Graph.VertexCount <= protocol.LargestForReadings;
        bool InType1Sample(PlanInstance graph) => protocol.ReadingType1Sizes.Contains(graph.Data.Graph.VertexCount);
        IEnumerable<PlanSolver> Others(
            IEnumerable<Reading> readings,
            Func<PlanInstance, bool> sample,
            params PlanSolver[] solvers
        ) =>
            from reading in readings.Skip(1)
            from solver in solvers
            select reading.Apply(solver) with
            {
                Runs = protocol.ReadingRuns,
                OnlyOn = sample,
            };

        PlanSolver ss = Scatter(SS),
            ma = new(MemeticAlgorithm.Definition, MA),
            exact = new(ExactLeafSearch.Definition) { Runs = 1, Budget = new Budget(Seconds: 60) },
            longRun = Scatter(LongRun, ("max_iter", LongIterations));
        PlanSolver[] sizes = [.. SetSizes.Select(size => Scatter(SizeLabel(size), ("reference_set", size)))],
            heuristics =

            [
                .. Heuristics.Select(name => new PlanSolver(ConstructionProbe.Definition, name)
                {
                    Settings = Settings.Of(("heuristic", name)),
                }),
            ],
            combinations = [.. Combinations.Select((name, i) => Scatter(name, ("variant", (ScatterVariant)i), ("max_iter", 0)))],
            variants = [.. VariantNames.Select(name => Scatter(name, ("variant", name)))],
            compared = [ss, ma, new(FastLeafSearch.Definition, Fast) { Runs = 1 }, exact];
        PlanSolver[] Comparison(Func<PlanInstance, bool> sample, IReadOnlyList<Reading> inFull) =>
            [
                .. compared,
                .. Others(LeafReadings.Search.Except(inFull), sample, ss),
                .. inFull.Select(reading => reading.Apply(ss) with { OnlyOn = sample }),
                .. LeafReadings.Memetic.Skip(1).Select(reading => reading.ApplyToMain(ma) with { Runs = 1, OnlyOn = sample }),
            ];

        var (named, search) = (graphs.Representative, LeafReadings.Search);
        var isSmall = named.ToLookup(graph => graph.Data.Graph.VertexCount <= LeafGraphs.LargestSmall);
        var sized = isSmall[true]
            .Take(protocol.ReferenceSetGraphs.Small)
            .Concat(isSmall[false].Take(protocol.ReferenceSetGraphs.Large));

        // Beyond 500 vertices all four variants are optimal in Table 4, and these graphs would take most of its time.
        var varied = graphs.Type1.Where(graph => graph.Data.Graph.VertexCount <= 500);

        // The paper does not name the graphs of Figure 8. These are every third of the larger ones.
        var plotted = named.Reverse().Where((_, i) => i % 3 == 0).Take(4);
        Plan[] plans =
        [
            PlanOf(SetSize, sized, protocol.ReferenceSetRuns, [.. sizes, .. Others(search, InSample, sizes[0], sizes[^1])]),
            PlanOf(
                Constructing,
                named,
                1,
                [.. LeafReadings.Construction.SelectMany(reading => heuristics.Select(reading.Apply))]
            ),
            PlanOf(
                Diversity,
                named,
                protocol.DiversityRuns,
                [.. LeafReadings.FirstSet.SelectMany(reading => combinations.Select(reading.Apply))]
            ),
            PlanOf(
                Stopping,
                named.Where(InSample),
                1,
                [.. search.SelectMany(reading => new[] { ss, longRun }.Select(reading.Apply))]
            ),
            PlanOf(
                Convergence,
                plotted,
                1,
                [Scatter(SS, ("max_iter", LongIterations), ("history", true)) with { Budget = new(Iterations: LongIterations) }]
            ),
            PlanOf(Variants, varied, protocol.VariantRuns, [.. variants, exact, .. Others(search, InType1Sample, variants[..3])]),
            PlanOf(Type1, graphs.Type1, protocol.ComparisonRuns, Comparison(InType1Sample, [])),
            PlanOf(Type2, graphs.Type2, protocol.Type2Runs, compared),
            PlanOf(HarwellBoeing, graphs.HarwellBoeing, protocol.ComparisonRuns, Comparison(InSample, LeafReadings.NeedAllRuns)),
            PlanOf(Cap, graphs.Cap, 1, [Scatter(NoIterations, ("max_iter", 0)), exact]),
        ];
        return new(plans) { Notices = [.. graphs.Notices, protocol.Cuts] };
    }

    protected override void Show(StudyRuns runs, Exhibits page)
    {
        page.Lead(() => LeafFindings.Headline(runs, page), () => LeafFigures.AboveOptimum(runs));
        page.Add(() => LeafFindings.EqualQuality(runs));
        page.Add(() => LeafFindings.OurSolvers(runs));
        page.Add(() => ComparisonTables.Rebuilds(runs));
        page.Add(() => PreliminaryTables.SetSize(runs[SetSize]));
        page.Add(() => PreliminaryTables.Constructions(runs[Constructing]));
        page.Add(() => PreliminaryTables.Diversity(runs[Diversity]));
        page.Add(() => PreliminaryTables.Variants(runs[Variants]));
        page.Add(() => ComparisonTables.BySize(5, "Type 1 graphs", runs[Type1], _ => true));
        page.Add(() => ComparisonTables.BySize(6, "Type 2 graphs", runs[Type2], _ => true));
        page.Add(() => ComparisonTables.BySize(7, "small Harwell-Boeing graphs", runs[HarwellBoeing], LeafResults.IsSmall));
        page.Add(() =>
            ComparisonTables.BySize(8, "large Harwell-Boeing graphs", runs[HarwellBoeing], graph => !LeafResults.IsSmall(graph))
        );
        page.Add(() => ComparisonTables.ByGraph(runs[HarwellBoeing]));
        page.Add(() => ComparisonTables.Summary(runs));
        page.Add(() => ComparisonTables.Cap(runs[Cap]));
        page.Add(() => LeafFigures.Diversity(runs[Diversity]));
        page.Add(() => LeafFigures.Convergence(runs[Convergence]));
        page.Add(() => LeafFigures.Operators(runs[Convergence]));
        page.Add(() => LeafFigures.Cap(runs[Cap]));
    }

    private static Plan PlanOf(string name, IEnumerable<PlanInstance> graphs, int runs, PlanSolver[] solvers) =>
        new(MinLeafModule.MinLeaf, [.. graphs], solvers) { Name = name, Runs = runs };

    private static PlanSolver Scatter(string label, params (string, object)[] settings) =>
        new(ScatterSearch.Definition, label) { Settings = Settings.Of(settings) };
}
