using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.Reports;
using TreeLab.Robust;
using TreeLab.Runner;

namespace TreeLab.Studies;

internal sealed class RobustModule : ProblemModule
{
    public static Problem Definition { get; } =
        Problem.Of<NoParameters>("robust", (data, _) => RobustInstance.From(data)) with
        {
            Description = "Spanning tree of least maximum regret, for costs in intervals",
            Solvers =
            [
                SimulatedAnnealing.Definition,
                Midpoint.Definition,
                RegretMip.Definition,
                BranchAndBound.Definition,
                RegretBenders.Definition,
                FastRobust.Definition,
                ExactRobust.Definition,
            ],
        };

    public override Problem Problem => Definition;

    public override IReadOnlyList<GraphFamily> Families =>
        [IntervalFamilies.Complete, IntervalFamilies.Sparse, IntervalFamilies.Geometric, IntervalFamilies.Wide];

    public override IReadOnlyList<Study> Studies => [new RobustStudy()];

    public override ProblemInstance SmallInstance(RandomSource random)
    {
        var data = SmallGraphs.With(random, "lower", "upper");
        var (lower, upper) = (data.Columns["lower"], data.Columns["upper"]);
        for (var edge = 0; edge < upper.Length; edge++)
            upper[edge] += lower[edge];
        return RobustInstance.From(data);
    }

    public override Figure Plot(GraphData data, ProblemInstance instance, CheckedSolution result) =>
        TreePlot.Of(
            data,
            $"robust: maximum regret {Numbers.Significant(result.Objective, 7)}",
            [
                ("tree", result.Solution.Edges),
                ("the adversary's tree", ((RobustInstance)instance).Intervals.WorstCase(result.Solution.Edges).Adversary),
            ]
        );
}
