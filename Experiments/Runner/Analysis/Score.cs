using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>What one solver did on one instance.</summary>
/// <param name="Instance">The instance.</param>
/// <param name="Solver">The solver's label.</param>
/// <param name="Best">The value that gaps are measured against; null if nothing is known.</param>
/// <param name="Counts">The fate of the planned runs.</param>
/// <param name="Valid">The runs that gave a valid tree in time.</param>
/// <param name="Lost">The runs that failed or were over time.</param>
internal sealed record Score(
    InstanceEntry Instance,
    string Solver,
    KnownValue? Best,
    RunCounts Counts,
    IReadOnlyList<StoredRun> Valid,
    IReadOnlyList<StoredRun> Lost
)
{
    public bool IsWhole => Valid.Count == Counts.Planned;

    /// <summary>The mean gap of the valid runs, if there are any.</summary>
    public double? ValidGap => Valid.Average(run => (double?)Gap(run));

    public double? MeanGap => IsWhole ? ValidGap : null;

    /// <summary>A mean in which every graph counts once, however many instances it has.</summary>
    public static double? MeanByGraph(IEnumerable<Score> scores, Func<Score, double?> value) =>
        scores.GroupBy(score => score.Instance.Graph).Average(graph => graph.Average(value));

    /// <summary>Gaps cannot choose it: against a best known value of zero or infinity, they are all 100.</summary>
    public double? BestOf(IEnumerable<double?> objectives) =>
        Instance.Sense == ObjectiveSense.Minimise ? objectives.Min() : objectives.Max();

    public double Gap(StoredRun run) => Gap(run.Objective!.Value);

    public double Gap(double value) => BestKnown.Gap(value, Best!.Value, Instance.Sense);

    /// <summary>For each finished run, the time it took to reach the best known value; infinite if it did not.</summary>
    public IEnumerable<double> SecondsToBest() =>
        Valid
            .Select(run => run.SecondsTo(Best!.Value, Instance.Sense) ?? double.PositiveInfinity)
            .Concat(Lost.Select(_ => double.PositiveInfinity));
}
