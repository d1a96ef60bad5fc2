using TreeLab.Core;
using TreeLab.Robust;

namespace OwnOperator;

/// <summary>The annealer with another construction: the midpoint tree after one pass of improving swaps.</summary>
internal static class DescentStart
{
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("descent-start", (AnnealingParameters given) =>
            new SimulatedAnnealing(given) { Construction = Descend }
        );

    private static int[] Descend(RobustInstance instance, SolveContext context)
    {
        var tree = new TreeRegret(instance, Midpoint.Definition.Solve(instance).Solution.Edges);
        for (var entering = 0; entering < instance.Graph.EdgeCount && !context.TimeIsUp; entering++)
        {
            if (tree.Contains(entering))
                continue;
            var leaving = tree.Cycle(entering).ToArray().MinBy(edge => tree.SwapDelta(edge, entering));
            if (tree.SwapDelta(leaving, entering) < 0)
                tree.Swap(leaving, entering);
        }

        return tree.Edges.ToArray();
    }
}
