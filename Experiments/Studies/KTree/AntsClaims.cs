using TreeLab.Runner;
using TreeLab.Statistics;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.AntsStudy;

namespace TreeLab.Studies;

/// <summary>The claims of the ant-system paper.</summary>
internal static class AntsClaims
{
    private const string Kctlib = "twelve graphs of KCTLIB, which TreeLab cannot fetch";

    // Table 3 has 20.54 / 585 = 3.51%, which the text rounds.
    private const double LargestDeviation = 3.55;

    public static IReadOnlyList<Claim> All { get; } =
    [
        new(
            "matches-all-rivals",
            "Abstract; Tables 7 to 12",
            "The ant system matches or beats the best of four other methods on nearly all cases"
        )
        {
            Published = "137 of 138 cases",
            Quantity = "the share of its values of k at which our best run matches the four rivals' published best",
            Measure = OnKctlib(
                (runs, k, ants) => Percent(runs.Objectives(k, ants).Min() <= AntsCases.Published(k, "best_known"))
            ),
            Rule = new Target(Side.Above, 90, Units.Percent),
            Readings = Readings,
            NamedGraphs = Kctlib,
            Note = "The rivals' results are the published ones. Our rebuilt rivals decide nothing.",
        },
        new("new-best-values", "Sections 1 and 3", "It finds a new best value in a large share of the cases")
        {
            Published = "76 of 138 cases",
            Quantity = "the share of its values of k at which our best run beats the previous best",
            Measure = OnKctlib((runs, k, ants) => Percent(runs.Objectives(k, ants).Min() < AntsCases.Published(k, "best_known"))),
            Rule = new Target(Side.Above, 33, Units.Percent),
            Readings = Readings,
            NamedGraphs = Kctlib,
            Note = "The paper's own share runs from 0 to 82% between graphs, so the rule asks for a third.",
        },
        new("published-weights", "Tables 1 to 6", "An average run reaches the published weights")
        {
            Published = "see the tables",
            Quantity = "the percentage by which our mean weight exceeds the published one, averaged over k",
            Measure = OnKctlib((runs, k, ants) => 100 * ((runs.Mean(k, ants) / AntsCases.Published(k, "mean")) - 1)),
            Rule = new Target(Side.Below, 1, Units.Percent),
            Readings = Readings,
            NamedGraphs = Kctlib,
        },
        new("mostly-small-deviation", "Section 3", "For the most part, the runs of one case differ very little")
        {
            Published = "a standard deviation below 1% in 127 of 138 cases",
            Quantity = "the share of its values of k at which the standard deviation is below 1% of the optimum",
            Measure = MeanOverK((cases, k, ants) => Percent(Deviation(cases.Runs, k, ants) < 1)),
            Rule = new Target(Side.Above, 50, Units.Percent),
            Readings = Readings,
            Note = "The paper says \"very small\"; the 1% is ours.",
        },
        new("largest-deviation", "Section 3", "In no case does the standard deviation exceed 3.5% of the best value")
        {
            Published = "100% of the cases",
            Quantity = "the share of its values of k at which the standard deviation is at most 3.5% of the optimum",
            Measure = MeanOverK((cases, k, ants) => Percent(Deviation(cases.Runs, k, ants) < LargestDeviation)),
            Rule = new Target(Side.Above, 95, Units.Percent),
            Readings = Readings,
            NamedGraphs = Kctlib,
            Note = "The largest of 138 deviations varies much by chance, so we allow one case in twenty.",
        },
        new("local-gain-small", "Section 3", "Local optimisation improves the constructed tree only a little")
        {
            Published = "by no more than 5-10%",
            Quantity = "the share of its values of k at which the local stages lower the weight by at most 10%",
            Measure = MeanOverK((cases, k, ants) => Percent(cases.LocalGain(k, ants) <= 10)),
            Rule = new Target(Side.Above, 75, Units.Percent),
            Readings = Readings,
            Note =
                "A range such as 5-10% is no strict limit, so we ask for three cases in four. Tables 1 to "
                + "6 give each case's gain.",
        },
        new("same-without-local", "Section 3", "For many values of k, the result is the same without local optimisation")
        {
            Quantity =
                "the share of its values of k above 2 at which the best constructed tree is as " + "light as the best final one",
            Measure = (runs, reading) =>
            {
                var (cases, ants) = (new AntsCases(runs), reading.Or(Ants));
                bool IsSame(InstanceEntry k) =>
                    cases.Runs.Runs(k, ants).Min(Metric("constructed_weight")) <= cases.Runs.Objectives(k, ants).Min();
                return cases.ByGraph(ants, all => new(all.Where(k => AntsCases.K(k) > 2).Average(k => Percent(IsSame(k)))));
            },
            Rule = new Target(Side.Above, 5, Units.Percent),
            Readings = Readings,
            Note =
                "The paper does not say how many, so we ask for one in twenty. At k = 2 the local stages "
                + "have next to nothing to do.",
        },
        new("small-k-harder", "Section 2.3", "The problem is harder when k is small, but not too small")
        {
            Quantity = "the ant system's gap to the optimum for k from 5% to 35% of the vertices, against that for other k",
            Measure = (runs, reading) =>
            {
                var (cases, ants) = (new AntsCases(runs), reading.Or(Ants));
                return cases.ByGraph(ants, all =>
                    new(
                        cases.MeanGap(all.Where(AntsCases.HasSmallK), ants),
                        cases.MeanGap(all.Where(k => !AntsCases.HasSmallK(k)), ants)
                    )
                );
            },
            Rule = new Ordering(Side.Above, Units.Percent),
            Readings = Readings,
        },
    ];

    private static Measure MeanOverK(Func<AntsCases, InstanceEntry, string, double> value) =>
        (runs, reading) =>
        {
            var (cases, ants) = (new AntsCases(runs), reading.Or(Ants));
            return cases.ByGraph(ants, all => new(all.Average(k => value(cases, k, ants))));
        };

    // A stand-in is never set against a published weight.
    private static Measure OnKctlib(Func<PlanRuns, InstanceEntry, string, double> value) =>
        (runs, reading) =>
            MeanOverK((cases, k, ants) => k.IsStandIn ? double.NaN : value(cases.Runs, k, ants))(runs, reading)
                .Where(one => !one.IsStandIn);

    private static double Deviation(PlanRuns runs, InstanceEntry instance, string solver) =>
        Summary.Of(runs.Objectives(instance, solver)).StandardDeviation is { } deviation
            ? 100 * deviation / runs.Optimum(instance)
            : throw new MissingRunsException($"\"{solver}\" beyond the first");
}
