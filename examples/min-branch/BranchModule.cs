using TreeLab.Core;
using TreeLab.Runner;

namespace MinBranch;

/// <summary>The spanning tree with the fewest branch vertices, which are those of degree 3 or more.</summary>
internal sealed class BranchInstance : ProblemInstance
{
    public BranchInstance(GraphData data)
        : base(data.Graph) => data.RequireConnected();

    // The checker. TreeLab has already made sure that the edges are a spanning tree.
    protected override double Evaluate(ReadOnlySpan<int> tree) =>
        tree.ToArray()
            .SelectMany(edge => new[] { Graph.Tails[edge], Graph.Heads[edge] })
            .CountBy(vertex => vertex)
            .Count(degree => degree.Value > 2);
}

internal sealed class BranchModule : ProblemModule
{
    public static Problem Definition { get; } =
        Problem.Of<NoParameters>("min-branch", (data, _) => new BranchInstance(data)) with
        {
            Description = "The spanning tree with the fewest branch vertices",
            Solvers = [BranchSearch.Definition, FewLeaves.Definition],
        };

    public override Problem Problem => Definition;

    public override IReadOnlyList<Study> Studies { get; } = [new BranchStudy()];
}
