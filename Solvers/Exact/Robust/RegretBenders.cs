using TreeLab.Core;
using TreeLab.Robust;

namespace TreeLab.Exact;

/// <summary>
/// Benders decomposition for min-max regret: a reconstruction of the method of Montemanni (2006), which Nikulin only cites. The
/// master chooses the best tree against the adversary's trees so far; the adversary's answer, a minimum spanning tree, is the
/// next cut. Cuts are made for the master's linear relaxation first, and then in one search tree. An iteration is one round of
/// cuts.
/// </summary>
public sealed class RegretBenders : ISolver<RobustInstance>
{
    /// <summary>The registration.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("benders", () => new RegretBenders()) with
        {
            Description = "Benders decomposition, with its cuts made inside one branch and cut",
            Origin = SolverOrigin.Reconstruction,
            DefaultBudget = new(Seconds: 60),
        };

    /// <inheritdoc/>
    public Solution Solve(RobustInstance instance, SolveContext context)
    {
        var weak = new WeakGraph(instance.Intervals);
        var midpoint = weak.Intervals.MidpointTree();
        var regret = weak.Intervals.WorstCase(midpoint).Regret;
        context.Improved(regret);
        var solution =
            regret == 0 || context.TimeIsUp
                ? new Solution(midpoint, regret) { Bound = 0, IsOptimal = regret == 0 }
                : BranchAndCut.Solve(new BendersMaster(weak), new Incumbent(midpoint, regret), bound: 0, context);
        return solution with { Edges = weak.Lift(solution.Edges) };
    }
}
