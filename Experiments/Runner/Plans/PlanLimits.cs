namespace TreeLab.Runner;

/// <summary>The sizes past which a plan is refused, before any of it is expanded. docs/plans.md states them.</summary>
internal static class PlanLimits
{
    public const int Runs = 5_000_000;

    public const int Instances = 100_000;

    public const int Variants = 10_000;

    /// <summary>For the budgets of all solvers of a tuning together.</summary>
    public const int TuningRuns = 1_000_000;

    /// <summary>For one solver.</summary>
    public const int TunedParameters = 200;

    /// <summary>For all generated graphs together.</summary>
    public const long GeneratedEdges = 1_000_000_000;

    /// <summary>For all lists together. The parser takes some hundred bytes for each.</summary>
    public const int ListItems = 150_000;

    /// <summary>For brackets inside brackets, and for the parts of a dotted key.</summary>
    public const int Depth = 32;

    public static void Require(PlanNode where, double count, long limit, string things, string remedy)
    {
        if (count > limit)
            throw where.Error(Invariant($"this makes {count:N0} {things}, and the limit is {limit:N0}"), remedy);
    }
}
