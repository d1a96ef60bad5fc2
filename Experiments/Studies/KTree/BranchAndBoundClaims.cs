using TreeLab.Runner;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.BranchAndBoundStudy;

namespace TreeLab.Studies;

/// <summary>The claims of the blog post.</summary>
internal static class BranchAndBoundClaims
{
    private const string OwnCases = "the post's 15 test cases and their scores, which it does not list";
    private static readonly Reading[] TextAndListing = [Readings[0], Readings[^1]];

    public static IReadOnlyList<Claim> All { get; } =
    [
        OnOwnCases(
            "optimal-score",
            "The method earns the optimal score in most cases",
            "whether the tree meets the threshold",
            Share.Most,
            (weight, threshold) => Percent(weight <= threshold)
        ) with
        {
            Published = "11 of 15 cases",
        },
        OnOwnCases(
            "overall-score",
            "Its overall score is near full marks",
            "threshold / weight, at most 100%",
            new Target(Side.Above, 95, Units.Percent),
            (weight, threshold) => 100 * Math.Min(1, threshold / weight)
        ) with
        {
            Published = "99.3%",
        },
        new("prim-not-enough", "Upper Bound", "Prim's tree alone is not good enough for most of the harder cases")
        {
            Quantity = "whether Prim's tree misses the threshold, on the course's cases of over 100 vertices",
            Measure = (runs, reading) =>
                Scores(
                    runs[Course],
                    reading.Or(Text),
                    Metric("prim_weight"),
                    (weight, threshold) => Percent(weight > threshold),
                    100
                ),
            Rule = Share.Most,
            Readings = TextAndListing,
            NamedGraphs = OwnCases,
        },
        new("early-bound-prunes", "Upper Bound", "A good upper bound, found early, discards large parts of the search")
        {
            Quantity =
                "the calls that the full enumeration needs after Prim and the limited enumeration, against those without them",
            Measure = (runs, reading) =>
                runs[Easy]
                    .Pairs(reading.Of(AllBounds), reading.Of(NoUpperBound), run =>
                        1 + run.Iterations!.Value - Metric("first_bound_calls")(run)
                    ),
            Rule = new Ordering(Side.Below, new(" the calls")) { AsRatio = true, Threshold = 0.9 },
            Readings = Readings,
            Note = "The post gives no figure, so we count a saving of 10% as large. Only cases that finish can show this.",
        },
        new("early-bound-matters", "Upper Bound", "A good first upper bound has a large impact on the result")
        {
            Quantity = "the gap to the optimum at the limit with Prim and the limited enumeration, against that without them",
            Measure = (runs, reading) =>
            {
                var (plan, with) = (runs[Hard], reading.Of(AllBounds));
                return plan.Measure(with, graph => new(plan.Gap(graph, with), plan.Gap(graph, reading.Of(NoUpperBound))));
            },
            Rule = new Ordering(Side.Below, Units.Percent) { Threshold = -1 },
            Readings = Readings,
            Note = "The post gives no figure, so we count one percentage point as large.",
        },
        new("limited-enumeration-helps", "Upper Bound", "The limited enumeration improves on Prim's tree")
        {
            Quantity = "the gap to the optimum after the limited enumeration, against that of Prim's tree",
            Measure = (runs, reading) =>
            {
                var (plan, method) = (runs[Hard], reading.Of(AllBounds));
                double Gap(InstanceEntry graph, string metric) => plan.GapOf(graph, plan.Mean(graph, method, Metric(metric)));
                return plan.Measure(method, graph => new(Gap(graph, "first_bound_weight"), Gap(graph, "prim_weight")));
            },
            Rule = new Ordering(Side.Below, Units.Percent) { Threshold = -0.01 },
            Readings = Readings,
            Note =
                "It cannot make the tree worse, so the rule asks for a hundredth of a percentage point. The author's "
                + "own code takes the lightest edge first; the other order is our guess at a ratio that "
                + "the post does not define.",
        },
        new("first-bound-cheap", "Upper Bound", "Finding the first upper bound costs little of the 30 seconds")
        {
            Quantity = "the calls of the limited enumeration and up to n k steps of Prim, in percent of those that fit into 30 s",
            Measure = (runs, reading) =>
                runs[Hard]
                    .Measure(reading.Of(AllBounds), graph =>
                        new(
                            runs[Hard]
                                .Mean(graph, reading.Of(AllBounds), run =>
                                    100
                                    * (Metric("first_bound_calls")(run) + (graph.Vertices * graph.NumericTag("k")))
                                    * Seconds(run)
                                    / run.Iterations!.Value
                                    / BlogSeconds
                                )
                        )
                    ),
            Rule = new Target(Side.Below, 10, Units.Percent),
            Readings = Readings,
            Note = "The post's program copies its queue at each call, so it fits fewer calls into 30 s than ours.",
        },
        new("tight-bound-marginal", "Lower Bound", "A tighter lower bound discards only a little more")
        {
            Quantity = "the calls to finish with the tight bound, against those with the cheap one",
            Measure = (runs, reading) =>
                runs[Easy].Pairs(reading.Of(TightBound), reading.Of(AllBounds), run => run.Iterations!.Value),
            Rule = new Ordering(Side.Above, new(" the calls")) { AsRatio = true, Threshold = 0.75 },
            Readings = Readings,
            Note = "The post says \"marginally\", which we take as a saving of less than a quarter.",
        },
        new("tight-bound-slower", "Lower Bound", "That bound costs more time than it saves")
        {
            Quantity = "the time to finish with the tight bound, against that with the cheap one",
            Measure = (runs, reading) => runs[Easy].Pairs(reading.Of(TightBound), reading.Of(AllBounds), Seconds),
            Rule = new Ordering(Side.Above, new(" the time")) { AsRatio = true },
            Readings = Readings,
            Rival = Rival.Unchecked("tight bound"),
            Note = "Its cost depends on code that the post does not show.",
        },
    ];

    private static Claim OnOwnCases(
        string id,
        string statement,
        string quantity,
        Rule rule,
        Func<double, double, double> score
    ) =>
        new(id, "Result", statement)
        {
            Quantity = quantity,
            Measure = (runs, reading) => Scores(runs[Course], reading.Or(Text), Objective, score),
            Rule = rule,
            Readings = TextAndListing,
            NamedGraphs = OwnCases,
            Control = new("Prim from every vertex", (runs, _) => Scores(runs[Course], Greedy, Objective, score)),
            Note =
                "We measure 15 cases of the same course. The post's listing begins with Prim from every "
                + "vertex, which is the control.",
        };

    // Even the course's files only stand in for the post's cases.
    private static IEnumerable<Measurement> Scores(
        PlanRuns plan,
        string solver,
        Func<StoredRun, double> weight,
        Func<double, double, double> score,
        int largerThan = 0
    ) =>
        from graph in plan.Instances
        where !graph.IsStandIn && graph.Vertices > largerThan
        select new Measurement(score(plan.Mean(graph, solver, weight), graph.NumericTag("threshold"))) { IsStandIn = true };
}
