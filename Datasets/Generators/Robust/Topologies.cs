using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>The connected simple graphs under the families with uncertain weights.</summary>
internal static class Topologies
{
    public const int MostEdges = 20_000_000;

    /// <summary>The most vertices of a complete graph within <see cref="MostEdges"/>.</summary>
    public const int MostCompleteVertices = 6000;

    public static Graph Complete(int vertices)
    {
        int[] tails = new int[Pairs(vertices)],
            heads = new int[tails.Length];
        for (int u = 0, e = 0; u < vertices; u++)
        {
            for (var v = u + 1; v < vertices; v++, e++)
                (tails[e], heads[e]) = (u, v);
        }

        return new Graph(vertices, tails, heads);
    }

    /// <summary>A random tree plus random further edges; by default five edges per vertex, or all if that is fewer.</summary>
    public static Graph Random(int vertices, int? edges, RandomSource random)
    {
        var count = RandomEdges(vertices, edges);
        int[] name = [.. Enumerable.Range(0, vertices)],
            tails = new int[count],
            heads = new int[count];
        random.Shuffle<int>(name);
        var taken = new HashSet<long>((int)count);
        for (var e = 0; e < count;)
        {
            var (u, v) = e < vertices - 1 ? (e + 1, random.Next(e + 1)) : (random.Next(vertices), random.Next(vertices));
            if (u == v || !taken.Add(Pairs(Math.Max(u, v)) + Math.Min(u, v)))
                continue;
            (tails[e], heads[e]) = (name[u], name[v]);
            e++;
        }

        return new Graph(vertices, tails, heads);
    }

    public static long RandomEdges(int vertices, int? edges)
    {
        var most = Math.Min(Pairs(vertices), MostEdges);
        var count = edges ?? Math.Min(most, 5L * vertices);
        if (count < vertices - 1 || count > most)
        {
            throw new InputException(
                Invariant($"{count} edges do not suit {vertices} vertices. Give from {vertices - 1} to {most}.")
            );
        }

        return count;
    }

    public static long Pairs(int vertices) => (long)vertices * (vertices - 1) / 2;
}
