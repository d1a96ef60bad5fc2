using TreeLab.Runner;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.StochasticStudy;

namespace TreeLab.Studies;

/// <summary>The claims of Ichimori, Shiode, Ishii and Nishida.</summary>
internal static class StochasticClaims
{
    // Chance alone exceeds this once in 150,000 comparisons.
    private const double MostStandardErrors = 4.5;

    public static IReadOnlyList<Claim> All { get; } =
    [
        FindsBest(
            "finds-best-tree",
            "The algorithm finds the tree most likely to meet the budget, if no two crossings coincide",
            Fractions
        ),
        FindsBest(
            "finds-best-tree-with-ties",
            "It finds that tree even where several edges cross at one point",
            WholeNumbers
        ) with
        {
            Note =
                "The proof of Theorem 4 takes one crossing at each breakpoint, and the paper does not say what to do with more.",
        },
        new("running-time", "Abstract; section 4", "It takes O(e²n) time")
        {
            Published = "an exponent of at most 3 when n = e / 10",
            Quantity = "the time against the number of edges",
            Measure = (runs, reading) =>
                runs[Growing]
                    .Measure(reading.Or(Sweep), graph => new(runs[Growing].Seconds(graph, reading.Or(Sweep)), graph.Edges)),
            Rule = new Growth(StochasticGrowth.BoundExponent),
            Readings = Readings,
            Note = "This tests random graphs, not the worst case.",
        },
        new("normal-probability", "Section 2", "A tree meets the budget with the normal probability of z = (budget - mean) / sd")
        {
            Published = "exactly",
            Quantity =
                Invariant($"whether the share of {StochasticProbes.Samples:N0} draws that meet it lies within ")
                + Invariant($"{MostStandardErrors} standard errors"),
            Measure = (runs, _) =>
                runs[MonteCarlo]
                    .Measure(MonteCarlo, graph =>
                        new(Percent(Math.Abs(new StochasticChecks(runs).Sampled(graph).Errors) <= MostStandardErrors))
                    ),
            Rule = Share.All,
        },
        new(
            "best-tree-is-parametric",
            "Theorem 1",
            "For some x > 0, the best tree is a minimum spanning tree of mean + x · variance"
        )
        {
            Published = "always",
            Quantity = "whether the best such tree, found by exact, is the best of all trees",
            Measure = Best(_ => PlanRuns.Exact, kind: null),
            Rule = Share.All,
            Control = new("the tree of means", Best(_ => TreeOfMeans, kind: null)),
        },
    ];

    private static Claim FindsBest(string id, string statement, string kind) =>
        new(id, "Abstract; Theorems 2 to 4", statement)
        {
            Published = "always",
            Quantity = $"whether its tree is the best of all trees, on data in {kind}",
            Measure = Best(reading => reading.Or(Sweep), kind),
            Rule = Share.All,
            Readings = Readings,
            Control = new("the tree of means", Best(_ => TreeOfMeans, kind)),
        };

    private static Measure Best(Func<Reading, string> solver, string? kind) =>
        (runs, reading) =>
            runs[Enumeration]
                .Measure(
                    solver(reading),
                    graph => new(Percent(new StochasticChecks(runs).IsBest(graph, solver(reading)))),
                    graph => kind is null || graph.Tags["kind"] == kind
                );
}
