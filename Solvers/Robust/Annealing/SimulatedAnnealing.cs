using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Simulated annealing over connected subgraphs of the weak edges (Nikulin, Simulated annealing algorithm for the robust spanning
/// tree problem, 2007, section 4). An iteration is one temperature; a move costs O(m) at worst.
/// </summary>
public sealed class SimulatedAnnealing : ISolver<RobustInstance>
{
    private readonly AnnealingParameters parameters;

    private SimulatedAnnealing(AnnealingParameters parameters) => this.parameters = parameters;

    /// <summary>The registration.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<RobustInstance, AnnealingParameters>("annealing", given => new SimulatedAnnealing(given)) with
        {
            Description = "Nikulin's simulated annealing over connected subgraphs",
            Origin = SolverOrigin.Paper,
        };

    /// <inheritdoc/>
    public Solution Solve(RobustInstance instance, SolveContext context)
    {
        var weak = new WeakGraph(instance.Intervals, parameters.Preprocess);
        var best = FirstSubgraph(weak, context.Random);
        if (weak.Graph.EdgeCount > instance.TreeEdgeCount && !context.TimeIsUp)
            best = new Run(weak, best, parameters, context).Anneal();

        // The paper expects the best subgraph to be a tree. Where it is not, the dearest edge of each cycle goes.
        var tree = new int[instance.TreeEdgeCount];
        EdgeOrder.Sort(best, weak.Intervals.Upper);
        Kruskal.Scan(weak.Graph, best, new DisjointSets(weak.Graph.VertexCount), tree);
        return new Solution(weak.Lift(tree))
        {
            Metrics = new Dictionary<string, double> { ["surplus_edges"] = best.Length - tree.Length },
        };
    }

    private int[] FirstSubgraph(WeakGraph weak, RandomSource random)
    {
        int[] edges = [.. Enumerable.Range(0, weak.Graph.EdgeCount)];
        if (parameters.Start == AnnealingStart.AllEdges)
            return edges;

        // A random tree through the strong edges keeps it connected; each other edge joins by the toss of a coin.
        random.Shuffle(edges.AsSpan(weak.StrongCount));
        var tree = new int[weak.Graph.VertexCount - 1];
        Kruskal.Scan(weak.Graph, edges, new DisjointSets(weak.Graph.VertexCount), tree);
        return [.. tree.Union(edges.Where(_ => random.Next(2) == 0))];
    }

    private sealed class Run(WeakGraph weak, int[] start, AnnealingParameters parameters, SolveContext context)
    {
        private const int ProposalsPerPoll = 16;
        private readonly int moves = parameters.Moves
            ?? weak.Graph.VertexCount switch
            {
                <= 10 => 10,
                20 when parameters.MoreMovesAtTwenty => 50,
                <= 20 => 30,
                _ => 50,
            };
        private readonly ConnectedSubgraph state = new(weak.Intervals, start);
        private readonly bool[] best = new bool[weak.Graph.EdgeCount];
        private double bestRegret = double.PositiveInfinity;
        private long proposals;

        public int[] Anneal()
        {
            KeepIfBest();
            var temperature = parameters.Heat * weak.Graph.EdgeCount * weak.Intervals.Upper.Max();
            for (; temperature > parameters.FinalTemperature && context.NextIteration(); temperature *= parameters.Cooling)
            {
                if (parameters.Rule == MoveRule.Accepted)
                    AcceptMoves(temperature);
                else
                    TryBestOfMoves(temperature);
                for (var tries = 1; parameters.Rule == MoveRule.RepeatedBestOf && tries < moves && !context.TimeIsUp; tries++)
                    TryBestOfMoves(temperature);
            }

            return [.. Enumerable.Range(0, best.Length).Where(edge => best[edge])];
        }

        private void TryBestOfMoves(double temperature)
        {
            var (bestFlip, bestDelta) = (default(Flip), double.PositiveInfinity);
            for (var successful = 0; successful < moves && Propose() is { } flip;)
            {
                var delta = Price(flip);
                successful += double.IsFinite(delta) || parameters.CountFailedMoves ? 1 : 0;
                if (delta < bestDelta)
                    (bestFlip, bestDelta) = (flip, delta);
            }

            Metropolis(bestFlip, bestDelta, temperature);
        }

        private void AcceptMoves(double temperature)
        {
            var last = proposals + ((long)parameters.Attempts * moves);
            for (var accepted = 0; accepted < moves && proposals < last && Propose() is { } flip;)
                accepted += Metropolis(flip, Price(flip), temperature) ? 1 : 0;
        }

        private double Price(Flip flip) =>
            parameters.Pricing == MovePricing.Incremental ? state.Delta(flip) : state.DeltaFromScratch(flip);

        // Null when time is up.
        private Flip? Propose()
        {
            if (++proposals % ProposalsPerPoll == 0 && context.TimeIsUp)
                return null;
            var first = context.Random.Next(weak.StrongCount, best.Length);
            if (!parameters.DoubleFlip || context.Random.Next(2) == 0)
                return new Flip(first);
            var second = context.Random.Next(weak.StrongCount, best.Length - 1);
            return new Flip(first, second < first ? second : second + 1);
        }

        private bool Metropolis(Flip flip, double delta, double temperature)
        {
            if (delta > 0 && context.Random.NextDouble() >= Math.Exp(-delta / temperature))
                return false;
            state.Apply(flip);
            KeepIfBest();
            return true;
        }

        private void KeepIfBest()
        {
            if (state.Regret >= bestRegret)
                return;
            bestRegret = state.Regret;
            state.Chosen.CopyTo(best);
            if (state.EdgeCount < weak.Graph.VertexCount)
                context.Improved(bestRegret);
        }
    }
}
