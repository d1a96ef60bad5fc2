using TreeLab.Core;
using TreeLab.Robust;

namespace TreeLab.Studies;

/// <summary>Counts weak and strong edges. Its tree is the midpoint tree.</summary>
internal sealed class ReductionProbe : ISolver<RobustInstance>
{
    public static SolverDefinition Definition { get; } = SolverDefinition.Of("reduction", () => new ReductionProbe());

    public Solution Solve(RobustInstance instance, SolveContext context)
    {
        var weak = new WeakGraph(instance.Intervals);
        return new Solution(instance.Intervals.MidpointTree())
        {
            Metrics = new Dictionary<string, double> { ["weak"] = weak.Graph.EdgeCount, ["strong"] = weak.StrongCount },
        };
    }
}
