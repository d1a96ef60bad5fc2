using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The course of a tuning, as its manifest keeps it. These property names are part of the store's format.</summary>
/// <param name="Budget">The most training runs of each solver.</param>
/// <param name="Solvers">The solvers whose tuning has begun.</param>
/// <param name="IsFinished">False until the test is over.</param>
internal sealed record TuningRecord(int Budget, IReadOnlyList<SolverRecord> Solvers, bool IsFinished)
{
    /// <summary>The test as it is; or of the training, the leaders alone, once on each instance.</summary>
    public ExperimentEntry Finalists(ExperimentEntry experiment)
    {
        if (experiment.Name == TuningPlan.TestName)
            return experiment;
        var leaders = Solvers.Select(solver => TuningPlan.CandidateLabel(solver.Label, solver.Leader())).ToHashSet();
        return experiment with
        {
            Solvers =
            [
                .. experiment.Solvers.Where(s => leaders.Contains(s.Label)).Select(s => s with { Runs = 1, Blocks = null }),
            ],
        };
    }
}

/// <summary>The tuning of one solver.</summary>
/// <param name="Label">Its label in the plan.</param>
/// <param name="Parameters">What was tuned.</param>
/// <param name="Points">Each candidate's values, with null for an inactive parameter.</param>
/// <param name="Races">The races that have ended.</param>
internal sealed record SolverRecord(
    string Label,
    IReadOnlyList<ParameterRecord> Parameters,
    IReadOnlyList<string?[]> Points,
    IReadOnlyList<RaceResult> Races
)
{
    /// <summary>Null until the last race is over, and if no run gave a tree.</summary>
    public int? Winner { get; init; }

    public Ablation? Ablation { get; init; }

    /// <summary>The best candidate of the last race that has ended, and before that the defaults.</summary>
    public int Leader() => Races is [.., var last] ? last.Elites[0] : 0;
}

/// <summary>A tuned parameter. <paramref name="Domain"/> gives its values in words.</summary>
internal sealed record ParameterRecord(string Key, string Default, string Domain)
{
    public string[]? Choices { get; init; }

    /// <summary>The least and the greatest value of a range.</summary>
    public string[]? Ends { get; init; }

    public bool IsLogarithmic { get; init; }

    public static ParameterRecord Of(TunedParameter parameter) =>
        new(parameter.Key, parameter.Default, parameter.Domain)
        {
            Choices = (parameter as Choice)?.Values,
            Ends = parameter is NumberRange range ? [Settings.Format(range.Min), Settings.Format(range.Max)] : null,
            IsLogarithmic = parameter is NumberRange { IsLogarithmic: true },
        };
}
