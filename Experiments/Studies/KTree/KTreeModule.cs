using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.KTree;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>The k-cardinality tree problem's solvers, families and studies.</summary>
internal sealed class KTreeModule : ProblemModule
{
    public static Problem KTree { get; } =
        Problem.Of<KTreeOptions>("k-tree", KTreeInstance.From) with
        {
            Description = "The lightest tree with a given number of edges or vertices",
            Solvers =
            [
                ExactKTree.Definition,
                FastKTree.Definition,
                AntSystem.Definition,
                KTreeBranchAndBound.Definition,
                GreedyKTree.Definition,
                AntColonyKTree.Definition,
                EvolutionKTree.Definition,
                TabuKTree.Definition,
            ],
        };

    public override Problem Problem => KTree;

    public override IReadOnlyList<GraphFamily> Families { get; } =
    [KTreeFamilies.Regular, KTreeFamilies.Grid, KTreeFamilies.Steiner];

    public override IReadOnlyList<Study> Studies { get; } = [new AntsStudy(), new BranchAndBoundStudy()];

    public override ProblemInstance SmallInstance(RandomSource random)
    {
        var data = SmallGraphs.With(random, "weight");
        return KTreeInstance.From(data, new() { Edges = random.Next(1, data.Graph.VertexCount) });
    }

    public override Figure Plot(GraphData data, ProblemInstance instance, CheckedSolution result)
    {
        var tree = result.Solution.Edges;
        var title = $"k-tree: {Numbers.Count(tree.Length, "edge")} of weight {Numbers.Significant(result.Objective, 7)}";
        int[] vertices = [.. tree.SelectMany(edge => new[] { data.Graph.Tails[edge], data.Graph.Heads[edge] }).Distinct()];
        return TreePlot.Of(
            data,
            title + (result.IsOptimal ? ", optimal" : ""),
            [("tree", tree)],
            new VertexLayer("chosen vertices", vertices)
        );
    }
}
