using System.ComponentModel;
using TreeLab.Core;

namespace TreeLab.Stochastic;

/// <summary>
/// The best of the minimum spanning trees for the weights mean + x variance, over all x above 0, in O(m^2 n) (Ichimori, Shiode,
/// Ishii and Nishida, Minimum spanning tree with normal variates as weights, 1980). An iteration is one crossing of two edges'
/// weights.
/// </summary>
public sealed class ParametricSweep : ISolver<StochasticInstance>
{
    private const int MostEdgesWithoutLimit = 20_000;

    /// <summary>The registration.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<StochasticInstance, Parameters>("sweep", given => new ParametricSweep { Given = given }) with
        {
            Description = "The parametric sweep of Ichimori et al. over all crossings of two edges; for up to 20,000 edges",
            Origin = SolverOrigin.Paper,
        };

    private Parameters Given { get; init; } = new();

    /// <inheritdoc/>
    public Solution Solve(StochasticInstance instance, SolveContext context)
    {
        var graph = instance.Graph;
        var first = Kruskal.MinimumForest(graph, instance.Normals.Means);
        var lightest = instance.MomentsOf(first);
        RequireSuitable(instance, lightest, context);
        context.Improved(instance.Objective(lightest));
        if (Crossings.Start(instance.Normals, context) is not { } crossings || context.TimeIsUp)
            return new Solution(first);

        // Of edges with equal means, the sweep starts with the steadier.
        Kruskal.Scan(graph, crossings.Order, new DisjointSets(graph.VertexCount), first);
        var best = new BestTree(instance, context, first);
        var tree = new ExchangeTree(graph, first);
        Func<int[]> edges = () => tree.Edges.ToArray();
        var (exchanges, lastExchange, hasSkipped) = (0, double.NaN, false);
        while (crossings.HasNext && context.NextIteration())
        {
            // Theorem 4: the tree changes only if its edge is overtaken by one that closes a cycle through it.
            var (breakpoint, (rising, falling)) = (crossings.NextBreakpoint, crossings.Next());
            if (!tree.Contains(rising) || tree.Contains(falling) || !Reconnects(tree, graph, rising, falling))
                continue;
            if (Given.OneExchange && breakpoint == lastExchange)
            {
                hasSkipped = true;
                continue;
            }

            lastExchange = breakpoint;
            tree.Exchange(rising, falling);
            best.Offer(instance.MomentsOf(tree.Edges), edges);
            exchanges++;
        }

        return best.ToSolution(crossings.HasNext || hasSkipped ? double.PositiveInfinity : best.Merit) with
        {
            Metrics = new Dictionary<string, double> { ["exchanges"] = exchanges },
        };
    }

    private static void RequireSuitable(StochasticInstance instance, Moments lightest, SolveContext context)
    {
        if (instance.MeanExceedsBudget(lightest))
        {
            throw new InputException(
                $"{instance.BudgetTooSmall(lightest)}. Variance then helps, and the theorem behind sweep fails. "
                    + Invariant($"Give a budget of at least {lightest.Mean:G15}, or use the solver exact.")
            );
        }

        if (instance.Graph.EdgeCount is > MostEdgesWithoutLimit and var edges && context.Budget.IsUnlimited)
        {
            throw new InputException(
                Invariant($"sweep visits every pair of the {edges} edges, which is too slow beyond {MostEdgesWithoutLimit}. ")
                    + "Use the solver exact, or give a time limit."
            );
        }
    }

    // The paper's O(n) search of the tree without the leaving edge.
    private static bool Reconnects(ExchangeTree tree, Graph graph, int leaving, int entering)
    {
        var member = tree.SmallerSide(leaving)[0];
        return tree.IsBeside(member, graph.Tails[entering]) != tree.IsBeside(member, graph.Heads[entering]);
    }

    private sealed record Parameters
    {
        [Description("At most one exchange at each breakpoint, as printed. It can miss the best tree where crossings coincide")]
        public bool OneExchange { get; init; }
    }
}
