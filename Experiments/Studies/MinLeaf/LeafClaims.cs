using TreeLab.Runner;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.MinLeafStudy;

namespace TreeLab.Studies;

/// <summary>The claims of the scatter-search paper.</summary>
internal static class LeafClaims
{
    private const string Type1Set = "the public Type 1 graphs",
        MatrixSet = "the public Harwell-Boeing graphs",
        NamedMatrices = "20 named Harwell-Boeing graphs",
        Type2Set = "the Type 2 graphs, which we had to guess from a description",
        CapSet = "the Cap graphs, which we had to guess without the paper's figure";
    private const string MatrixNote = "The paper names 20 of its 62 graphs. Our 62 include those, and may differ in others.";
    private const double HalfALeaf = 0.5;
    private static readonly Units Leaves = new(" leaves");
    private static readonly Func<StoredRun, double> Constructed = Metric("constructed_best");

    public static IReadOnlyList<Claim> All { get; } =
    [
        FewerLeaves("type-1", Type1, "Table 5", "0.24 against 4.19 extra leaves, over all 14 sizes") with
        {
            NamedGraphs = Type1Set,
        },
        FewerLeaves(
            "harwell-boeing",
            HarwellBoeing,
            "Tables 7 and 8",
            "6.92 against 7.15 leaves on small graphs, 17.43 against 26.41 on large"
        ) with
        {
            NamedGraphs = MatrixSet,
            Note = MatrixNote,
        },
        OnType2(FewerLeaves("type-2", Type2, "Table 6", "124.81 against 171.29 leaves")),
        MostlyOptimal("type-1", Type1, "Abstract; Table 5", "0.07 extra leaves in the best run") with
        {
            NamedGraphs = Type1Set,
        },
        MostlyOptimal("harwell-boeing", HarwellBoeing, "Section 4.2", "45 of 62 graphs") with
        {
            NamedGraphs = MatrixSet,
            Note = MatrixNote,
        },
        OnType2(
            MostlyOptimal("type-2", Type2, "Abstract; Table 6", "the optimum up to 100 vertices, and 12% more leaves at 1,250")
        ),
        AsPublished("type-1", Type1, "Table 5", "0.24 extra leaves, over all 14 sizes") with
        {
            NamedGraphs = Type1Set,
        },
        AsPublished("harwell-boeing", HarwellBoeing, "Tables 7 and 8", "6.92 leaves on small graphs, 17.43 on large") with
        {
            NamedGraphs = MatrixSet,
            Note = MatrixNote,
        },
        LessTime("type-1", Type1, "Table 5", "MA takes 37 to 94 times as long") with
        {
            NamedGraphs = Type1Set,
        },
        LessTime("harwell-boeing", HarwellBoeing, "Table 7", "MA takes 2.9 times as long") with
        {
            NamedGraphs = MatrixSet,
        },
        OnType2(LessTime("type-2", Type2, "Table 6", "MA takes 2.1 times as long")),
        new("larger-set-fewer-leaves", "Section 4.1.1, Table 1", "A larger reference set gives fewer leaves")
        {
            Published = "size 20 against 5: 0.93 times the leaves on small graphs, 0.75 on large",
            Quantity = "the mean leaves with 20 members against those with 5",
            Measure = (runs, reading) => runs[SetSize].Pairs(reading.Of(SizeLabel(20)), reading.Of(SizeLabel(5))),
            Rule = new Ordering(Side.Below, new(" the leaves")) { AsRatio = true },
            Readings = LeafReadings.Search,
        },
        new("larger-set-more-time", "Section 4.1.1, Table 1", "A larger reference set takes more time")
        {
            Published = "size 20 against 5: 163 times the time on small graphs, 4.5 on large",
            Quantity = "the mean time with 20 members against that with 5",
            Measure = (runs, reading) => runs[SetSize].Pairs(reading.Of(SizeLabel(20)), reading.Of(SizeLabel(5)), Seconds),
            Rule = new Ordering(Side.Above, new(" the time")) { AsRatio = true },
            Readings = LeafReadings.Search,
        },
        new("heuristics-differ", "Section 4.1.2, Table 2", "The construction heuristics differ significantly")
        {
            Published = "from 16 leaves (H1) to 179 (H4)",
            Quantity = "the mean leaves of H4 against those of H1, the two that the paper puts furthest apart",
            Measure = (runs, reading) => runs[Constructing].Pairs(reading.Of("H4"), reading.Of("H1"), Metric("mean_leaves")),
            Rule = new Ordering(Side.Above, new(" the leaves")) { AsRatio = true },
            Readings = LeafReadings.Construction,
        },
        new("h1-far-best", "Section 4.1.2, Table 2", "H1 builds trees with far fewer leaves than the other heuristics")
        {
            Published = "16 leaves against 110, 129 and 179",
            Quantity = "the mean leaves of H1 against those of the best of H2 to H4",
            Measure = (runs, reading) =>
            {
                var plan = runs[Constructing];
                double Mean(InstanceEntry graph, string heuristic) =>
                    plan.Mean(graph, reading.Of(heuristic), Metric("mean_leaves"));
                return plan.Measure(reading.Of("H1"), graph =>
                    new(Mean(graph, "H1"), Heuristics.Skip(1).Min(name => Mean(graph, name)))
                );
            },
            Rule = new Ordering(Side.Below, new(" the leaves")) { AsRatio = true, Threshold = 0.75 },
            Readings = LeafReadings.Construction,
            Note =
                "The paper does not rank the other three. The factor of 0.75 is ours. Our default for H4's ties was "
                + "chosen with Table 2 in view.",
        },
        MoreDiverse(
            "mixing-with-rm1",
            "With RM1, all four heuristics give a more diverse reference set than H1 alone",
            "COMB1",
            "COMB2"
        ),
        MoreDiverse(
            "mixing-with-rm2",
            "With RM2, all four heuristics give a more diverse reference set than H1 alone",
            "COMB3",
            "COMB4"
        ),
        MoreDiverse(
            "clustering-mixed",
            "From all four heuristics, RM2 picks a more diverse reference set than RM1",
            "COMB3",
            "COMB1"
        ) with
        {
            NamedGraphs = NamedMatrices,
        },
        MoreDiverse("clustering-h1", "From H1 alone, RM2 picks a more diverse reference set than RM1", "COMB4", "COMB2") with
        {
            Readings = LeafReadings.FirstSetOfH1,
            NamedGraphs = NamedMatrices,
        },
        new(
            "100-iterations-suffice",
            "Section 4.1.4",
            "Once 100 iterations have brought nothing, waiting for 100 more gains next to nothing"
        )
        {
            Published = "no gain seen",
            Quantity = "the leaves that a run with max_iter = 200 saves over the same run with 100; the half leaf is our margin",
            Measure = (runs, reading) => GainOfLongRun(runs[Stopping], reading, Objective),
            Rule = new Target(Side.Below, HalfALeaf, Leaves),
            Readings = LeafReadings.Search,
            NamedGraphs = NamedMatrices,
            Control = new("stopping at once", (runs, reading) => GainOfLongRun(runs[Stopping], reading, Metric("initial_best"))),
        },
        new("updates-cease", "Section 4.1.4", "Late in a long run, the reference set is no longer updated")
        {
            Published = "no update seen",
            Quantity = "whether the last 50 iterations of a run with max_iter = 200 pass without an update",
            Measure = (runs, reading) =>
                runs[Stopping]
                    .Measure(reading.Of(LongRun), graph =>
                        new(
                            runs[Stopping]
                                .Mean(graph, reading.Of(LongRun), run =>
                                    Percent(run.Iterations - Metric("last_update")(run) >= 50)
                                )
                        )
                    ),
            Rule = Share.Most,
            Readings = LeafReadings.Search,
            NamedGraphs = NamedMatrices,
            Note = "Each restart brings in random trees, which the next iteration replaces. Those count as updates.",
        },
        new("iterations-improve", "Section 4.2, Figure 9", "Combining and improving trees betters the initial population")
        {
            Quantity = "the final leaves against those of the best initial tree after improvement",
            Measure = (runs, reading) =>
            {
                var (plan, ss) = (runs[HarwellBoeing], reading.Of(SS));
                return plan.Measure(ss, graph => new(plan.Mean(graph, ss), plan.Mean(graph, ss, Metric("initial_best"))));
            },
            Rule = new Ordering(Side.Below, new(" the leaves")) { AsRatio = true, Threshold = 0.99 },
            Readings = LeafReadings.Search,
            Note = "A run never gets worse, so the rule asks for a gain of at least 1%.",
        },
        VariantIsWorse("SS2", "H1 alone"),
        VariantIsWorse("SS3", "RM2"),
        OnCap(
            "cap-improvement-solves",
            "Improvement alone solves the Cap graphs",
            "the best initial tree is optimal after improvement",
            Objective,
            true
        ),
        OnCap(
            "cap-construction-fails",
            "No constructed tree of a Cap graph is optimal",
            "no tree is optimal before improvement",
            Constructed,
            false
        ),
    ];

    private static Claim FewerLeaves(string id, string set, string table, string published) =>
        new($"fewer-leaves-{id}", $"Abstract; {table}", $"SS finds fewer leaves than MA on the {set} graphs")
        {
            Published = published,
            Quantity =
                "our SS's leaves above the optimum in an average run, against the published MA's mean over the same graphs",
            Measure = (runs, reading) => runs[set].BesidePublished(reading.Of(SS), "ma_avg"),
            Rule = new Ordering(Side.Below, new(" extra leaves")),
            Readings = LeafReadings.Search,
            Control = new("construction alone", (runs, reading) =>
                runs[set].BesidePublished(reading.Of(SS), "ma_avg", Constructed)
            ),
        };

    private static Claim AsPublished(string id, string set, string table, string published) =>
        new(
            $"published-leaves-{id}",
            table,
            $"On the {set} graphs, an average run of SS has at most half a leaf more than published"
        )
        {
            Published = published,
            Quantity =
                "our SS's leaves above the optimum, against the published SS's mean over the same graphs; the margin is ours",
            Measure = (runs, reading) => runs[set].BesidePublished(reading.Of(SS), "ss_avg"),
            Rule = new Ordering(Side.Below, new(" extra leaves")) { Threshold = HalfALeaf },
            Readings = LeafReadings.Search,
            Control = new("construction alone", (runs, reading) =>
                runs[set].BesidePublished(reading.Of(SS), "ss_avg", Constructed)
            ),
        };

    private static Claim MostlyOptimal(string id, string set, string table, string published)
    {
        Measure Optimal(Func<StoredRun, double> leaves) =>
            (runs, reading) =>
            {
                var (plan, ss) = (runs[set], reading.Of(SS));
                return plan.Measure(ss, graph => new(Percent(plan.IsOptimum(graph, plan.Runs(graph, ss).Min(leaves)))));
            };
        return new($"mostly-optimal-{id}", table, $"SS finds the optimum on most {set} graphs")
        {
            Published = published,
            Quantity = "whether the best run is optimal",
            Measure = Optimal(Objective),
            Rule = Share.Most,
            Readings = LeafReadings.Search,
            Control = new("construction alone", Optimal(Constructed)),
        };
    }

    private static Claim LessTime(string id, string set, string table, string published) =>
        new($"less-time-{id}", $"Section 5; {table}", $"SS takes less time than MA on the {set} graphs")
        {
            Published = published,
            Quantity = "the time of a whole run of our MA against that of SS, on the sizes for which the paper gives times",
            Measure = (runs, _) =>
                runs[set]
                    .Measure(
                        MA,
                        graph => new(runs[set].Seconds(graph, MA), runs[set].Seconds(graph, SS)),
                        where: graph => LeafResults.Published(graph, "ma_seconds") is not null
                    ),
            Rule = new Ordering(Side.Above, new(" as long")) { AsRatio = true },
            Rival = new("MA", (runs, _) => runs[set].BesidePublished(MA, "ma_avg"), new(" extra leaves"), 0.5, 2),
        };

    // Neither the graphs nor the rival are the paper's, so no figure of ours stands beside its own.
    private static Claim OnType2(Claim claim) =>
        claim with
        {
            Measure = (_, _) => [],
            Readings = [Reading.Default],
            NamedGraphs = Type2Set,
            Control = null,
            Rival = null,
        };

    private static Claim MoreDiverse(string id, string statement, string more, string less) =>
        new(id, "Section 4.1.3, Table 3", statement)
        {
            Published = Invariant(
                $"{LeafResults.Published(3, more, "diversity")} against {LeafResults.Published(3, less, "diversity")}"
            ),
            Quantity = $"the diversity of the first reference set of {more} against that of {less}",
            Measure = (runs, reading) => runs[Diversity].Pairs(reading.Of(more), reading.Of(less), Metric("initial_diversity")),
            Rule = new Ordering(Side.Above, Units.None),
            Readings = LeafReadings.FirstSet,
        };

    private static IEnumerable<Measurement> GainOfLongRun(PlanRuns plan, Reading reading, Func<StoredRun, double> stopped) =>
        plan.Measure(reading.Of(LongRun), graph =>
            new(
                plan.Runs(graph, reading.Of(SS))
                    .Zip(plan.Runs(graph, reading.Of(LongRun)), (early, late) => stopped(early) - Objective(late))
                    .Average()
            )
        );

    private static Claim VariantIsWorse(string variant, string difference) =>
        new(
            $"ss1-beats-{variant.ToLowerInvariant()}",
            "Section 4.2, Table 4",
            $"SS1 finds fewer leaves than {variant}, which uses {difference}"
        )
        {
            Published = "0.07 against 0.18 extra leaves",
            Quantity = $"the leaves above the optimum in the best run of SS1, against those of {variant}",
            Measure = (runs, reading) =>
            {
                var plan = runs[Variants];
                double Extra(InstanceEntry graph, string name) => plan.Best(graph, reading.Of(name)) - plan.Optimum(graph);
                return plan.Measure(reading.Of(variant), graph => new(Extra(graph, "SS1"), Extra(graph, variant)));
            },
            Rule = new Ordering(Side.Below, new(" extra leaves")),
            Readings = LeafReadings.Search,
            NamedGraphs = Type1Set,
        };

    private static Claim OnCap(string id, string statement, string holds, Func<StoredRun, double> leaves, bool isOptimal) =>
        new(id, "Section 4.2", statement)
        {
            Published = "all 100 graphs, k = 2 to 4000",
            Quantity = $"whether {holds}",
            Measure = (runs, _) =>
            {
                var plan = runs[Cap];
                return plan.Measure(NoIterations, graph =>
                    new(Percent(plan.IsOptimum(graph, plan.Mean(graph, NoIterations, leaves)) == isOptimal))
                );
            },
            Rule = Share.All,
            NamedGraphs = CapSet,
            Note =
                "On our guess, construction alone comes within a few leaves of the optimum, so it may be "
                + "easier than the original.",
        };
}
