using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The value that gaps are measured against.</summary>
internal static class BestKnown
{
    public static KnownValue? Of(InstanceEntry instance, IEnumerable<StoredRun> solved) =>
        solved
            .Select(run => new KnownValue(run.Objective!.Value, run.Status == RunStatus.Optimal))
            .Aggregate(instance.Reference, (best, next) =>
                best is null
                || instance.Sense.IsBetter(next.Value, best.Value)
                || (next.IsOptimal && Objectives.AreEqual(next.Value, best.Value))
                    ? next
                    : best
            );

    /// <summary>How much worse than <paramref name="best"/>, in percent of it. Against a best of zero or infinity, any other value is 100.</summary>
    public static double Gap(double value, double best, ObjectiveSense sense) =>
        Objectives.AreEqual(value, best) ? 0
        : best == 0 || !double.IsFinite(value - best) ? 100
        : 100 * (sense == ObjectiveSense.Minimise ? value - best : best - value) / Math.Abs(best);

    /// <summary>A tree that beats a proved bound shows that the proof is wrong.</summary>
    public static IEnumerable<string> Contradictions(InstanceEntry instance, IReadOnlyCollection<StoredRun> solved)
    {
        if (Of(instance with { Reference = null }, solved) is not { Value: var best })
            return [];
        return solved
            .Select(run => run.Status == RunStatus.Optimal ? run.Objective : run.Bound)
            .Append(instance.Reference is { IsOptimal: true } known ? known.Value : null)
            .OfType<double>()
            .Where(bound => instance.Sense.IsBetter(best, bound) && CheckedSolution.Differs(bound, best))
            .Take(1)
            .Select(bound =>
                Invariant($"{instance.Name}: a checked tree of value {best} beats the supposed bound or optimum {bound}.")
            );
    }
}
