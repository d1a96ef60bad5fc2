using TreeLab.Core;
using TreeLab.KTree;

namespace TreeLab.Exact;

/// <summary>
/// Removes edges that are in no better tree, before any LP. One dual ascent gives an <see cref="AscentBound"/> for every vertex
/// and edge, and each may take the prize that suits it best, which an LP cannot.
/// </summary>
internal sealed class AscentReduction(RankedGraph whole, BestTree best, double prize, double step, SolveContext context)
{
    private const double LeastProgress = 0.03;
    private const double RoundingShare = 1e-14;

    /// <summary>Prizes for ascents without a root, as multiples of the best tree's mean weight above the lightest edge.</summary>
    private static readonly double[] Ladder = [1, 1.03, 1.07, 1.12, 1.2, 1.35, 1.6, 2, 3];

    /// <summary>No tree weighs less.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    private double Cutoff => best.Weight - (0.999 * step) + (RoundingShare * Math.Abs(best.Weight));

    /// <summary>The edges that a better tree might use, ascending. If there are none, the best tree is optimal.</summary>
    public int[] Reduce()
    {
        int[] kept = [.. Enumerable.Range(0, whole.Graph.EdgeCount)];
        var (ranked, core) = (whole, RootOrder.Core(whole.Graph, best.Edges));
        while (!context.TimeIsUp)
        {
            var before = kept;
            kept = Array.ConvertAll(Survivors(ranked, core), edge => before[edge]);
            if (kept.Length == 0 || kept.Length > (1 - LeastProgress) * before.Length || context.TimeIsUp)
                break;
            ranked = whole.Subgraph(kept);
        }

        return kept;
    }

    private int[] Survivors(RankedGraph ranked, int core)
    {
        var graph = ranked.Graph;
        var ascent = new DualAscent(ranked);
        var vertexBounds = new double[graph.VertexCount];
        Array.Fill(vertexBounds, double.NegativeInfinity);
        var isUseless = new bool[graph.EdgeCount];

        void Ascend(int root, double worth)
        {
            if (context.TimeIsUp)
                return;
            ascent.Reset(_ => worth);
            ascent.Run(context, root, enough: 2 * ranked.K);
            if (!context.TimeIsUp)
                Tighten(ranked, new AscentBound(ranked, ascent), ascent, vertexBounds, isUseless);
        }

        var lightest = ranked.Weights[0];
        var isSmall = ranked.K < ranked.Vertices.Length / 4 || ranked.K < 300;
        foreach (var factor in Ladder.TakeWhile(_ => isSmall && ascent.LargestSet <= 2 * ranked.K))
            Ascend(root: -1, lightest + (factor * Math.Max(0, (best.Weight / ranked.K) - lightest)));
        if (graph.Degree(core) > 0)
            Ascend(core, prize);

        // Any tree has k + 1 vertices, and each of them bounds it.
        var bounds = Array.ConvertAll(ranked.Vertices, vertex => vertexBounds[vertex]);
        Array.Sort(bounds);
        Bound = Math.Max(Bound, Math.Min(best.Weight, bounds[ranked.K]));
        return RankedGraph.InLargeComponents(
            graph,
            [.. Enumerable.Range(0, graph.EdgeCount).Where(edge => !isUseless[edge])],
            ranked.K
        );
    }

    private void Tighten(RankedGraph ranked, AscentBound bound, DualAscent ascent, double[] vertexBounds, bool[] isUseless)
    {
        var cutoff = Cutoff;
        foreach (var vertex in ranked.Vertices)
        {
            vertexBounds[vertex] = Math.Max(vertexBounds[vertex], bound.Through(vertex));
            var edges = ranked.Graph.IncidentEdges(vertex);
            var tails = ranked.Graph.Neighbours(vertex);
            for (var i = 0; i < edges.Length; i++)
                isUseless[edges[i]] |= bound.Through(tails[i], ascent.Unpaid(vertex, i)) > cutoff;
        }
    }
}
