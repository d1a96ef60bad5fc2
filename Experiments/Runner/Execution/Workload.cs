using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Plans made ready to run: every instance validated and keyed, every solver's settings checked.</summary>
internal sealed class Workload
{
    private readonly Dictionary<Graph, (GraphData Data, string Key)> graphKeys = [];
    private readonly Dictionary<string, GraphData> graphs = [];

    public Workload(params IReadOnlyList<Plan> plans)
    {
        RequireDistinct(plans.Select(plan => plan.Name), "plans");
        Manifest = new([.. plans.Select(Resolve)]) { PlanText = plans.Select(plan => plan.Text).FirstOrDefault() };
    }

    public Manifest Manifest { get; set; }

    public Dictionary<string, (PlanInstance Source, ProblemInstance Instance)> Instances { get; } = [];

    public Dictionary<string, PlanSolver> Solvers { get; } = [];

    /// <summary>Records the plans in the store, saying which stored runs they no longer use.</summary>
    public void SaveTo(ResultStore store, Action<string> warn)
    {
        foreach (var change in store.Manifest is { } before ? Changes.Between(before, Manifest) : [])
            warn(change);
        store.Database.InTransaction(() => store.Save(Manifest, key => graphs[key]));
    }

    /// <summary>Compiles the programs that these runs need.</summary>
    public void BuildPrograms(IEnumerable<PlannedRun> runs, CancellationToken cancellation)
    {
        foreach (var command in runs.Select(run => Solvers[run.Key.Solver].Command).OfType<ExternalCommand>().Distinct())
            ProgramBuilder.Ensure(command, cancellation);
    }

    /// <summary>The runs that are missing or failed, each once.</summary>
    public List<PlannedRun> Pending(IReadOnlySet<RunKey> succeeded) =>
        [.. Manifest.PlannedRuns().Where(run => !succeeded.Contains(run.Key)).DistinctBy(run => run.Key)];

    /// <summary>The stored runs that gave a tree, but after their time limit.</summary>
    public List<PlannedRun> OverTime(ResultStore store)
    {
        var seconds = store.Runs(withTrees: false).Where(run => !run.IsFailed).ToDictionary(run => run.Key, run => run.Seconds);
        return
        [
            .. Manifest
                .PlannedRuns()
                .Where(run => run.Solver.IsOverTime(seconds.GetValueOrDefault(run.Key)))
                .DistinctBy(run => run.Key),
        ];
    }

    private static void RequireDistinct(IEnumerable<string> names, string kind)
    {
        if (names.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new InputException($"Two {kind} are named '{repeated}'. Rename one.");
    }

    private ExperimentEntry Resolve(Plan plan)
    {
        RequireDistinct(plan.Instances.Select(instance => instance.Name), "instances");
        RequireDistinct(plan.Solvers.Select(solver => solver.Label), "solvers");
        List<string> labels = [.. plan.Solvers.Select(solver => solver.Label)];
        return new(
            plan.Name,
            plan.Problem.Name,
            plan.Seed,
            [.. plan.Instances.Select(i => Resolve(plan.Problem, i))],
            [.. plan.Solvers.Select(s => Resolve(plan, s))]
        )
        {
            Control = plan.Control is null ? null : SolverChoice.One(plan.Control, labels),
        };
    }

    private InstanceEntry Resolve(Problem problem, PlanInstance source)
    {
        var data = source.Data;
        if (!graphKeys.TryGetValue(data.Graph, out var graph) || !ReferenceEquals(graph.Data, data))
            graphKeys[data.Graph] = graph = (data, StableHash.OfGraph(data));
        graphs.TryAdd(graph.Key, data);

        var options = problem.OptionsFor(data, VertexShare.Resolve(source.Options, data.Graph.VertexCount));
        var shares = source.Options.Values.Where(option => VertexShare.IsShare(option.Key, option.Value)).ToDictionary();
        var key = StableHash.Key(problem.Name, options.ToString(), graph.Key);
        if (!Instances.ContainsKey(key))
            Instances[key] = (source, problem.CreateInstance(data, options));
        var instance = Instances[key].Instance;
        return new(source.Name, key, graph.Key, data.Graph.VertexCount, data.Graph.EdgeCount, instance.Sense)
        {
            Options = options.Values.ToDictionary(),
            Shares = shares.Count > 0 ? shares : null,
            Group = source.Group,
            Tags = source.Tags.Values.ToDictionary(),
            IsStandIn = source.IsStandIn,
            Reference = source.Reference
                ?? (
                    Catalog.Reference(problem.Name, data, instance.TreeEdgeCount) is { } known
                        ? new(known.Value, known.IsOptimum)
                        : null
                ),
        };
    }

    private SolverEntry Resolve(Plan plan, PlanSolver solver)
    {
        var budget = solver.Budget ?? plan.Budget;
        budget = budget.IsUnlimited ? solver.Definition?.DefaultBudget ?? budget : budget;
        var settings = solver.Definition?.Parameters.Complete(solver.Settings) ?? solver.Settings;
        var build = solver.Version ?? solver.Command?.Build() ?? SolverBuild.Of(solver.Definition!);
        var limits = Invariant($"{budget.Seconds}|{budget.Iterations}|{solver.Command?.MemoryLimit}")
            + (solver.Command?.IsAnytime == true ? "|anytime" : "");

        // Two registrations of one class under one name may close over different values, which only their labels tell apart.
        var hasTwin = plan.Solvers.Any(other =>
            (other.Definition?.Name, other.Definition?.Type, other.Version)
                == (solver.Definition?.Name, solver.Definition?.Type, solver.Version)
            && other.Definition?.Parameters != solver.Definition?.Parameters
        );
        var key = StableHash.Key([
            plan.Problem.Name,
            solver.Definition?.Name ?? "",
            settings.ToString(),
            limits,
            build,
            .. solver.Command?.Arguments ?? (hasTwin ? [solver.Label] : []),
        ]);

        // Two classes of one assembly under one name would otherwise share their runs.
        if (!Solvers.TryAdd(key, solver) && Solvers[key].Definition?.Type != solver.Definition?.Type)
            throw new InputException($"Two different solvers are registered as '{solver.Definition?.Name}'. Rename one.");
        return new(solver.Label, key, build, solver.Runs ?? plan.Runs)
        {
            Name = solver.Definition?.Name,
            Origin = solver.Definition?.Origin ?? SolverOrigin.Own,
            Command = solver.Command?.Arguments,
            Interpreter =
                solver is { Version: null, Command: { IsScript: true } script } ? StableHash.OfFile(script.FindProgram()) : null,
            BuildStep = solver.Command?.BuildStep,
            Anytime = solver.Command?.IsAnytime == true ? true : null,
            Files = solver.Command is null ? null : ProgramFiles.Of(solver.Command),
            Settings = settings.Values.ToDictionary(),
            TimeLimit = budget.Seconds,
            Iterations = budget.Iterations,
            MemoryLimit = solver.Command?.MemoryLimit,
            Only = solver.OnlyOn is null ? null : [.. plan.Instances.Where(solver.OnlyOn).Select(instance => instance.Name)],
        };
    }
}
