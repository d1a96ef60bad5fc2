using TreeLab.Core;
using TreeLab.MinLeaf;

namespace MinBranch;

/// <summary>The rival: a tree with few leaves cannot have many branch vertices.</summary>
internal sealed class FewLeaves : ISolver<BranchInstance>
{
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("few-leaves", () => new FewLeaves()) with
        {
            Description = "The tree of TreeLab's fast solver for min-leaf",
            DefaultBudget = new(Iterations: 200),
        };

    // A context of its own keeps the counts of leaves out of this run's trace.
    public Solution Solve(BranchInstance instance, SolveContext context)
    {
        var own = new SolveContext(context.Seed, context.Budget, cancellation: context.Cancellation);
        return new(FastLeafSearch.Definition.Configure(Settings.None)(MinLeafInstance.From(new(instance.Graph)), own).Edges);
    }
}
