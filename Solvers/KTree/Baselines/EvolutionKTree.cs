using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// A reconstruction of the evolutionary algorithm that the ant-system paper cites from Blum and Ehrgott (2001): union and
/// intersection crossovers, local search on each child, tabu search on the best, and ageing. One iteration is one generation.
/// </summary>
public sealed class EvolutionKTree : ISolver<KTreeInstance>
{
    private const int TabuMoves = 100;
    private readonly Parameters parameters;

    private EvolutionKTree(Parameters parameters) => this.parameters = parameters;

    /// <summary>The solver <c>evolution</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<KTreeInstance, Parameters>("evolution", parameters => new EvolutionKTree(parameters)) with
        {
            Description = "An evolutionary algorithm with union and intersection crossovers and local search",
            Origin = SolverOrigin.Reconstruction,
        };

    /// <inheritdoc/>
    public Solution Solve(KTreeInstance instance, SolveContext context)
    {
        var ranked = RankedGraph.Of(instance);
        var run = new Run(ranked, context);
        List<Individual> population = [];
        var size = Math.Max(parameters.Population, Math.Min(parameters.SmallTreePopulation, ranked.Graph.EdgeCount / ranked.K));
        for (var rule = new Stagnation(run.Best, parameters.Patience, context); rule.NextIteration();)
        {
            while (population.Count < size && !context.TimeIsUp)
                population.Add(run.Newcomer());

            // A tree that no child has beaten for long makes room for a newcomer, as does a copy of another.
            var parents = population;
            population =
            [
                .. parents
                    .TakeWhile(_ => !context.TimeIsUp)
                    .Select(parent => run.Mate(parent, parents[context.Random.Next(parents.Count)]))
                    .Where(tree => tree.Age <= parameters.AgeLimit)
                    .DistinctBy(tree => tree.Weight)
                    .OrderBy(tree => tree.Weight),
            ];
            if (population.Count > 0 && !context.TimeIsUp)
                population[0] = run.Intensify(population[0]);
        }

        run.Best.EnsureExists();
        return run.Best.ToSolution();
    }

    internal sealed record Parameters
    {
        [Description("Trees in the population")]
        [Range(2, 100_000)]
        public int Population { get; init; } = 20;

        [Description("Small trees cover little of the graph, so the population grows to edges / k, up to this many")]
        [Range(0, 100_000)]
        public int SmallTreePopulation { get; init; }

        [Description("Generations that a tree survives without improving")]
        [Range(0, int.MaxValue)]
        public int AgeLimit { get; init; } = 10;

        [Description(Stagnation.Help)]
        [Range(1, int.MaxValue)]
        public int Patience { get; init; } = 100;
    }

    private sealed record Individual(int[] Edges, double Weight, int Age = 0);

    private sealed class Run(RankedGraph ranked, SolveContext context)
    {
        private readonly Subtree tree = new(ranked);
        private readonly LeafExchange exchange = new(ranked, context);
        private readonly PrimForest forest = new(ranked);
        private readonly BestTree local = new(ranked, context);
        private readonly int[] parentsWith = new int[ranked.Graph.EdgeCount];
        private readonly int[] keys = new int[2 * ranked.Graph.EdgeCount];

        public BestTree Best { get; } = new(ranked, context);

        public Individual Newcomer()
        {
            tree.GrowAtRandom(ranked.RandomVertex(context.Random), ranked.K, context.Random);
            exchange.Descend(tree);
            return Current();
        }

        /// <summary>The best of the parent and its two children.</summary>
        public Individual Mate(Individual parent, Individual partner)
        {
            Array.Clear(parentsWith);
            foreach (var edge in parent.Edges.Concat(partner.Edges))
                parentsWith[edge]++;
            Individual[] family =
            [
                parent with
                {
                    Age = parent.Age + 1,
                },
                Cross(parent, preferred: 1),
                Cross(parent, preferred: 2),
            ];
            return family.MinBy(member => member.Weight)!;
        }

        public Individual Intensify(Individual individual)
        {
            tree.Load(individual.Edges);
            exchange.TabuSearch(tree, local, TabuMoves);
            return Current() is var result && result.Weight < individual.Weight ? result : individual;
        }

        // Greedy growth within the parents' edges, favouring those of just one parent (union) or of both (intersection).
        private Individual Cross(Individual parent, int preferred)
        {
            for (var e = 0; e < parentsWith.Length; e++)
                keys[2 * e] = keys[(2 * e) + 1] =
                    parentsWith[e] == 0 ? e + parentsWith.Length
                    : parentsWith[e] == preferred ? e / 2
                    : e;
            forest.Clear();
            forest.Grow(ranked.Graph.Tails[parent.Edges[context.Random.Next(ranked.K)]], ranked.K + 1, keys);
            tree.Load(forest.Edges[1..]);
            exchange.Descend(tree);
            return Current();
        }

        private Individual Current()
        {
            Best.Offer(tree);
            return new Individual([.. tree.Edges], tree.Reweigh());
        }
    }
}
