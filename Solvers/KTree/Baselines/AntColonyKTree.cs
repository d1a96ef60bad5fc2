using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// A reconstruction of the ant colony optimisation that the ant-system paper cites from Blum (2002): a max-min ant system whose
/// ants grow trees by pheromone over weight, with local search and restarts. One iteration is one tree for each ant.
/// </summary>
public sealed class AntColonyKTree : ISolver<KTreeInstance>
{
    private const double Least = 0.01,
        Initial = 0.5,
        Most = 0.99,
        Converged = 0.97;
    private const int TabuMoves = 100;
    private readonly Parameters parameters;

    private AntColonyKTree(Parameters parameters) => this.parameters = parameters;

    /// <summary>The solver <c>aco</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<KTreeInstance, Parameters>("aco", parameters => new AntColonyKTree(parameters)) with
        {
            Description = "A max-min ant system with local search",
            Origin = SolverOrigin.Reconstruction,
        };

    /// <inheritdoc/>
    public Solution Solve(KTreeInstance instance, SolveContext context)
    {
        var ranked = RankedGraph.Of(instance);
        var (best, ofIteration) = (new BestTree(ranked, context), new BestTree(ranked, context));
        var sinceRestart = new BestTree(ranked);
        var (tree, exchange, colony) = (
            new Subtree(ranked),
            new LeafExchange(ranked, context),
            new Colony(ranked, parameters, context)
        );
        for (var rule = new Stagnation(best, parameters.Patience, context); rule.NextIteration();)
        {
            ofIteration.Forget();
            for (var ant = 0; ant < parameters.Ants && (ant == 0 || !context.TimeIsUp); ant++)
            {
                colony.Construct(tree, sinceRestart);
                exchange.Descend(tree);
                ofIteration.Offer(tree);
            }

            tree.Load(ofIteration.Edges);
            exchange.TabuSearch(tree, ofIteration, TabuMoves);
            sinceRestart.Offer(tree);
            best.Offer(tree);
            if (colony.Reinforce(tree.Edges, sinceRestart.Edges) >= Converged)
            {
                colony.Restart();
                sinceRestart.Forget();
            }
        }

        best.EnsureExists();
        return best.ToSolution();
    }

    internal sealed record Parameters
    {
        [Description("Trees built in each iteration")]
        [Range(1, 100_000)]
        public int Ants { get; init; } = 5;

        [Description("Chance that an ant takes the best edge rather than a random one")]
        [Range(0.0, 1)]
        public double Greediness { get; init; } = 0.8;

        [Description("Share of the pheromone that is replaced in each iteration")]
        [Range(0.0, 1)]
        public double LearningRate { get; init; } = 0.1;

        [Description(Stagnation.Help)]
        [Range(1, int.MaxValue)]
        public int Patience { get; init; } = 300;
    }

    private sealed class Colony(RankedGraph ranked, Parameters parameters, SolveContext context)
    {
        private readonly double[] weights = ranked.PositiveWeights();
        private readonly double[] pheromone = [.. Enumerable.Repeat(Initial, ranked.Graph.EdgeCount)];
        private readonly Roulette frontier = new(ranked.Graph.EdgeCount);

        public void Restart() => Array.Fill(pheromone, Initial);

        /// <summary>Half of the ants start on the guide's tree, where the pheromone is, and the others anywhere.</summary>
        public void Construct(Subtree tree, BestTree guide)
        {
            var random = context.Random;
            var vertex =
                guide.Exists && random.Next(2) == 0
                    ? ranked.Graph.Tails[guide.Edges[random.Next(ranked.K)]]
                    : ranked.RandomVertex(random);
            tree.Start(vertex);
            while (tree.Count < ranked.K && (tree.Count % 256 != 255 || !context.TimeIsUp))
            {
                foreach (var edge in ranked.Graph.IncidentEdges(vertex))
                    frontier.Set(edge, tree.Frontier.Contains(edge) ? pheromone[edge] / weights[edge] : 0);
                var chosen =
                    random.NextDouble() < parameters.Greediness ? frontier.Likeliest() : frontier.At(random.NextDouble());
                vertex = tree.OuterEnd(chosen);
                tree.Add(chosen);
            }

            frontier.Clear();
            tree.GrowTo(ranked.K);
        }

        /// <summary>Moves the pheromone towards two trees, and returns its mean on the second.</summary>
        public double Reinforce(ReadOnlySpan<int> ofIteration, int[] sinceRestart)
        {
            // The nearer the colony is to converging, the more it follows the best tree since the restart.
            var rate = parameters.LearningRate;
            var share = Math.Clamp(((sinceRestart.Average(edge => pheromone[edge]) - Initial) / 0.4) + 0.3, 0.3, 1);
            foreach (ref var amount in pheromone.AsSpan())
                amount = Math.Max(Least, amount * (1 - rate));
            foreach (var edge in ofIteration)
                pheromone[edge] = Math.Min(Most, pheromone[edge] + (rate * (1 - share)));
            foreach (var edge in sinceRestart)
                pheromone[edge] = Math.Min(Most, pheromone[edge] + (rate * share));
            return sinceRestart.Average(edge => pheromone[edge]);
        }
    }
}
