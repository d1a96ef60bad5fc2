using TreeLab.Core;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>
/// One race. The candidates run block after block and are ranked within each, so every instance weighs the same. A newcomer leaves
/// when it is clearly behind the leader or there is no place for it. An elite leaves only by losing a run.
/// </summary>
internal static class Race
{
    private const int FirstTest = 3;

    // One-sided, and lax: a good candidate that leaves by chance costs less than poor ones that stay.
    private const double Level = 0.1;

    /// <summary>The candidates that finish, best first. Among equals, the one that was given first stays ahead.</summary>
    public static List<Candidate> Run(
        Trials trials,
        IReadOnlyList<Candidate> elites,
        IReadOnlyList<Candidate> newcomers,
        RaceShape shape,
        int[] blocks
    )
    {
        List<Candidate> alive = [.. elites, .. newcomers];
        for (var done = 0; ;)
        {
            // Blocks go in one batch for as long as no place is lost, which keeps more cores busy.
            var until = Math.Min(blocks.Length, done == 0 ? shape.FirstCut : done + 1 + (done / 8));
            while (until > done + 1 && shape.Places(until) < alive.Except(elites).Count())
                until--;
            trials.Run(alive, blocks[done..until]);
            var seen = blocks[..(done = until)];

            // Where all lose a run, as on a graph that none can solve, they stay level.
            var losses = alive.ToDictionary(c => c, c => seen.Count(block => double.IsNaN(c.Costs[block])));
            var fewest = losses.Values.Min();
            alive.RemoveAll(candidate => losses[candidate] > fewest);

            var ranks = Ranks(alive, seen);
            List<Candidate> order = [.. alive.OrderBy(candidate => ranks[candidate].Sum())];
            if (done == blocks.Length)
                return order;
            var staying = order
                .Except(elites)
                .Take(shape.Places(done + 1))
                .Where(candidate => done < FirstTest || !IsBehind(ranks[candidate], ranks[order[0]]))
                .Concat(elites)
                .ToHashSet();
            alive.RemoveAll(candidate => !staying.Contains(candidate));
        }
    }

    private static Dictionary<Candidate, double[]> Ranks(List<Candidate> alive, int[] blocks)
    {
        var ranks = alive.ToDictionary(candidate => candidate, _ => new double[blocks.Length]);
        var (costs, order) = (new double[alive.Count], alive.ToArray());
        foreach (var (place, block) in blocks.Index())
        {
            for (var i = 0; i < order.Length; i++)
                costs[i] = order[i].Costs[block] is var cost && double.IsNaN(cost) ? double.PositiveInfinity : cost;
            Array.Sort(costs, order);
            for (int from = 0, until = 0; from < order.Length; from = until)
            {
                while (until < order.Length && Objectives.AreEqual(costs[from], costs[until]))
                    until++;
                for (var i = from; i < until; i++)
                    ranks[order[i]][place] = (from + until + 1) / 2.0;
            }
        }

        return ranks;
    }

    // A paired t-test on the ranks.
    private static bool IsBehind(double[] ranks, double[] leader)
    {
        double[] differences = [.. ranks.Zip(leader, (a, b) => a - b)];
        var (mean, n) = (differences.Average(), differences.Length);
        var error = Math.Sqrt(differences.Sum(difference => (difference - mean) * (difference - mean)) / (n - 1) / n);
        return mean > 0 && (error == 0 || Tails.StudentTwoSided(mean / error, n - 1) < 2 * Level);
    }
}
