namespace TreeLab.Runner;

/// <summary>The results of one plan.</summary>
internal sealed class ExperimentResults
{
    private readonly ExperimentEntry entry;
    private readonly ILookup<(string Instance, string Solver), (PlannedRun Plan, StoredRun? Result)> cells;
    private readonly Dictionary<string, string> graphNames;

    public ExperimentResults(ExperimentEntry entry, IReadOnlyDictionary<RunKey, StoredRun> stored)
    {
        this.entry = entry;
        All = [.. entry.PlannedRuns().Select(plan => (plan, stored.GetValueOrDefault(plan.Key)))];
        cells = All.ToLookup(run => (run.Plan.Instance.Name, run.Plan.Solver.Label));
        graphNames = GraphNames.Of(entry.Instances);
    }

    public string Name => entry.Name;

    public string Problem => entry.Problem;

    public string? Control => entry.Control;

    public IReadOnlyList<InstanceEntry> Instances => entry.Instances;

    public IReadOnlyList<SolverEntry> Solvers => entry.Solvers;

    /// <summary>Every planned run, in the plan's order. The result is null if it is missing.</summary>
    public IReadOnlyList<(PlannedRun Plan, StoredRun? Result)> All { get; }

    public RunCounts Counts => RunCounts.Of(All);

    /// <summary>The same for all instances on one graph.</summary>
    public string GraphName(InstanceEntry instance) => graphNames[instance.Graph];

    /// <summary>The planned runs of a solver, by its label, on an instance.</summary>
    public IEnumerable<(PlannedRun Plan, StoredRun? Result)> Planned(InstanceEntry instance, string solver) =>
        cells[(instance.Name, solver)];

    /// <summary>
    /// A solver's runs on an instance in run order, if all of them gave a tree; otherwise none, since a mean over the survivors
    /// would flatter it.
    /// </summary>
    public IReadOnlyList<StoredRun> Runs(InstanceEntry instance, string solver) =>
        Planned(instance, solver).All(run => run.Result is { IsFailed: false })
            ? [.. Planned(instance, solver).Select(run => run.Result!)]
            : [];

    /// <summary>The objective values of <see cref="Runs"/>.</summary>
    public double[] Objectives(InstanceEntry instance, string solver) =>
        [.. Runs(instance, solver).Select(run => run.Objective!.Value)];

    /// <summary>Every run of any solver that gave a tree for the instance.</summary>
    public IEnumerable<StoredRun> Solved(InstanceEntry instance) =>
        Solvers
            .SelectMany(solver => Planned(instance, solver.Label))
            .Select(run => run.Result)
            .OfType<StoredRun>()
            .Where(run => !run.IsFailed);

    /// <summary>The best of the reference value and all runs; null if there is neither.</summary>
    public KnownValue? Best(InstanceEntry instance) => BestKnown.Of(instance, Solved(instance));
}
