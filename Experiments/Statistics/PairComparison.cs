namespace TreeLab.Statistics;

/// <summary>Two groups against each other. With blocks, only the blocks that hold both count, each with its mean and equal weight.</summary>
public sealed record PairComparison
{
    internal PairComparison(string a, string b, MeanDifference t, MeanDifference tukey, TestResult rank) =>
        (A, B, T, Tukey, Rank) = (a, b, t, tukey, rank);

    /// <summary>The first group.</summary>
    public string A { get; }

    /// <summary>The second group.</summary>
    public string B { get; }

    /// <summary>The mean of A minus that of B; null if they share no block.</summary>
    public double? Difference => T.Difference;

    /// <summary>Welch's t-test, or with blocks the paired one.</summary>
    public MeanDifference T { get; }

    /// <summary>Tukey's HSD on the ANOVA's error, with its simultaneous interval.</summary>
    public MeanDifference Tukey { get; }

    /// <summary>Mann-Whitney, or with blocks Wilcoxon's signed ranks.</summary>
    public TestResult Rank { get; }

    /// <summary>The t-test's p after Holm's correction over all pairs.</summary>
    public double? THolmP { get; internal init; }

    /// <summary>The rank test's p after Holm's correction over all pairs.</summary>
    public double? RankHolmP { get; internal init; }

    /// <summary>The chance that a value of A exceeds one of B from the same block.</summary>
    public double? VarghaDelaney { get; internal init; }

    /// <summary>The blocks in which A's mean is below B's.</summary>
    public int Lower { get; internal init; }

    /// <summary>The blocks in which the means are equal.</summary>
    public int Equal { get; internal init; }

    /// <summary>The blocks in which A's mean is above B's.</summary>
    public int Higher { get; internal init; }

    /// <summary>The blocks that hold both.</summary>
    internal int Blocks => Lower + Equal + Higher;
}
