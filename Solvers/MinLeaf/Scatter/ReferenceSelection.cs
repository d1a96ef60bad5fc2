using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// The ways to choose the first reference set (Kardam et al., section 3.4). All give up when time runs out.
/// </summary>
internal static class ReferenceSelection
{
    /// <summary>RM1: the best half, then the trees whose least distance to that half is greatest.</summary>
    public static IEnumerable<Member> EliteAndDistant(IReadOnlyList<Member> population, int size, SolveContext context)
    {
        var ranked = population.OrderBy(member => member.Leaves).ToList();
        var elite = ranked[..((size + 1) / 2)];
        var distant = ranked.Skip(elite.Count).OrderByDescending(member => DistanceTo(elite, member, context));
        return elite.Concat(distant.Take(size - elite.Count));
    }

    /// <summary>RM1, where each distant tree counts as a member when the next is chosen.</summary>
    public static IEnumerable<Member> EliteThenFarthest(IReadOnlyList<Member> population, int size, SolveContext context)
    {
        var ranked = population.OrderBy(member => member.Leaves).ToList();
        var (chosen, others) = (ranked[..((size + 1) / 2)], ranked[((size + 1) / 2)..]);
        while (chosen.Count < size)
        {
            chosen.Add(others.MaxBy(member => DistanceTo(chosen, member, context))!);
            others.Remove(chosen[^1]);
        }

        return chosen;
    }

    /// <summary>RM2: average-linkage clustering, then the most central tree of each cluster.</summary>
    public static IEnumerable<Member> ClusterCentres(IReadOnlyList<Member> population, int size, SolveContext context)
    {
        var distance = new long[population.Count, population.Count];
        for (var i = 0; i < population.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (context.TimeIsUp)
                    return population.Take(size);
                distance[i, j] = distance[j, i] = population[i].Tree.Distance(population[j].Tree);
            }
        }

        // A cluster goes by its first member, under whose number `total` sums the distances between clusters.
        var total = (long[,])distance.Clone();
        var clusters = Enumerable.Range(0, population.Count).Select(i => new List<int> { i }).ToList();
        while (clusters.Count > size)
        {
            if (context.TimeIsUp)
                return population.Take(size);
            var (kept, merged) = ClosestPair(clusters, total);
            int a = clusters[kept][0],
                b = clusters[merged][0];
            for (var other = 0; other < population.Count; other++)
                total[other, a] = total[a, other] += total[b, other];
            clusters[kept].AddRange(clusters[merged]);
            clusters.RemoveAt(merged);
        }

        return clusters.Select(cluster => population[cluster.MinBy(i => cluster.Sum(j => distance[i, j]))]);
    }

    private static int DistanceTo(List<Member> chosen, Member member, SolveContext context) =>
        context.TimeIsUp ? 0 : chosen.Min(other => other.Tree.Distance(member.Tree));

    private static (int, int) ClosestPair(List<List<int>> clusters, long[,] total)
    {
        var (pair, least) = ((0, 1), double.PositiveInfinity);
        for (var i = 0; i < clusters.Count; i++)
        {
            var (name, count) = (clusters[i][0], (double)clusters[i].Count);
            for (var j = i + 1; j < clusters.Count; j++)
            {
                var mean = total[name, clusters[j][0]] / (count * clusters[j].Count);
                if (mean < least)
                    (pair, least) = ((i, j), mean);
            }
        }

        return pair;
    }
}
