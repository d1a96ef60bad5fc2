namespace TreeLab.Statistics;

/// <summary>A group's values in short.</summary>
/// <param name="Name">The group.</param>
/// <param name="Values">All its values, or with blocks its block means.</param>
public sealed record GroupSummary(string Name, Summary Values);

/// <summary>
/// The whole comparison of several groups: summaries, ANOVA, Friedman, and every pair with corrections and effect sizes.
/// </summary>
public sealed class Comparison
{
    private readonly Layout layout;
    private readonly Dictionary<int, Layout.Cell>[] cellsByGroup;
    private readonly bool ranksOnly;
    private double? tukeyCritical;

    private Comparison(Layout layout, string groupName, string? blockName, string? control = null, bool ranksOnly = false)
    {
        (this.layout, Control, this.ranksOnly) = (layout, control, ranksOnly);
        IsBlocked = blockName is not null;
        var byGroup = layout.Cells.ToLookup(cell => cell.Group);
        cellsByGroup = [.. layout.Groups.Select((_, group) => byGroup[group].ToDictionary(cell => cell.Block))];
        Groups =
        [
            .. layout.Groups.Select(
                (name, group) =>
                    new GroupSummary(
                        name,
                        Summary.Of(IsBlocked ? byGroup[group].Select(cell => cell.Mean) : byGroup[group].Single().Values)
                    )
            ),
        ];
        Anova = blockName is null ? Anova.OneWay(layout, groupName) : Anova.TwoWay(layout, groupName, blockName);
        Friedman = IsBlocked ? Friedman.Of([.. CompleteBlocks()]) : null;

        var count = layout.Groups.Length;
        var pairs = Enumerable
            .Range(0, count)
            .SelectMany(a => Enumerable.Range(0, count).Where(b => IsCompared(a, b)).Select(b => Compare(a, b)))
            .ToList();
        var t = Holm.Adjust([.. pairs.Select(pair => pair.T.Test.P)]);
        var rank = Holm.Adjust([.. pairs.Select(pair => pair.Rank.P)]);
        Pairs = [.. pairs.Select((pair, i) => pair with { THolmP = t[i], RankHolmP = rank[i] })];
    }

    /// <summary>True when the observations are paired by block.</summary>
    public bool IsBlocked { get; }

    /// <summary>The groups in order of first appearance.</summary>
    public IReadOnlyList<GroupSummary> Groups { get; }

    /// <summary>One-way ANOVA, or with blocks two-way.</summary>
    public Anova Anova { get; }

    /// <summary>Friedman's test on the blocks that hold every group; null without blocks.</summary>
    public Friedman? Friedman { get; }

    /// <summary>Every pair of groups.</summary>
    public IReadOnlyList<PairComparison> Pairs { get; }

    /// <summary>If set, the pairs are each other group against this one, and only they count in Holm's correction.</summary>
    public string? Control { get; }

    /// <summary>The smallest value of all.</summary>
    internal double Smallest => layout.Cells.Min(cell => cell.Values[0]);

    /// <summary>Compares independent samples. Blocks are ignored.</summary>
    public static Comparison Independent(IEnumerable<Observation> observations, string groupName = "group") =>
        Of(observations, groupName, null, null);

    /// <summary>Compares groups that were measured on the same blocks.</summary>
    public static Comparison Blocked(
        IEnumerable<Observation> observations,
        string groupName = "group",
        string blockName = "block"
    ) => new(new Layout([.. observations]), groupName, blockName);

    /// <summary>Blocked if the blocks have a name. With <paramref name="ranksOnly"/>, Tukey's costly test is left out.</summary>
    internal static Comparison Of(
        IEnumerable<Observation> observations,
        string groupName,
        string? blockName,
        string? control,
        bool ranksOnly = false
    )
    {
        var layout = new Layout([.. observations.Select(o => blockName is null ? o with { Block = null } : o)]);
        return new(layout, groupName, blockName, control, ranksOnly);
    }

    private bool IsCompared(int a, int b) => Control is null ? a < b : a != b && layout.Groups[b] == Control;

    private IEnumerable<double[]> CompleteBlocks() =>
        Enumerable
            .Range(0, layout.BlockCount)
            .Where(block => cellsByGroup.All(cells => cells.ContainsKey(block)))
            .Select(block => cellsByGroup.Select(cells => cells[block].Mean).ToArray());

    private PairComparison Compare(int a, int b)
    {
        var shared = cellsByGroup[a]
            .Values.Where(cell => cellsByGroup[b].ContainsKey(cell.Block))
            .Select(cell => (A: cell, B: cellsByGroup[b][cell.Block]))
            .ToList();
        double[] meansA = [.. shared.Select(cells => cells.A.Mean)],
            meansB = [.. shared.Select(cells => cells.B.Mean)];
        var t = IsBlocked ? TTests.Paired(meansA, meansB) : TTests.Welch(shared[0].A.Values, shared[0].B.Values);
        var rank = IsBlocked ? RankTests.Wilcoxon(meansA, meansB) : RankTests.MannWhitney(shared[0].A.Values, shared[0].B.Values);
        var varianceFactor = shared.Sum(cells => (1.0 / cells.A.Count) + (1.0 / cells.B.Count)) / Sample.Square(shared.Count);
        var differences = Sample.Differences(meansA, meansB);
        return new(layout.Groups[a], layout.Groups[b], t, Tukey(t.Difference, varianceFactor), rank)
        {
            VarghaDelaney = shared.Average(cells => (double?)RankTests.VarghaDelaney(cells.A.Values, cells.B.Values)),
            Lower = differences.Count(difference => difference < 0),
            Equal = differences.Count(difference => difference == 0),
            Higher = differences.Count(difference => difference > 0),
        };
    }

    private MeanDifference Tukey(double? estimate, double varianceFactor)
    {
        if (estimate is not { } difference)
            return new(null, null, TestResult.Untestable("the groups share no block"));
        if ((ranksOnly ? "the values only order the groups" : Anova.NoErrorVariance) is { } reason)
            return new(difference, null, TestResult.Untestable(reason));
        var scale = Math.Sqrt(Anova.ResidualSumOfSquares / Anova.ResidualDf * varianceFactor / 2);
        var q = Math.Abs(difference) / scale;
        tukeyCritical ??= StudentizedRange.Critical(1 - Interval.Confidence, layout.Groups.Length, Anova.ResidualDf);
        var p = StudentizedRange.UpperTail(q, layout.Groups.Length, Anova.ResidualDf);
        return new(difference, Interval.Around(difference, tukeyCritical.Value * scale), TestResult.Of(q, p));
    }
}
