namespace TreeLab.Statistics;

/// <summary>Friedman's test with the correction for ties, as R's <c>friedman.test</c>.</summary>
public sealed class Friedman
{
    private readonly double[][] ranks;

    private Friedman(TestResult test, double[] meanRanks, double[][] ranks) =>
        (Test, MeanRanks, this.ranks) = (test, meanRanks, ranks);

    /// <summary>Chi-squared and p.</summary>
    public TestResult Test { get; }

    /// <summary>The p of the permutation distribution, where the table is small enough to count it.</summary>
    public double? ExactP => Test.P is null ? null : Permutations.Friedman(ranks);

    /// <summary>Each group's mean rank; the smallest value has rank 1. Empty without blocks.</summary>
    public IReadOnlyList<double> MeanRanks { get; }

    /// <summary>The number of blocks.</summary>
    public int Blocks => ranks.Length;

    /// <summary>Nemenyi's critical difference: mean ranks this far apart differ at the 5% level.</summary>
    public double? CriticalDifference =>
        MeanRanks.Count is var k and >= 2
            ? StudentizedRange.Critical(1 - Interval.Confidence, k, double.PositiveInfinity)
                * Math.Sqrt(k * (k + 1.0) / (12.0 * Blocks))
            : null;

    /// <summary>Tests blocks that each hold one value per group.</summary>
    public static Friedman Of(IReadOnlyList<IReadOnlyList<double>> blocks)
    {
        if (blocks.Count == 0)
            return new(TestResult.Untestable("no block has a value for every group"), [], []);
        int n = blocks.Count,
            k = blocks[0].Count;
        if (blocks.Any(block => block.Count != k))
            throw new ArgumentException("Every block must have one value per group.", nameof(blocks));
        Sample.RequireFinite(blocks.SelectMany(block => block));

        var rankings = blocks.Select(block => Ranking.Of(block)).ToList();
        double[][] ranks = [.. rankings.Select(ranking => ranking.Ranks)];
        double[] meanRanks = [.. Enumerable.Range(0, k).Select(group => ranks.Average(block => block[group]))];
        if (k < 2 || n < 2)
            return new(TestResult.Untestable(k < 2 ? "there is a single group" : "there is a single block"), meanRanks, ranks);
        var spread = ((double)n * k * (k + 1)) - (rankings.Sum(ranking => ranking.TieTerm) / (k - 1));
        if (spread <= 0)
            return new(TestResult.Untestable("the groups are equal in every block"), meanRanks, ranks);
        var statistic = 12 * meanRanks.Sum(rank => Sample.Square(n * (rank - ((k + 1) / 2.0)))) / spread;
        return new(TestResult.Of(statistic, Tails.ChiSquared(statistic, k - 1)), meanRanks, ranks);
    }
}
