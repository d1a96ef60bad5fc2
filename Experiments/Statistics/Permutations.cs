using MathNet.Numerics;

namespace TreeLab.Statistics;

/// <summary>
/// Exact two-sided p-values of rank statistics, or null where counting would take more than some milliseconds. Mid-ranks are
/// doubled, which makes them whole.
/// </summary>
internal static class Permutations
{
    private const int MostSteps = 2_000_000,
        MostPairs = 2500,
        MostSplits = 50_000,
        MostRearrangements = 200_000;

    /// <summary>
    /// Over all ways to give the ranks signs. <paramref name="positive"/> is the sum of those seen with a plus.
    /// </summary>
    public static double? SignedRank(double[] ranks, double positive)
    {
        var unit = Euclid.GreatestCommonDivisor([.. ranks.Select(rank => (long)(2 * rank))]);
        var total = 2 * ranks.Sum() / unit;
        if (ranks.Length * total / 2 > MostSteps)
            return null;

        // The distribution is symmetric, so the nearer tail is summed from the left.
        var chances = new double[1 + (int)Math.Min(2 * positive / unit, total - (2 * positive / unit))];
        chances[0] = 1;
        foreach (var step in ranks.Select(rank => (int)(2 * rank / unit)))
        {
            for (var sum = chances.Length - 1; sum >= 0; sum--)
                chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
        }

        return 2 * chances.Sum();
    }

    /// <summary>
    /// The chance that the sum of <paramref name="size"/> of the ranks is at least <paramref name="distance"/> from its mean.
    /// </summary>
    public static double? RankSum(double[] ranks, int size, double distance)
    {
        bool IsExtreme(long doubledSum) => Math.Abs(doubledSum - ((long)size * (ranks.Length + 1))) >= 2 * distance;
        int[] doubled = [.. ranks.Select(rank => (int)(2 * rank)).Order()];
        return (long)size * (ranks.Length - size) <= MostPairs
            ? BySums(doubled, size, IsExtreme)
            : ByTies(doubled, size, IsExtreme);
    }

    /// <summary>Over all orders within each block: the chance of rank sums whose squares add up to at least those seen.</summary>
    public static double? Friedman(IReadOnlyList<double[]> blocks)
    {
        if (SpecialFunctions.Factorial(blocks[0].Length) > 720)
            return null;
        static double Squares(IEnumerable<double> sums) => sums.Sum(sum => sum * sum);
        var alike = EqualityComparer<double[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b),
            sums => sums.Aggregate(0, (hash, sum) => HashCode.Combine(hash, sum))
        );

        // The statistic does not care which group has which sum, so the sums are kept sorted.
        Dictionary<double[], double> chances = new(alike) { [new double[blocks[0].Length]] = 1 };
        var steps = 0;
        foreach (var block in blocks)
        {
            List<double[]> orders = [.. Orders(block)];
            if ((steps += orders.Count * chances.Count) > MostRearrangements)
                return null;
            Dictionary<double[], double> next = new(alike);
            foreach (var (sums, chance) in chances)
            {
                foreach (var order in orders)
                {
                    double[] added = [.. sums.Zip(order, (sum, rank) => sum + rank).Order()];
                    next[added] = next.GetValueOrDefault(added) + (chance / orders.Count);
                }
            }

            chances = next;
        }

        var seen = Squares(blocks[0].Select((_, group) => blocks.Sum(block => block[group])));
        return Math.Min(1, chances.Where(state => Squares(state.Key) >= seen).Sum(state => state.Value));
    }

    private static IEnumerable<double[]> Orders(double[] values) =>
        values.Length == 1
            ? [values]
            : values
                .Distinct()
                .SelectMany(first =>
                    Orders([.. values.Where((_, i) => i != Array.IndexOf(values, first))])
                        .Select(rest => (double[])[first, .. rest])
                );

    // counts[j][s]: the subsets of j of the ranks so far whose sum is s above that of the j smallest.
    private static double BySums(int[] sorted, int size, Func<long, bool> isExtreme)
    {
        var prefix = new int[sorted.Length + 1];
        for (var i = 0; i < sorted.Length; i++)
            prefix[i + 1] = prefix[i] + sorted[i];
        int Span(int among, int j) => prefix[among] - prefix[among - j] - prefix[j];
        var rest = sorted.Length - size;
        double[][] counts = [.. Enumerable.Range(0, size + 1).Select(j => new double[1 + Span(rest + j, j)])];
        counts[0][0] = 1;
        for (var i = 0; i < sorted.Length; i++)
        {
            for (var j = Math.Min(size, i + 1); j >= Math.Max(1, i + 1 - rest); j--)
            {
                var (from, to, shift) = (counts[j - 1], counts[j], sorted[i] - sorted[j - 1]);
                for (var s = Span(i, j - 1); s >= 0; s--)
                    to[s + shift] += from[s];
            }
        }

        return counts[size].Where((_, s) => isExtreme(prefix[size] + s)).Sum() / counts[size].Sum();
    }

    // Large samples with few distinct values, where the normal curve is at its worst: every split of each tie is tried.
    private static double? ByTies(int[] sorted, int size, Func<long, bool> isExtreme)
    {
        var ties = sorted.CountBy(rank => rank).OrderBy(tie => tie.Value).ToArray();
        if (ties[..^1].Aggregate(1.0, (splits, tie) => splits * (1 + Math.Min(size, tie.Value))) > MostSplits)
            return null;
        return Chance(0, size, 0, -SpecialFunctions.BinomialLn(sorted.Length, size));

        double Chance(int index, int left, long sum, double logWeight)
        {
            if (index == ties.Length)
                return isExtreme(sum) ? Math.Exp(logWeight) : 0;
            var (rank, count) = ties[index];
            var chance = 0.0;
            for (var taken = index == ties.Length - 1 ? left : 0; taken <= Math.Min(left, count); taken++)
                chance += Chance(
                    index + 1,
                    left - taken,
                    sum + ((long)taken * rank),
                    logWeight + SpecialFunctions.BinomialLn(count, taken)
                );
            return chance;
        }
    }
}
