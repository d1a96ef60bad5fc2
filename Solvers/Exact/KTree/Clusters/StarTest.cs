using System.Numerics;
using TreeLab.Core;

namespace TreeLab.Exact;

/// <summary>
/// Removes an edge at a vertex of low degree if, whichever other edges a tree has there, it would do as well to drop the vertex
/// and join the neighbours by <see cref="Detours"/>.
/// </summary>
internal sealed class StarTest(Graph graph, double[] costs, Detours detours, bool[] isRemoved)
{
    private const int MostRays = 5;
    private readonly int[] rays = new int[MostRays];
    private readonly double[,] between = new double[MostRays, MostRays];

    /// <summary>Tests the edges at a vertex, which is worth at most that much to a tree.</summary>
    public void Apply(int vertex, double worth)
    {
        var count = 0;
        foreach (var edge in graph.IncidentEdges(vertex))
        {
            if (isRemoved[edge])
                continue;
            if (count == MostRays)
                return;
            rays[count++] = edge;
        }

        if (count == 0 || costs[rays[count - 1]] < worth)
            return;
        for (var i = 0; i < count - 1; i++)
        {
            var limit = costs[rays[count - 1]] + costs[rays[count - 2]] - (count == 2 ? worth : 0);
            detours.Search(graph.Opposite(rays[i], vertex), limit, avoided: vertex);
            for (var j = i + 1; j < count; j++)
                between[i, j] = between[j, i] = detours.CostTo(graph.Opposite(rays[j], vertex));
        }

        var needed = 0;
        for (var star = 1; star < 1 << count; star++)
        {
            if ((star & ~needed) != 0 && Rejoining(star) > CostOf(star) - worth)
                needed |= star;
        }

        for (var i = 0; i < count; i++)
            isRemoved[rays[i]] = (needed & (1 << i)) == 0;
    }

    private double CostOf(int star)
    {
        var cost = 0.0;
        for (; star != 0; star &= star - 1)
            cost += costs[rays[BitOperations.TrailingZeroCount(star)]];
        return cost;
    }

    // The minimum spanning tree of the detours between the star's ends, by Prim's algorithm.
    private double Rejoining(int star)
    {
        var total = 0.0;
        for (var joined = star & -star; joined != star && double.IsFinite(total);)
        {
            var (nearest, least) = (0, double.PositiveInfinity);
            for (var inside = joined; inside != 0; inside &= inside - 1)
            {
                for (var outside = star & ~joined; outside != 0; outside &= outside - 1)
                {
                    var cost = between[BitOperations.TrailingZeroCount(inside), BitOperations.TrailingZeroCount(outside)];
                    if (cost < least)
                        (nearest, least) = (outside & -outside, cost);
                }
            }

            (joined, total) = (joined | nearest, total + least);
        }

        return total;
    }
}
