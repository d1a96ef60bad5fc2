using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Stochastic;

namespace TreeLab.Studies;

internal sealed class StochasticModule : ProblemModule
{
    public static Problem Definition { get; } =
        Problem.Of<StochasticOptions>("stochastic", StochasticInstance.From) with
        {
            Description = "Spanning tree most likely to meet a budget, for normal weights",
            Solvers = [ParametricSweep.Definition, HullSearch.Definition],
        };

    public override Problem Problem => Definition;

    public override IReadOnlyList<GraphFamily> Families => [NormalFamily.Family];

    public override IReadOnlyList<Study> Studies => [new StochasticStudy()];

    public override ProblemInstance SmallInstance(RandomSource random) =>
        StochasticInstance.From(
            SmallGraphs.With(random, "mean", "variance"),
            new() { Confidence = 0.5 + (0.0999 * random.Next(6)) }
        );

    public override Figure Plot(GraphData data, ProblemInstance instance, CheckedSolution result) =>
        HullChart.Of((StochasticInstance)instance, result.Solution.Edges);
}
