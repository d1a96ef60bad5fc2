using TreeLab.Runner;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.RobustStudy;

namespace TreeLab.Studies;

/// <summary>The claims of Nikulin's paper.</summary>
internal static class RobustClaims
{
    private static readonly NikulinTable Table1 = new(1),
        Table2 = new(2),
        Table3 = new(3);

    private const string Repair = "Where the best state still has cycles, we reduce it to a tree, which the paper does not say.";

    // Table 3 speaks of "the optimal solution produced by SA", which need not be an average run's.
    private static readonly Reading BestRun = new("the best run"),
        BestAcceptedRun = new("the best run, L accepted moves");

    public static IReadOnlyList<Claim> All { get; } =
    [
        WithMidpointControl(
            new("good-on-large-graphs", "Abstract; sections 5 and 6", "The annealer ends close to the optimum on large graphs")
            {
                Note =
                    "The paper had no optimum beyond 20 vertices. The 5% is ours, after its satisfactory "
                    + $"gap of 2% to 5%. {Repair}",
                Quantity = "the mean gap to the optimum, at 50 vertices",
                Measure = Gap(reading => reading.Or(Annealing)),
                Rule = new Target(Side.Below, 5, Units.Percent),
                Readings = Readings,
            },
            Gap
        ),
        new("quarter-below-midpoint", "Section 1; Table 3", "Its regret is at least 25% below the midpoint tree's")
        {
            Published = "28%, 25%, 26% and 25% at 5, 10, 25 and 50 vertices",
            Quantity = "the percentage by which the regret is below the midpoint tree's, at those four sizes",
            Measure = Gain(Table3.Sizes.Contains),
            Rule = new Target(Side.Above, 20, Units.Percent),
            Readings = [.. Readings, BestRun, BestAcceptedRun],
            Note =
                "The rule allows a fifth less than claimed, as our graphs are not the paper's. No method can "
                + "gain more than the optimum.",
        },
        BeatsMidpoint("small", "of up to 25 vertices", size => size <= 25),
        BeatsMidpoint("large", "of 50 vertices", size => size == LargestAnnealed),
        Faster("branch-and-bound", "branch and bound"),
        Faster("benders", "Benders decomposition"),
        WithMidpointControl(
            new("mostly-near-optimum", "Sections 1 and 6", "Most runs end at or near the optimum")
            {
                Published = "58% to 92% of the runs",
                Quantity = "the share of successful runs, at 5 to 20 vertices",
                Measure = Rate(reading => reading.Or(Annealing), "success"),
                Rule = new Target(Side.Above, 50, Units.Percent),
                Readings = [.. Readings, .. AtTwenty],
            },
            solver => Rate(solver, "success")
        ),
        AsOftenAsPublished("success-rate", "at or near the optimum", "success"),
        AsOftenAsPublished("optimal-rate", "at the optimum", "optimal"),
        EndsInATree("small", "of up to 25 vertices", size => size <= 25),
        EndsInATree("large", "of 50 vertices", size => size == LargestAnnealed),
        new("larger-l-closer", "Section 4", "A larger L ends closer to the optimum")
        {
            Quantity = "the gap to the optimum with L = 50 against that with L = 10, at 20 vertices",
            Measure = (runs, reading) =>
                runs[Moves]
                    .Measure(reading.Of(ManyMoves), graph =>
                        new(runs[Moves].Gap(graph, reading.Of(ManyMoves)), runs[Moves].Gap(graph, reading.Of(FewMoves)))
                    ),
            Rule = new Ordering(Side.Below, Units.Percent),
            Readings = Readings,
        },
        new("larger-l-slower", "Section 4", "A larger L takes more time")
        {
            Quantity = "the time with L = 50 against that with L = 10, at 20 vertices",
            Measure = (runs, reading) => runs[Moves].Pairs(reading.Of(ManyMoves), reading.Of(FewMoves), Seconds),
            Rule = new Ordering(Side.Above, new(" the time")) { AsRatio = true },
            Readings = Readings,
        },
        new("preprocessing-saves-time", "Section 6", "Finding the weak and strong edges first saves time")
        {
            Quantity = "the time with preprocessing against that without, at 25 vertices",
            Measure = (runs, reading) => runs[Preprocessing].Pairs(reading.Of(Annealing), reading.Of(Unreduced), Seconds),
            Rule = new Ordering(Side.Below, new(" the time")) { AsRatio = true },
            Readings = Readings,
            Note = "Each move is priced by a new minimum spanning tree, as the paper describes. L = 10 keeps the runs short.",
        },
    ];

    private static Claim WithMidpointControl(Claim claim, Func<Func<Reading, string>, Measure> measure) =>
        claim with
        {
            Control = new("the midpoint tree", measure(_ => MidpointTree)),
        };

    private static Measure Gap(Func<Reading, string> solver) =>
        (runs, reading) =>
            runs[Quality]
                .Measure(
                    solver(reading),
                    graph => new(runs[Quality].Gap(graph, solver(reading))),
                    graph => graph.Vertices == LargestAnnealed
                );

    private static Measure Gain(Func<int, bool> sizes) =>
        (runs, reading) =>
        {
            var (plan, quality) = (runs[Quality], new RobustQuality(runs[Quality]));
            double Regret(InstanceEntry graph) =>
                reading == BestAcceptedRun ? plan.Objectives(graph, Readings[1].Name).Min()
                : reading == BestRun ? plan.Objectives(graph, Annealing).Min()
                : plan.Mean(graph, reading.Or(Annealing));
            return plan.Measure(Annealing, graph => new(quality.Gain(graph, Regret(graph))), graph => sizes(graph.Vertices));
        };

    private static Claim BeatsMidpoint(string id, string graphs, Func<int, bool> sizes) =>
        new($"beats-midpoint-{id}", "Section 5", $"It beats the midpoint tree on graphs {graphs}")
        {
            Published = "on all its graphs",
            Quantity = "the percentage by which the regret is below the midpoint tree's",
            Measure = Gain(sizes),
            Rule = new Target(Side.Above, 0, Units.Percent),
            Readings = [.. Readings, BestRun, BestAcceptedRun],
            Note = $"The mean is judged, as on some graphs the midpoint tree is optimal. {Repair}",
        };

    private static Claim EndsInATree(string id, string graphs, Func<int, bool> sizes) =>
        new(
            $"ends-in-a-tree-{id}",
            "Section 4",
            $"Though the search allows cycles, it most likely finds a tree on graphs {graphs}"
        )
        {
            Quantity = "the share of runs whose best state has no cycle",
            Measure = (runs, reading) =>
                runs[Quality]
                    .Measure(
                        reading.Or(Annealing),
                        graph =>
                            new(
                                runs[Quality]
                                    .Mean(graph, reading.Or(Annealing), run => Percent(Metric("surplus_edges")(run) == 0))
                            ),
                        graph => sizes(graph.Vertices)
                    ),
            Rule = new Target(Side.Above, 50, Units.Percent),
            Readings = Readings,
        };

    private static Measure Rate(Func<Reading, string> solver, string column) =>
        (runs, reading) =>
        {
            var quality = new RobustQuality(runs[Quality]);
            Func<InstanceEntry, StoredRun, bool> holds = column == "optimal" ? quality.IsOptimal : quality.IsSuccess;
            return runs[Quality]
                .Measure(
                    solver(reading),
                    graph =>
                        new(
                            runs[Quality].Mean(graph, solver(reading), run => Percent(holds(graph, run))),
                            Table2[graph.Vertices, column]!.Value
                        ),
                    graph => Table2.Sizes.Contains(graph.Vertices)
                );
        };

    private static Claim AsOftenAsPublished(string id, string where, string column) =>
        WithMidpointControl(
            new(id, "Table 2", $"Runs end {where} about as often as published, or more often")
            {
                Published =
                    $"{string.Join(", ", Table2.Sizes.Select(size => Invariant($"{Table2[size, column]}%")))} at 5, "
                    + "10, 15 and 20 vertices",
                Quantity = $"the share of runs that end {where}, against the published share for that size",
                Measure = Rate(reading => reading.Or(Annealing), column),
                Rule = new Ordering(Side.Above, Units.Percent) { Threshold = -10 },
                Readings = [.. Readings, .. AtTwenty],
                Note = "Each published share is from a single graph, so the sizes are pooled and ten points less are allowed.",
            },
            solver => Rate(solver, column)
        );

    private static Claim Faster(string rival, string name)
    {
        static IEnumerable<Measurement> AtLargest(PlanRuns plan, Func<InstanceEntry, Measurement> measure) =>
            plan.Measure(Annealing, measure, graph => graph.Vertices == LargestTimed);
        return new($"faster-than-{rival}", "Section 1; Table 1", $"At 25 vertices it is faster than {name}")
        {
            Published = Invariant($"{Table1[LargestTimed, Annealing]} s against {Table1[LargestTimed, rival]} s"),
            Quantity = $"the annealer's time against that of our {name}, which is a lower bound where that was stopped",
            Measure = (runs, reading) =>
                AtLargest(runs[Speed], graph =>
                    new(runs[Speed].Seconds(graph, reading.Or(Annealing)), runs[Speed].Seconds(graph, rival))
                ),
            Rule = new Ordering(Side.Below, Units.Seconds),
            Readings = Timings,
            Rival = new(
                name,
                (runs, _) =>
                    AtLargest(runs[Speed], graph =>
                        new(
                            runs[Speed].IsProved(graph, rival) ? runs[Speed].Seconds(graph, rival) : double.PositiveInfinity,
                            Table1[LargestTimed, rival]!.Value
                        )
                    ),
                Units.Seconds,
                Least: 0.01,
                Most: 0.5
            ),
            Note =
                "We take a core of today to be 2 to 100 times as fast as the paper's Pentium IV. At 10 vertices, the paper's own "
                + "table has the exact methods ahead.",
        };
    }
}
