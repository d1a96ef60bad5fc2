using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>A way to understand a source, as the solver parameters that give it.</summary>
public sealed record Reading(string Name, Settings Settings)
{
    /// <summary>A reading from settings such as <c>"rule=accepted"</c>.</summary>
    public Reading(string name, params string[] settings)
        : this(name, Settings.Parse(settings)) { }

    /// <summary>The solver's defaults.</summary>
    public static Reading Default { get; } = new("our default");

    /// <summary>True for something that the text does not allow. It may explain a gap, and decides nothing.</summary>
    public bool IsDeparture { get; init; }

    /// <summary>"reading", or the words that mark a departure in tables.</summary>
    public string Role => Kind.Text();

    internal TrialKind Kind => IsDeparture ? TrialKind.Departure : TrialKind.Reading;

    /// <summary>The label of a solver under this reading.</summary>
    public string Of(string solver) => this == Default ? solver : $"{solver}, {Name}";

    /// <summary>The same for the source's main solver, which needs no naming.</summary>
    public string Or(string solver) => this == Default ? solver : Name;

    /// <summary>The solver under this reading, labelled by <see cref="Of"/>. Its own settings prevail.</summary>
    public PlanSolver Apply(PlanSolver solver) =>
        solver with
        {
            Label = Of(solver.Label),
            Settings = Settings.With(solver.Settings),
        };

    /// <summary>The solver under this reading, labelled by <see cref="Or"/>.</summary>
    public PlanSolver ApplyToMain(PlanSolver solver) => Apply(solver) with { Label = Or(solver.Label) };
}
