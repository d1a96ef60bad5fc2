using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Identifies a run by what determines its result. Names and labels are no part of it.</summary>
internal readonly record struct RunKey(string Instance, string Solver, int Run, long Seed)
{
    public override string ToString() => Invariant($"{Instance}/{Solver}/{Run}/{Seed}");
}

/// <summary>A run that a plan asks for, under the names that the plan gives.</summary>
internal sealed record PlannedRun(ExperimentEntry Experiment, InstanceEntry Instance, SolverEntry Solver, RunKey Key)
{
    /// <summary>The line for the log if the run failed; otherwise null.</summary>
    public string? FailureIn(StoredRun result) => result.IsFailed ? $"Failed: {this}: {result.Message}" : null;

    public override string ToString() => Invariant($"{Solver.Label} on {Instance.Name}, run {Key.Run}");
}

/// <summary>
/// What a results folder is meant to hold: the plans, resolved. It is stored as JSON, so these property names are part of the
/// store's format.
/// </summary>
internal sealed record Manifest(IReadOnlyList<ExperimentEntry> Experiments)
{
    public string? Study { get; init; }

    /// <summary>The name of the user's program that has the study; null for ours.</summary>
    public string? Program { get; init; }

    public string? Scale { get; init; }

    public string? PlanText { get; init; }

    /// <summary>Set in the folder of a tuning, whose experiments are the test, once it has begun, and the training.</summary>
    public TuningRecord? Tuning { get; init; }

    public IReadOnlyList<string> Notices { get; init; } = [];

    public IEnumerable<PlannedRun> PlannedRuns() => Experiments.SelectMany(experiment => experiment.PlannedRuns());
}

internal sealed record ExperimentEntry(
    string Name,
    string Problem,
    ulong Seed,
    IReadOnlyList<InstanceEntry> Instances,
    IReadOnlyList<SolverEntry> Solvers
)
{
    // Seeds have 31 bits, which any language's generator takes. An odd stride keeps those of one instance distinct.
    private const ulong SeedStride = 0x4F1BBCDD;

    /// <summary>The label of the solver that the others are compared with; null for all pairs.</summary>
    public string? Control { get; init; }

    public IEnumerable<PlannedRun> PlannedRuns()
    {
        var everywhere = Solvers.Where(solver => solver.Blocks is null).ToList();
        foreach (var instance in Instances)
        {
            var first = FirstSeed(instance);
            foreach (var solver in everywhere.Where(solver => solver.RunsOn(instance)))
            {
                for (var run = 1; run <= solver.Runs; run++)
                    yield return RunOf(solver, instance, run, first);
            }
        }

        foreach (var solver in Solvers)
        {
            foreach (var block in solver.Blocks ?? [])
                yield return RunOf(solver, block);
        }
    }

    /// <summary>The blocks of a tuning go through the instances in turn, and then again with the next seed.</summary>
    public PlannedRun RunOf(SolverEntry solver, int block)
    {
        var instance = Instances[block % Instances.Count];
        return RunOf(solver, instance, (block / Instances.Count) + 1, FirstSeed(instance));
    }

    private ulong FirstSeed(InstanceEntry instance) => StableHash.Number(Invariant($"{Seed}|{instance.Key}"));

    private PlannedRun RunOf(SolverEntry solver, InstanceEntry instance, int run, ulong first) =>
        new(
            this,
            instance,
            solver,
            new(instance.Key, solver.Key, run, (long)((first + ((ulong)run * SeedStride)) & int.MaxValue))
        );
}

/// <summary>
/// A solver by label. <paramref name="Key"/> covers its name or command, settings, limits and <paramref name="Build"/>.
/// </summary>
internal sealed record SolverEntry(string Label, string Key, string Build, int Runs)
{
    /// <summary>The registered name; null for an external program.</summary>
    public string? Name { get; init; }

    public SolverOrigin Origin { get; init; }

    public IReadOnlyList<string>? Command { get; init; }

    /// <summary>A hash of a script's interpreter. It is no part of the key, but the tasks of one job must agree on it.</summary>
    public string? Interpreter { get; init; }

    /// <summary>The command that compiles the program.</summary>
    public IReadOnlyList<string>? BuildStep { get; init; }

    /// <summary>True for a program that prints each better tree; otherwise null.</summary>
    public bool? Anytime { get; init; }

    /// <summary>Null for a solver in this process, and in stores of the first release.</summary>
    public ProgramFiles? Files { get; init; }

    /// <summary>For a user's C# solver, the hashes that make up its build.</summary>
    public Dictionary<string, string>? Sources { get; init; }

    /// <summary>True for C# code that was compiled without optimisation; otherwise null.</summary>
    public bool? Unoptimised { get; init; }

    public Dictionary<string, string> Settings { get; init; } = [];

    public double? TimeLimit { get; init; }

    public long? Iterations { get; init; }

    public double? MemoryLimit { get; init; }

    /// <summary>The names of the instances that it runs on; null for all.</summary>
    public HashSet<string>? Only { get; init; }

    /// <summary>For a candidate of a tuning, the blocks that it ran, in place of <see cref="Runs"/> on every instance.</summary>
    public IReadOnlyList<int>? Blocks { get; init; }

    public bool RunsOn(InstanceEntry instance) => Only?.Contains(instance.Name) ?? true;

    /// <summary>Only a run that no clock can cut short is sure to repeat.</summary>
    public bool IsRepeatable() => TimeLimit is null && Command is null;

    /// <summary>The slack allows for a process start or a busy machine.</summary>
    public bool IsOverTime(double seconds) => seconds > (1.1 * TimeLimit) + 0.2;
}
