using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// The memetic algorithm of Cerrone, Cerulli and Raiconi for the minimum-leaf problem, rebuilt from its outline in section 2.3 of
/// Kardam et al. An iteration makes one child.
/// </summary>
public sealed class MemeticAlgorithm : ISolver<MinLeafInstance>
{
    private readonly MemeticParameters parameters;

    private MemeticAlgorithm(MemeticParameters parameters) => this.parameters = parameters;

    /// <summary>The solver <c>memetic</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<MinLeafInstance, MemeticParameters>("memetic", parameters => new MemeticAlgorithm(parameters)) with
        {
            Description = "Memetic algorithm of Cerrone, Cerulli and Raiconi, rebuilt from an outline",
            Origin = SolverOrigin.Reconstruction,
        };

    /// <inheritdoc/>
    public Solution Solve(MinLeafInstance instance, SolveContext context)
    {
        var (graph, random) = (SimpleGraph.Of(instance.Graph), context.Random);
        var kruskal = new KruskalTrees(graph);
        var population = new Population(kruskal, graph.VertexCount, parameters.Population, context);
        var crossover = new WeightedCrossover(graph, kruskal, parameters);
        var mutations = new Mutations(graph, kruskal, random);
        var descent = new ExchangeDescent(graph, parameters.BranchPenalty);
        var child = new RootedTree(graph.VertexCount);
        var best = population.Best.Clone();

        for (var stalled = 0; stalled < parameters.MaxIter && context.NextIteration(); stalled++)
        {
            var (first, second) = population.SelectParents(parameters.Tournament);
            crossover.Cross(first, second, child, random);
            if (context.TimeIsUp)
                break;
            mutations.RejoinLeaf(child);
            var rounds = random.NextDouble() < parameters.MutationRate ? parameters.MutationRounds : 0;
            for (var round = 0; round < rounds && !context.TimeIsUp; round++)
                mutations.Reconnect(child);
            descent.Descend(child, context);
            population.ReplaceWorstOf(parameters.Replacement, child);

            if (child.Leaves >= best.Leaves)
                continue;
            best.CopyFrom(child);
            context.Improved(best.Leaves);
            stalled = -1;
        }

        return new Solution(best.EdgesIn(instance.Graph), best.Leaves);
    }

    private sealed class Population
    {
        private readonly List<(RootedTree Tree, int Leaves)> members = [];
        private readonly RandomSource random;

        public Population(KruskalTrees kruskal, int vertexCount, int size, SolveContext context)
        {
            random = context.Random;
            do
            {
                var tree = new RootedTree(vertexCount);
                kruskal.Build(kruskal.Shuffled(random), tree);
                members.Add((tree, tree.Leaves));
                context.Improved(members[^1].Leaves);
            } while (members.Count < size && !context.TimeIsUp);
        }

        public RootedTree Best => members.MinBy(member => member.Leaves).Tree;

        public (RootedTree, RootedTree) SelectParents(int tournament)
        {
            Swap(0, Tournament(0, tournament, sign: 1));
            var first = members[0].Tree;
            return (first, members[Tournament(1, tournament / 2, sign: 1)].Tree);
        }

        public void ReplaceWorstOf(int drawn, RootedTree child)
        {
            var worst = Tournament(0, drawn, sign: -1);
            members[worst].Tree.CopyFrom(child);
            members[worst] = (members[worst].Tree, child.Leaves);
        }

        /// <summary>
        /// Draws distinct members from position <paramref name="from"/> on, and gives the one of least sign × leaves.
        /// </summary>
        private int Tournament(int from, int drawn, int sign)
        {
            var winner = from;
            for (var i = from; i < Math.Min(members.Count, from + drawn); i++)
            {
                Swap(i, random.Next(i, members.Count));
                if (sign * members[i].Leaves < sign * members[winner].Leaves)
                    winner = i;
            }

            return winner;
        }

        private void Swap(int i, int j) => (members[i], members[j]) = (members[j], members[i]);
    }
}
