using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// A tree decomposition as an order of elimination: each vertex in turn is removed, and its neighbours are joined to each other.
/// The next vertex is one that adds the fewest edges.
/// </summary>
/// <param name="Vertices">The order.</param>
/// <param name="Width">The most neighbours that a vertex has at its turn.</param>
/// <param name="Cost">An estimate of the sum of the tables' sizes.</param>
internal sealed record EliminationOrder(int[] Vertices, int Width, double Cost)
{
    // Another try takes about as long as tables of this cost for each edge.
    private const int CostOfTryPerEdge = 2000,
        MostTries = 8;

    /// <summary>The best of a few orders with random ties, or null if the first is too wide or time is up.</summary>
    public static EliminationOrder? Find(Graph graph, int mostWidth, RandomSource random, Deadline deadline)
    {
        var best = Try(graph, mostWidth, random, deadline);
        for (var tries = 1; tries < MostTries && (double)tries * CostOfTryPerEdge * graph.EdgeCount < best?.Cost; tries++)
        {
            if (Try(graph, best.Width, random, deadline) is { } order && order.Cost < best.Cost)
                best = order;
        }

        return best;
    }

    private static EliminationOrder? Try(Graph graph, int mostWidth, RandomSource random, Deadline deadline)
    {
        var n = graph.VertexCount;
        if (graph.EdgeCount > (long)mostWidth * n)
            return null;
        var neighbours = new HashSet<int>[n];
        for (var v = 0; v < n; v++)
        {
            neighbours[v] = [.. graph.Neighbours(v)];
            if (deadline.PassedAfter(8 * graph.Degree(v)))
                return null;
        }

        var (queue, rank, around) = (new PriorityQueue<int, long>(), new long[n], new int[mostWidth]);
        for (var v = 0; v < n && !deadline.HasPassed; v++)
            Rank(v);
        var (order, width, cost) = (new List<int>(n), 0, 0.0);
        while (!deadline.HasPassed && queue.TryDequeue(out var v, out var queued))
        {
            if (queued != rank[v])
                continue;
            rank[v] = -1;
            order.Add(v);
            int[] bag = [.. neighbours[v]];
            (width, cost) = (Math.Max(width, bag.Length), cost + Math.Pow(4, bag.Length));
            foreach (var u in bag)
            {
                neighbours[u].Remove(v);
                foreach (var w in bag)
                    _ = w != u && neighbours[u].Add(w);
            }

            foreach (var u in bag)
                Rank(u);
        }

        return order.Count == n ? new EliminationOrder([.. order], width, cost) : null;

        void Rank(int v)
        {
            var degree = neighbours[v].Count;
            rank[v] = -1;
            if (degree > mostWidth || deadline.PassedAfter(16 + (2 * degree * degree)))
                return;
            neighbours[v].CopyTo(around);
            var fill = 0L;
            for (var i = 0; i < degree; i++)
            {
                for (var j = 0; j < i; j++)
                    fill += neighbours[around[i]].Contains(around[j]) ? 0 : 1;
            }

            queue.Enqueue(v, rank[v] = (fill << 40) + ((long)degree << 32) + random.Next(int.MaxValue));
        }
    }
}
