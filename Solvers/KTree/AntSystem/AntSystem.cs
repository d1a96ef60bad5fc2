using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// ASkCT (Bui and Sundarraj, Ant System for the k-Cardinality Tree Problem, 2004): ants mark light paths, Kruskal's algorithm
/// on the pheromone builds a tree, and four greedy stages improve it. O(m log m + nk) on sparse graphs. One iteration is one
/// round of all ants.
/// </summary>
public sealed class AntSystem : ISolver<KTreeInstance>
{
    private readonly AntSystemParameters parameters;

    /// <summary>The paper's ant system, until you replace an operator.</summary>
    public AntSystem(AntSystemParameters parameters)
    {
        if (parameters.MinStepSize > parameters.MaxStepSize)
            throw new InputException(
                "The ant system's min_step_size is above its max_step_size. Lower the one or raise the other."
            );
        this.parameters = parameters;
    }

    /// <summary>The solver <c>ant-system</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<KTreeInstance, AntSystemParameters>("ant-system", parameters => new AntSystem(parameters)) with
        {
            Description = "ASkCT of Bui and Sundarraj: ants, Kruskal on pheromone, four greedy stages",
            Origin = SolverOrigin.Paper,
        };

    /// <summary>
    /// Gives a tree of k edges from the pheromone that the ants of one step size left on each edge, which is 0 where none went.
    /// Null stands for the paper's, Kruskal's algorithm on the pheromone.
    /// </summary>
    public Func<KTreeInstance, double[], SolveContext, int[]>? Construction { get; init; }

    /// <summary>Gives a tree of k edges for a constructed one. Null stands for the paper's <see cref="FourStages"/>.</summary>
    public Func<KTreeInstance, int[], SolveContext, int[]>? Improvement { get; init; }

    /// <summary>
    /// The paper's local optimisation, for use within your own. It never gives a heavier tree. Each call sorts the edges.
    /// </summary>
    /// <exception cref="InvalidSolutionException">The edges are not a tree of k edges.</exception>
    public static int[] FourStages(KTreeInstance instance, int[] tree, AntSystemParameters parameters, SolveContext context)
    {
        var ranked = RankedGraph.Of(instance);
        return ranked.ToOriginal(
            new LocalOptimisation(ranked, parameters, context).Optimise(
                new EdgeRanks(ranked).OfTree(tree, "The caller of FourStages")
            )
        );
    }

    /// <inheritdoc/>
    public Solution Solve(KTreeInstance instance, SolveContext context)
    {
        var ranked = RankedGraph.Of(instance);
        var (constructed, best) = (new BestTree(ranked, context), new BestTree(ranked, context));
        var local = new LocalOptimisation(ranked, parameters, context);
        var ranks = new Lazy<EdgeRanks>(() => new(ranked));
        void Optimise(int[] tree) =>
            best.Offer(
                Improvement is { } own
                    ? ranks.Value.OfTree(own(instance, ranked.ToOriginal(tree), context), nameof(Improvement))
                    : local.Optimise(tree)
            );

        for (var stepSize = parameters.MinStepSize; stepSize <= parameters.MaxStepSize && !context.TimeIsUp; stepSize++)
        {
            var (pheromone, marked) = new Discovery(ranked, parameters, stepSize, context).Discover();
            if (context.TimeIsUp)
                break;
            if (Construction is { } construct)
            {
                var tree = ranks.Value.OfTree(construct(instance, ranks.Value.ByEdge(pheromone), context), nameof(Construction));
                constructed.Offer(tree);
                if (parameters.Optimise != OptimisedTrees.BestTree)
                    Optimise(tree);
                continue;
            }

            var kruskal = new PheromoneKruskal(ranked, parameters, context)
            {
                Extracted = parameters.Optimise == OptimisedTrees.EveryTree ? Optimise : null,
            };
            ConstructTree(kruskal, pheromone, parameters.AllEdges ? ranked.Graph.EdgeCount : marked);
            if (!kruskal.Best.Exists)
                continue;
            constructed.Offer(kruskal.Best.Edges);
            if (parameters.Optimise == OptimisedTrees.EachStepSize)
                Optimise(kruskal.Best.Edges);
        }

        constructed.EnsureExists();
        if (!best.Exists)
            Optimise(constructed.Edges);

        // A user's improvement may have made it heavier.
        if (Improvement is not null)
            best.Offer(constructed.Edges);
        return best.ToSolution() with
        {
            Metrics = new Dictionary<string, double> { ["constructed_weight"] = constructed.Weight },
            Warnings =
                ranked.Weights[0] < 0
                    ? ["The ant system's deposits need positive weights, so for them all weights were raised by the same amount."]
                    : [],
        };
    }

    private static void ConstructTree(PheromoneKruskal kruskal, double[] pheromone, int candidates)
    {
        var order = PheromoneKruskal.Order(pheromone);
        kruskal.Add(order.AsSpan(0, candidates));

        // The paper does not say what happens when the ants' edges hold no tree of k edges.
        if (!kruskal.Best.Exists)
            kruskal.Add(order.AsSpan(candidates));
    }
}
