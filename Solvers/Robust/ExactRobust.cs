using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Our exact method for min-max regret: <see cref="FastRobust"/>, then branch and bound on its submodular bound in each block
/// that is still open. It needs no linear programs. An iteration is one branching; stopped early, it returns a valid bound.
/// </summary>
public sealed class ExactRobust : ISolver<RobustInstance>
{
    private const int HeuristicRounds = 6;
    private const int FirstBranchings = 64;
    private const int MostBranchings = 2048;

    /// <summary>The registration.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<RobustInstance, ThreadParameters>("exact", given => new ExactRobust { Threads = given.Count }) with
        {
            Description = "Branch and bound on a submodular lower bound",
            DefaultBudget = new(Seconds: 10),
        };

    private int Threads { get; init; } = 1;

    /// <inheritdoc/>
    public Solution Solve(RobustInstance instance, SolveContext context)
    {
        var parts = new Decomposition(instance.Intervals, context);
        FastRobust.Improve(parts, context.Phase(new Budget(Iterations: HeuristicRounds)), HeuristicRounds);

        // Blocks take turns. A sweep costs a fraction of a branching, so annealing keeps the tree good at little cost.
        for (var turn = FirstBranchings; parts.Unsolved.Any(); turn = Math.Min(2 * turn, MostBranchings))
        {
            if (!parts.Unsolved.All(block => block.Branch((long)turn * Threads, Threads)))
                break;
            foreach (var block in parts.Unsolved)
                block.Improve(sweeps: turn / 2);
        }

        return parts.ToSolution();
    }
}
