using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Decides whether the annealer makes a move. One that disconnects the subgraph is never made, whatever the answer.
/// </summary>
/// <param name="delta">The change in regret; infinite for such a move.</param>
/// <param name="temperature">The present temperature, which is positive.</param>
/// <param name="random">The run's random numbers.</param>
public delegate bool AcceptanceRule(double delta, double temperature, RandomSource random);

/// <summary>
/// Simulated annealing over connected subgraphs of the weak edges (Nikulin, Simulated annealing algorithm for the robust spanning
/// tree problem, 2007, section 4). An iteration is one temperature; a move costs O(m) at worst.
/// </summary>
public sealed class SimulatedAnnealing : ISolver<RobustInstance>
{
    private readonly AnnealingParameters parameters;

    /// <summary>The paper's annealer, until you replace an operator.</summary>
    public SimulatedAnnealing(AnnealingParameters parameters) =>
        (this.parameters, Move) = (parameters, parameters.DoubleFlip ? SingleOrDoubleFlip : SingleFlip);

    /// <summary>The registration.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<RobustInstance, AnnealingParameters>("annealing", given => new SimulatedAnnealing(given)) with
        {
            Description = "Nikulin's simulated annealing over connected subgraphs",
            Origin = SolverOrigin.Paper,
        };

    /// <summary>
    /// Gives the first subgraph, as edge numbers of the preprocessed instance that it gets. They must connect all vertices, and
    /// the strong edges are added to them. Null leaves it to the parameter <c>start</c>.
    /// </summary>
    public Func<RobustInstance, SolveContext, int[]>? Construction { get; init; }

    /// <summary>Proposes a flip. One that disconnects the subgraph is refused, and another is asked for.</summary>
    public Func<ConnectedSubgraph, RandomSource, Flip> Move { get; init; }

    /// <summary>Decides whether a move is made.</summary>
    public AcceptanceRule Acceptance { get; init; } = Metropolis;

    /// <summary>The paper's move: a random edge that is not strong.</summary>
    public static Flip SingleFlip(ConnectedSubgraph state, RandomSource random) =>
        new(random.Next(state.StrongCount, state.Chosen.Length));

    /// <summary>The paper's rule: a worse subgraph is taken with the probability exp(-delta / temperature).</summary>
    public static bool Metropolis(double delta, double temperature, RandomSource random) =>
        delta <= 0 || random.NextDouble() < Math.Exp(-delta / temperature);

    /// <inheritdoc/>
    public Solution Solve(RobustInstance instance, SolveContext context)
    {
        var weak = new WeakGraph(instance.Intervals, parameters.Preprocess);
        var best = Construction is { } own
            ? Connected(weak, own(new(weak.Intervals), context))
            : FirstSubgraph(weak, context.Random);
        if (weak.Graph.EdgeCount > instance.TreeEdgeCount && !context.TimeIsUp)
            best = new Run(weak, best, this, context).Anneal();

        // The paper expects the best subgraph to be a tree. Where it is not, the dearest edge of each cycle goes.
        var tree = new int[instance.TreeEdgeCount];
        EdgeOrder.Sort(best, weak.Intervals.Upper);
        Kruskal.Scan(weak.Graph, best, new DisjointSets(weak.Graph.VertexCount), tree);
        return new Solution(weak.Lift(tree))
        {
            Metrics = new Dictionary<string, double> { ["surplus_edges"] = best.Length - tree.Length },
        };
    }

    private static Flip SingleOrDoubleFlip(ConnectedSubgraph state, RandomSource random)
    {
        var flip = SingleFlip(state, random);
        if (random.Next(2) == 0)
            return flip;
        var second = random.Next(state.StrongCount, state.Chosen.Length - 1);
        return flip with { Second = second < flip.First ? second : second + 1 };
    }

    private static int[] Connected(WeakGraph weak, int[] edges)
    {
        int[] all = [.. Enumerable.Range(0, weak.StrongCount).Union(edges)];
        if (all.Any(edge => (uint)edge >= (uint)weak.Graph.EdgeCount))
            throw new InvalidSolutionException("The construction gave an edge that the instance which it got does not have.");
        var parts = new DisjointSets(weak.Graph.VertexCount);
        foreach (var edge in all)
            parts.Union(weak.Graph.Tails[edge], weak.Graph.Heads[edge]);
        return parts.Count == 1
            ? all
            : throw new InvalidSolutionException("The construction's edges do not connect all vertices.");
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

    private sealed class Run(WeakGraph weak, int[] start, SimulatedAnnealing operators, SolveContext context)
    {
        private const int ProposalsPerPoll = 16;

        // Some flip always keeps the subgraph connected, so random ones never fail this often.
        private const long MostFailuresPerEdge = 1000;
        private readonly AnnealingParameters parameters = operators.parameters;
        private readonly int moves = operators.parameters.Moves
            ?? weak.Graph.VertexCount switch
            {
                <= 10 => 10,
                20 when operators.parameters.MoreMovesAtTwenty => 50,
                <= 20 => 30,
                _ => 50,
            };
        private readonly ConnectedSubgraph state = new(weak.Intervals, start, weak.StrongCount);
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
            var last = proposals + (MostFailuresPerEdge * best.Length);
            for (var successful = 0; successful < moves && Propose() is { } flip;)
            {
                var delta = Price(flip);
                if (double.IsFinite(delta) || parameters.CountFailedMoves)
                    (successful, last) = (successful + 1, proposals + (MostFailuresPerEdge * best.Length));
                else if (proposals > last)
                    throw new InvalidSolutionException("The move keeps proposing flips that disconnect the subgraph.");
                if (delta < bestDelta)
                    (bestFlip, bestDelta) = (flip, delta);
            }

            Try(bestFlip, bestDelta, temperature);
        }

        private void AcceptMoves(double temperature)
        {
            var last = proposals + ((long)parameters.Attempts * moves);
            for (var accepted = 0; accepted < moves && proposals < last && Propose() is { } flip;)
                accepted += Try(flip, Price(flip), temperature) ? 1 : 0;
        }

        private double Price(Flip flip) =>
            parameters.Pricing == MovePricing.Incremental ? state.Delta(flip) : state.DeltaFromScratch(flip);

        // Null when time is up.
        private Flip? Propose()
        {
            if (++proposals % ProposalsPerPoll == 0 && context.TimeIsUp)
                return null;
            var flip = operators.Move(state, context.Random);
            return (uint)flip.First < best.Length && (uint)(flip.Second ?? 0) < best.Length && flip.Second != flip.First
                ? flip
                : throw new InvalidSolutionException(
                    $"The move proposed {flip}, but must give one edge of its instance, or two different ones."
                );
        }

        private bool Try(Flip flip, double delta, double temperature)
        {
            if (!operators.Acceptance(delta, temperature, context.Random) || double.IsInfinity(delta))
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
