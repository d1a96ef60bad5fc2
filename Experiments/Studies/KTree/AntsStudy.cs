using TreeLab.Core;
using TreeLab.Exact;
using TreeLab.KTree;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>Bui and Sundarraj's Tables 1 to 12, with the proved optimum of each case.</summary>
internal sealed class AntsStudy : PublishedStudy
{
    public const string Ants = "ant-system";
    private const int PaperRuns = 20;
    private static readonly Settings Stage4 = Settings.Parse("stage4_from=best", "stage4_growth=alone");

    /// <summary>The baselines, under the names that are also the columns of the published table.</summary>
    public static IReadOnlyList<string> Baselines { get; } = ["aco", "evolution", "tabu", "kcp"];

    /// <summary>What the text allows: each choice made the other way, and then several at once.</summary>
    public static IReadOnlyList<Reading> Readings { get; } =
    [
        Reading.Default,
        new("stage 4 from each better tree", "stage4_from=best"),
        new("halves grow alone", "stage4_growth=alone"),
        new("both for stage 4", Stage4),
        new("edges in batches", "resize=batch"),
        new("all edges", "all_edges=true"),
        new("trimmed always", "trim_always=true"),
        new("all edges, trimmed always", "all_edges=true", "trim_always=true"),
        new("stage 4 and all edges, trimmed", Stage4.With(Settings.Parse("all_edges=true", "trim_always=true"))),
        new("all changes together", Stage4.With(Settings.Parse("all_edges=true", "trim_always=true", "resize=batch"))),
    ];

    /// <summary>What the text does not say. About 25 such variants were tried, with the paper's results in view.</summary>
    public static IReadOnlyList<Reading> Departures { get; } =
    [
        new("each step size optimised", Stage4.With("optimise", "each-step-size")) { IsDeparture = true },
        new("every tree optimised", Stage4.With("optimise", "every-tree")) { IsDeparture = true },
    ];

    /// <summary>The default reading with a part left out.</summary>
    public static IReadOnlyList<Reading> Ablations { get; } =
    [
        .. Enumerable
            .Range(1, 4)
            .Select(stage => new Reading(Invariant($"without stage {stage}"), Invariant($"stage{stage}=false"))),
    ];

    public override string Name => "k-tree-ants";

    public override string Title => "An ant system for the k-cardinality tree problem";

    public override string Authors => "Bui and Sundarraj (2004)";

    public override string Introduction =>
        "Bui and Sundarraj, Ant System for the k-Cardinality Tree Problem (2004). Here k counts edges, "
        + "and a gap is the percentage by which a weight exceeds the proved optimum, which the paper did not have.";

    public override IReadOnlyList<Claim> Claims => AntsClaims.All;

    /// <summary>The same with no ants, so that Kruskal's algorithm takes the edges by weight.</summary>
    public static Reading WithoutAnts(Reading reading) =>
        new(
            reading == Reading.Default ? "without ants" : $"{reading.Name}, without ants",
            reading.Settings.With("discovery", false)
        );

    public override StudyDesign Design(StudyOptions options)
    {
        List<string> notices = [];
        List<PlanInstance> instances = [];
        HashSet<PlanInstance> sample = [];
        foreach (var graph in KctlibGraph.All)
        {
            var real = graph.Find(options.DataFolder, notices.Add);
            var data = real ?? graph.StandIn(options);
            PlanInstance[] cases =
            [
                .. graph.Cardinalities.Select(k => new PlanInstance(
                    Invariant($"{graph.Name}{(real is null ? " stand-in" : "")}, k = {k}"),
                    data
                )
                {
                    Options = Settings.Of(("edges", k)),
                    IsStandIn = real is null,
                    Tags = Settings.Of(("graph", graph.Name), ("k", k)),
                }),
            ];
            instances.AddRange(cases);
            sample.UnionWith(options.IsFull ? cases : [cases[1], cases[3], cases[6], cases[^2]]);
        }

        if (instances.Where(instance => instance.IsStandIn).DistinctBy(instance => instance.Data).Count() is var standIns and > 0)
        {
            notices.Add(
                Invariant($"{standIns} of the 12 graphs are generated stand-ins, so only their gaps compare with the paper. ")
                    + "If you have KCTLIB's files (g400-4-01, bb15x15_1, steinc5, ...), add them with: treelab data import DIR."
            );
        }

        notices.Add(
            "The paper copied its baselines' results from KCTLIB. Ours are reconstructions with short "
                + "iteration limits, and decide "
                + (options.IsFull ? "no claim. They run 5 times on each case, and the departures twice." : "no claim.")
        );
        notices.Add(
            "The departures were picked from about 25 variants with the paper's results in view. None of them "
                + "shows what the authors ran."
        );
        if (!options.IsFull)
        {
            notices.Add(
                "Quick scale: 10 runs of our default reading and 2 of the others, in place of 20. The "
                    + "baselines run once, on 48 of "
                    + "the 138 cases, and only one departure runs."
            );
        }

        return new StudyDesign([new Plan(KTreeModule.KTree, instances, Solvers(options, sample.Contains))]) { Notices = notices };
    }

    protected override void Show(StudyRuns runs, Exhibits page)
    {
        var cases = new AntsCases(runs);
        page.NoteUnproved(() => cases.Runs);
        page.Lead(() => AntsFindings.Headline(cases), () => AntsFindings.GapByReading(cases));
        page.Add(() => AntsFindings.RoleOfAnts(cases));
        page.Add(() => AntsFindings.Greedy(cases));
        page.Add(() => AntsFindings.Exact(cases));
        page.Add(() => AntsTables.Gaps(cases));
        page.Add(() => AntsTables.Parts(cases));
        page.Add(() => AntsTables.Rivals(cases));
        page.Add(() => AntsTables.Quality(cases));
        page.Add(() => AntsTables.BestWeights(cases));
        page.Add(() => AntsTables.Pairs(cases));
        page.Add(() => AntsFindings.GapByK(cases));
        page.Add(() => AntsFindings.GapByClass(cases));
    }

    private static PlanSolver[] Solvers(StudyOptions options, Func<PlanInstance, bool> sample)
    {
        var (runs, readingRuns, effort) = options.IsFull ? (PaperRuns, PaperRuns, 5) : (10, 2, 1);
        var ants = new PlanSolver(AntSystem.Definition);
        PlanSolver Limited(SolverDefinition solver, int iterations) =>
            new(solver)
            {
                Runs = effort,
                Budget = new(Iterations: iterations * effort),
                OnlyOn = sample,
            };
        Reading[] departures = [.. options.IsFull ? Departures : Departures.Take(1)];
        return
        [
            .. Readings.Select(reading =>
                reading.ApplyToMain(ants) with
                {
                    Runs = reading == Reading.Default ? runs : readingRuns,
                }
            ),
            .. departures.Select(variant => variant.ApplyToMain(ants) with { Runs = options.IsFull ? 2 : 1 }),
            .. Ablations.Select(variant => variant.ApplyToMain(ants) with { Runs = effort }),
            // Without ants nothing is random.
            .. Readings.Concat(departures).Select(reading => WithoutAnts(reading).ApplyToMain(ants)),
            Limited(AntColonyKTree.Definition, 30),
            Limited(EvolutionKTree.Definition, 6) with
            {
                Settings = Settings.Of(("small_tree_population", 200)),
            },
            Limited(TabuKTree.Definition, 40),
            new(GreedyKTree.Definition) { OnlyOn = sample },
            Limited(FastKTree.Definition, 20) with
            {
                Runs = options.IsFull ? 3 : 1,
            },
            new(ExactKTree.Definition) { Budget = new(Seconds: 30) },
        ];
    }
}
