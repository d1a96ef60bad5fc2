namespace TreeLab.Statistics;

/// <summary>
/// Two-sample rank tests on mid-ranks. The p-value is the share of all permutations whose statistic is at least as far from its
/// mean, ties included. Only samples too large to count get the normal approximation, corrected for ties and continuity.
/// </summary>
public static class RankTests
{
    /// <summary>
    /// Independent samples. The statistic counts the pairs in which <paramref name="a"/> is larger, ties as half.
    /// </summary>
    public static TestResult MannWhitney(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        if (a.Count == 0 || b.Count == 0)
            return TestResult.Untestable("a group has no values");
        var (u, ranking) = CountLarger(a, b);
        double pairs = (double)a.Count * b.Count,
            n = a.Count + b.Count;
        if (ranking.Ranks.All(rank => rank == ranking.Ranks[0]))
            return TestResult.Untestable("all values are equal");
        var exact = Permutations.RankSum(ranking.Ranks, Math.Min(a.Count, b.Count), Math.Abs(u - (pairs / 2)));
        return Of(u, pairs / 2, pairs / 12 * (n + 1 - (ranking.TieTerm / (n * (n - 1)))), exact);
    }

    /// <summary>
    /// Wilcoxon's signed ranks. Equal pairs are dropped. The statistic sums the ranks where <paramref name="a"/> is larger.
    /// </summary>
    public static TestResult Wilcoxon(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        var differences = Sample.Differences(a, b);
        int[] unequal = [.. Enumerable.Range(0, a.Count).Where(i => differences[i] != 0)];
        if (unequal.Length == 0)
            return TestResult.Untestable(a.Count == 0 ? "there are no pairs" : "all pairs are equal");

        var ranking = Ranking.Of(
            [.. unequal.Select(i => Math.Abs(differences[i]))],
            [.. unequal.Select(i => Sample.Noise([a[i], b[i]]))]
        );
        var v = ranking.Ranks.Where((_, i) => differences[unequal[i]] > 0).Sum();
        double n = unequal.Length;
        var variance = (n * (n + 1) * ((2 * n) + 1) / 24) - (ranking.TieTerm / 48);
        return Of(v, n * (n + 1) / 4, variance, Permutations.SignedRank(ranking.Ranks, v));
    }

    /// <summary>
    /// Vargha and Delaney's A: the chance that a value of <paramref name="a"/> exceeds one of <paramref name="b"/>, ties as half.
    /// </summary>
    public static double VarghaDelaney(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        ArgumentOutOfRangeException.ThrowIfZero(a.Count);
        ArgumentOutOfRangeException.ThrowIfZero(b.Count);
        return CountLarger(a, b).Count / a.Count / b.Count;
    }

    private static (double Count, Ranking Ranking) CountLarger(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        Sample.RequireFinite(a.Concat(b));
        var ranking = Ranking.Of([.. a, .. b]);
        return (ranking.Ranks.Take(a.Count).Sum() - (a.Count * (a.Count + 1.0) / 2), ranking);
    }

    private static TestResult Of(double statistic, double mean, double variance, double? exact)
    {
        var p = exact ?? Tails.NormalTwoSided(Math.Max(0, Math.Abs(statistic - mean) - 0.5) / Math.Sqrt(variance));
        return TestResult.Of(statistic, p) with { Z = (statistic - mean) / Math.Sqrt(variance) };
    }
}
