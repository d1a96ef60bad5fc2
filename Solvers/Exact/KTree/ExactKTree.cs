using TreeLab.Core;
using TreeLab.KTree;

namespace TreeLab.Exact;

/// <summary>
/// Proves k-cardinality trees optimal: starts from <c>fast</c>, removes edges by dual ascent, merges vertices into clusters, and
/// runs branch and cut on a directed-cut model of the rest. One iteration is one round of cuts.
/// </summary>
public sealed class ExactKTree : ISolver<KTreeInstance>
{
    private const int HeuristicPatience = 30;
    private const double PhaseShare = 0.4;

    // An LP that may well achieve nothing leaves this share of the time to the heuristic.
    private const double HeuristicReserve = 0.25;

    // A smaller LP is solved as it is. A larger one is relaxed, with ever wider margins until that gives a proof.
    private const int TinyLp = 300;

    // Up to here threads race for a proof. Beyond, none is in sight, and they breed trees together.
    private const int LargestRace = 20_000;

    private ExactKTree() { }

    /// <summary>The solver <c>exact</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<KTreeInstance, ThreadParameters>("exact", given => new ExactKTree { Threads = given.Count }) with
        {
            Description = "Branch and cut on directed cuts; stopped early, it gives its best tree and a bound",
            DefaultBudget = new(Seconds: 10),
        };

    private int Threads { get; init; } = 1;

    /// <inheritdoc/>
    public Solution Solve(KTreeInstance instance, SolveContext context) =>
        instance.Graph.VertexCount <= LargestRace
            ? Race.Run(Threads, context, own => Search(instance, threads: 1, own))
            : Search(instance, Threads, context);

    private static Solution Search(KTreeInstance instance, int threads, SolveContext context)
    {
        var ranked = RankedGraph.Of(instance);
        var heuristic = new FastSearch(ranked, context);
        heuristic.SweepPrizes(context.Phase(default));

        // Reductions seldom leave fewer clusters than half of what the tree takes, or leaves out.
        var isInReach = LpLoad(Math.Min(ranked.K, ranked.Vertices.Length - ranked.K) / 2, edges: 0, context) <= 1;
        var lp = isInReach ? Prove(ranked, heuristic, threads, context) : null;
        if (context.Budget.Seconds is not null)
            heuristic.Run(long.MaxValue, threads, context);
        var solution = heuristic.ToSolution();
        return lp is null ? solution : solution with { Metrics = lp.Metrics, Warnings = lp.Warnings };
    }

    private static SolveContext Share(SolveContext context, double share) =>
        context.Phase(new Budget(share * context.RemainingSeconds));

    /// <summary>About how long the first rounds of an LP take, as a share of the time that is left.</summary>
    private static double LpLoad(int vertices, int edges, SolveContext context) =>
        vertices <= 1000 && edges <= 5000
            ? 0
            : Math.Max(Math.Pow(vertices / 2500.0, 2), edges / 20_000.0) / context.RemainingSeconds;

    /// <summary>Raises the heuristic's bound and improves its tree. Returns the last branch and cut, if there was one.</summary>
    private static Solution? Prove(RankedGraph whole, FastSearch heuristic, int threads, SolveContext context)
    {
        heuristic.Run(HeuristicPatience, threads, Share(context, PhaseShare));
        if (heuristic.IsOptimal || context.TimeIsUp)
            return null;
        var reduction = new AscentReduction(whole, heuristic.Best, heuristic.Prize, heuristic.Step, Share(context, PhaseShare));
        var kept = reduction.Reduce();
        heuristic.RaiseBound(kept.Length == 0 ? heuristic.Best.Weight : reduction.Bound);
        if (heuristic.IsOptimal || context.TimeIsUp)
            return null;

        kept = [.. kept.Union(heuristic.Best.Edges).Order()];
        var ranked = whole.Subgraph(kept);
        var (best, prize, step) = (new BestTree(ranked, context), heuristic.Prize, heuristic.Step);
        best.Offer(Array.ConvertAll(heuristic.Best.Edges, edge => Array.BinarySearch(kept, edge)));
        Solution? last = null;
        for (var (failures, isTooNarrow) = (0, true); isTooNarrow && !context.TimeIsUp; failures++)
        {
            var range =
                kept.Length > TinyLp ? PriceRange.Around(ranked, best.Edges, prize, step, failures) : PriceRange.Unlimited;
            var proof = new ClusterProof(ranked, range, step, Share(context, PhaseShare));
            var load = LpLoad(proof.Graph.VertexCount, proof.Graph.EdgeCount, context);
            if (context.TimeIsUp || load > 1)
                break;
            var isDoubtful = load > HeuristicReserve && context.Budget.Iterations is null;
            (last, isTooNarrow) = proof.Run(
                best,
                prize,
                heuristic.Bound,
                isDoubtful ? Share(context, 1 - HeuristicReserve) : context
            );
            heuristic.Best.Offer(Array.ConvertAll(best.Edges, edge => kept[edge]));
            heuristic.RaiseBound(last.IsOptimal ? heuristic.Best.Weight : last.Bound!.Value);
        }

        return last;
    }
}
