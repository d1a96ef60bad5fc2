using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// A reconstruction of the tabu search that the ant-system paper cites from Blesa and Xhafa (2000): leaf exchanges with a growing
/// tenure, restarted from greedy trees. One iteration is one restart.
/// </summary>
public sealed class TabuKTree : ISolver<KTreeInstance>
{
    private readonly Parameters parameters;

    private TabuKTree(Parameters parameters) => this.parameters = parameters;

    /// <summary>The solver <c>tabu</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<KTreeInstance, Parameters>("tabu", p => new TabuKTree(p)) with
        {
            Description = "Tabu search over leaf exchanges, with restarts",
            Origin = SolverOrigin.Reconstruction,
        };

    /// <inheritdoc/>
    public Solution Solve(KTreeInstance instance, SolveContext context)
    {
        var ranked = RankedGraph.Of(instance);
        var (best, local, tree) = (new BestTree(ranked, context), new BestTree(ranked, context), new Subtree(ranked));
        var exchange = new LeafExchange(ranked, context);
        for (var rule = new Stagnation(best, parameters.Patience, context); rule.NextIteration();)
        {
            tree.GrowAtRandom(ranked.RandomVertex(context.Random), ranked.K, context.Random);
            exchange.Descend(tree);
            exchange.TabuSearch(tree, local, parameters.MovesPerTenure);
            best.Offer(tree);
        }

        best.EnsureExists();
        return best.ToSolution();
    }

    internal sealed record Parameters
    {
        [Description("Moves without a better tree before the tenure grows")]
        [Range(1, int.MaxValue)]
        public int MovesPerTenure { get; init; } = 200;

        [Description(Stagnation.Help)]
        [Range(1, int.MaxValue)]
        public int Patience { get; init; } = 1000;
    }
}
