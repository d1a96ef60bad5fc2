using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>An experiment: every solver on every instance, several times.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Instances">The instances, with distinct names.</param>
/// <param name="Solvers">The solvers, with distinct labels.</param>
public sealed record Plan(Problem Problem, IReadOnlyList<PlanInstance> Instances, IReadOnlyList<PlanSolver> Solvers)
{
    /// <summary>The master seed, from which each run's seed is derived.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Repetitions of each solver on each instance.</summary>
    public int Runs { get; init; } = 1;

    /// <summary>The limits of each run. Unlimited leaves each solver to its own default.</summary>
    public Budget Budget { get; init; }

    /// <summary>The label of the solver that each other one is compared with. By default, all pairs are compared.</summary>
    public string? Control { get; init; }

    /// <summary>Tells apart the plans of one study.</summary>
    public string Name { get; init; } = "main";

    /// <summary>The plan as the user wrote it.</summary>
    internal string? Text { get; init; }

    /// <summary>The file that it was read from.</summary>
    internal string? Path { get; init; }

    internal SlurmOptions Slurm { get; init; } = new();
}

/// <summary>A known value of an instance. Reports use it; solvers never see it.</summary>
/// <param name="Value">The objective value.</param>
/// <param name="IsOptimal">True if it is proved, false if it is the best known.</param>
public sealed record KnownValue(double Value, bool IsOptimal);

/// <summary>An instance of a plan.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Data">Its graph.</param>
public sealed record PlanInstance(string Name, GraphData Data)
{
    private readonly GraphData? data = Data;
    private readonly Func<GraphData>? load;

    /// <summary>An instance whose graph is not held, but fetched when it is needed.</summary>
    internal PlanInstance(string name, Func<GraphData> load)
        : this(name, (GraphData)null!) => this.load = load;

    /// <summary>Its graph. In a large plan from a file, each use may read or draw it again.</summary>
    public GraphData Data
    {
        get => data ?? load!();
        init => data = value;
    }

    /// <summary>The problem's options, such as <c>edges</c>.</summary>
    public Settings Options { get; init; } = Settings.None;

    /// <summary>The value to measure gaps against. Without one, the catalog of public sets is asked.</summary>
    public KnownValue? Reference { get; init; }

    /// <summary>True for a generated graph that takes the place of a paper's.</summary>
    public bool IsStandIn { get; init; }

    /// <summary>Its family in tables, where the name does not say it.</summary>
    internal string? Group { get; init; }

    /// <summary>Facts that a study groups by. They are stored with the results.</summary>
    public Settings Tags { get; init; } = Settings.None;

    /// <summary>The file that holds exactly this graph, for external programs.</summary>
    internal string? File { get; init; }
}

/// <summary>A solver of a plan, with its parameters.</summary>
public sealed record PlanSolver
{
    /// <summary>A solver in this process, labelled with its name unless a label is given.</summary>
    public PlanSolver(SolverDefinition definition, string? label = null) =>
        (Definition, Label) = (definition, label ?? definition.Name);

    internal PlanSolver(ExternalCommand command, string label) => (Command, Label) = (command, label);

    /// <summary>Its name in tables.</summary>
    public string Label { get; init; }

    /// <summary>Its parameters.</summary>
    public Settings Settings { get; init; } = Settings.None;

    /// <summary>Limits in place of the plan's.</summary>
    public Budget? Budget { get; init; }

    /// <summary>Repetitions in place of the plan's.</summary>
    public int? Runs { get; init; }

    /// <summary>
    /// Stored runs are reused while this stays the same. By default it is a hash of the solver's code or files, which
    /// any edit changes.
    /// </summary>
    public string? Version { get; init; }

    internal SolverDefinition? Definition { get; }

    internal ExternalCommand? Command { get; }

    /// <summary>Restricts the solver to some of the plan's instances.</summary>
    public Func<PlanInstance, bool>? OnlyOn { get; init; }
}
