using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.Reports;
using TreeLab.Robust;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>Nikulin (2007): how good and how quick is the annealer, on fresh graphs from the paper's distribution?</summary>
internal sealed class RobustStudy : PublishedStudy
{
    public const string Quality = "quality",
        Speed = "speed",
        Moves = "moves",
        Preprocessing = "preprocessing";
    public const string Annealing = "annealing",
        MidpointTree = "midpoint",
        FewMoves = "L = 10",
        ManyMoves = "L = 50",
        Unreduced = "no preprocessing";
    public const int LargestAnnealed = 50,
        LargestTimed = 25;
    private const int PaperRuns = 100;
    private const string FromScratch = "pricing=from-scratch";

    /// <summary>The paper calls L both the successful moves at a temperature and the moves of which the best is taken.</summary>
    public static IReadOnlyList<Reading> Readings { get; } =
    [
        Reading.Default,
        new("L accepted moves", "rule=accepted"),
        new("L times the best of L", "rule=repeated-best-of"),
        new("failed moves count", "count_failed_moves=true"),
    ];

    /// <summary>Table 2 ends at 20 vertices, where the paper gives L as both 30 and 50.</summary>
    public static IReadOnlyList<Reading> AtTwenty { get; } =
    [
        new("L = 50 at 20 vertices", "more_moves_at_twenty=true"),
        new("L = 50 at 20 vertices, accepted", "more_moves_at_twenty=true", "rule=accepted"),
    ];

    /// <summary>Our incremental pricing makes the same moves as the paper's, in far less time.</summary>
    public static IReadOnlyList<Reading> Timings { get; } = [.. Readings, new("moves priced from scratch", FromScratch)];

    /// <summary>What the paper suggests but does not run.</summary>
    public static IReadOnlyList<Reading> Options { get; } =
    [new("2-2 flip", "double_flip=true"), new("random start", "start=random")];

    public override string Name => "robust";

    public override string Title => "Simulated annealing for the robust spanning tree";

    public override string Authors => "Nikulin (2007)";

    public override string Introduction =>
        "Yury Nikulin, Simulated annealing algorithm for the robust spanning tree problem (2007). "
        + "Complete graphs with lower bounds uniform in (0, 20) and upper bounds uniform from there to 40.";

    public override IReadOnlyList<Claim> Claims => RobustClaims.All;

    public override IReadOnlyList<SolverDefinition> Probes => [ReductionProbe.Definition];

    public override StudyDesign Design(StudyOptions options)
    {
        var (count, runs, cap) = options.IsFull ? (30, 10, 20) : (10, 1, 0.5);
        int[] large = options.IsFull ? [100, 200, 400] : [100],
            timed = options.IsFull ? [10, 15, 20, LargestTimed] : [10, LargestTimed];
        IEnumerable<PlanInstance> Graphs(int[] sizes, int number) =>
            from vertices in sizes
            from i in Enumerable.Range(1, number)
            let data = IntervalFamilies.Complete.Generate(
                Settings.Of(("vertices", vertices)),
                options.GraphSeed((1000 * vertices) + i)
            )
            select new PlanInstance(Invariant($"interval-{vertices}-{i}"), data) { IsStandIn = true };
        PlanSolver Annealer(string label, params string[] settings) =>
            new(SimulatedAnnealing.Definition, label)
            {
                Settings = Settings.Parse(settings),
                OnlyOn = graph => graph.Data.Graph.VertexCount <= LargestAnnealed,
            };
        IEnumerable<PlanSolver> Under(IEnumerable<Reading> readings) =>
            readings.Select(reading =>
                reading.ApplyToMain(Annealer(Annealing)) with
                {
                    Runs = reading == Reading.Default ? PaperRuns : runs,
                }
            );
        Plan PlanOf(string name, IEnumerable<PlanInstance> graphs, PlanSolver[] solvers) =>
            new(RobustModule.Definition, [.. graphs], solvers) { Name = name };

        // A limit on iterations in place of one on time keeps the runs repeatable.
        var exact = new PlanSolver(ExactRobust.Definition) { Budget = new Budget(Iterations: 100_000), Runs = 1 };
        SolverDefinition[] rivals = [BranchAndBound.Definition, RegretBenders.Definition, RegretMip.Definition];
        string[] shortRun = [FromScratch, "moves=10", "attempts=10"];
        PlanSolver[] moves = [Annealer(FewMoves, "moves=10"), Annealer(ManyMoves, "moves=50")],
            reductions = [Annealer(Annealing, shortRun), Annealer(Unreduced, [.. shortRun, "preprocess=false"])];
        Plan[] plans =
        [
            PlanOf(
                Quality,
                [.. Graphs([5, 10, 15, 20, 25, LargestAnnealed], count), .. Graphs(large, Rule.FewestGraphs)],
                [
                    .. Under([.. Readings, .. Options]),
                    .. Under(AtTwenty).Select(solver => solver with { OnlyOn = graph => graph.Data.Graph.VertexCount <= 20 }),
                    new(Midpoint.Definition),
                    new(FastRobust.Definition),
                    exact,
                    new(ReductionProbe.Definition),
                ]
            ),
            PlanOf(
                Speed,
                Graphs(timed, Rule.FewestGraphs),
                [.. rivals.Select(rival => new PlanSolver(rival) { Budget = new Budget(cap) }), .. Under(Timings), exact]
            ),
            PlanOf(Moves, Graphs([20], count), [.. Readings.SelectMany(reading => moves.Select(reading.Apply)), exact]) with
            {
                Runs = (runs + 1) / 2,
            },
            PlanOf(
                Preprocessing,
                Graphs([LargestTimed], count),
                [.. Readings.SelectMany(reading => reductions.Select(reading.Apply))]
            ),
        ];
        return new StudyDesign(plans)
        {
            Notices =
            [
                Invariant($"The paper's graphs are not public. Ours are drawn from its distribution, {count} of each size up to ")
                    + "50 vertices. branch-and-bound, benders and mip are reconstructions of methods that it only cites.",
                Invariant(
                    $"Those three stop after {cap} s and run on {Rule.FewestGraphs} graphs of each size, up to 25 vertices. "
                )
                    + "Our default reading of the annealer gets the paper's 100 runs on each graph, the others "
                    + $"{Numbers.Count(runs, "run")}.",
            ],
        };
    }

    protected override void Show(StudyRuns runs, Exhibits page)
    {
        var (quality, speed) = (new RobustQuality(runs[Quality]), new RobustSpeed(runs[Speed]));
        page.Lead(() => quality.Headline(page.VerdictOn("quarter-below-midpoint")), quality.GainChart);
        page.Add(quality.ExactFinding);
        page.Add(speed.Finding);
        page.Add(speed.Table);
        page.Add(quality.SuccessTable);
        page.Add(quality.GainTable);
        page.Add(quality.VariantTable);
        page.Add(quality.ReductionTable);
        page.Add(speed.Chart);
    }
}
