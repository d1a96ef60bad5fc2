using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.MinLeaf;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>The minimum-leaf problem's solvers, families, study and picture.</summary>
internal sealed class MinLeafModule : ProblemModule
{
    public static Problem MinLeaf { get; } =
        Problem.Of<NoParameters>("min-leaf", (data, _) => MinLeafInstance.From(data)) with
        {
            Description = "The spanning tree with the fewest leaves",
            Solvers =
            [
                ScatterSearch.Definition,
                MemeticAlgorithm.Definition,
                FastLeafSearch.Definition,
                ExactLeafSearch.Definition,
            ],
        };

    public override Problem Problem => MinLeaf;

    public override IReadOnlyList<GraphFamily> Families { get; } =
    [Type1Graphs.Family, Type2Graphs.Family, CapGraphs.Family, MeshGraphs.Family];

    public override IReadOnlyList<Study> Studies { get; } = [new MinLeafStudy()];

    public override Figure Plot(GraphData data, ProblemInstance instance, CheckedSolution result)
    {
        var degree = MinLeafInstance.Degrees(data.Graph, result.Solution.Edges);
        int[] leaves = [.. Enumerable.Range(0, degree.Length).Where(v => degree[v] == 1)];
        int[] branches = [.. Enumerable.Range(0, degree.Length).Where(v => degree[v] > 2)];
        var title = Invariant($"min-leaf: {leaves.Length} leaves{(result.IsOptimal ? " (optimal)" : "")}");
        return TreePlot.Of(
            data,
            title,
            [("tree", result.Solution.Edges)],
            new VertexLayer(Invariant($"leaves ({leaves.Length})"), leaves),
            new VertexLayer(Invariant($"branch vertices ({branches.Length})"), branches)
        );
    }
}
