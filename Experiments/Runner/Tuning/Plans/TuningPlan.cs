namespace TreeLab.Runner;

/// <summary>A plan with a <c>[tune]</c> table.</summary>
/// <param name="Budget">The most runs on the training instances, for each solver.</param>
/// <param name="Training">The training instances, with every solver at its defaults.</param>
/// <param name="Test">The same solvers on the test instances, if there are any.</param>
/// <param name="Spaces">By label, for the solvers that have something to tune. The others only take part in the test.</param>
/// <param name="Root">The file as it was parsed, with the test instances as they are drawn.</param>
internal sealed record TuningPlan(
    int Budget,
    Plan Training,
    Plan? Test,
    IReadOnlyDictionary<string, ParameterSpace> Spaces,
    PlanNode Root
)
{
    public const string TrainingName = "training",
        TestName = "test";

    /// <summary>The solver of the test that the others are compared with.</summary>
    public string? Control { get; init; }

    public static string TunedLabel(string label) => label + "-tuned";

    public static string DefaultLabel(string label) => label + "-default";

    public static string CandidateLabel(string label, int number) => Invariant($"{label}#{number}");
}
