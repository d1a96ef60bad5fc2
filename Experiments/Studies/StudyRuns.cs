using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>A claim or a table asked for runs that were lost, or that the release which wrote the folder did not plan.</summary>
internal sealed class MissingRunsException(string runs) : Exception($"this folder lacks runs of {runs}");

/// <summary>The stored runs of a study, by the name of their plan.</summary>
internal sealed class StudyRuns(ResultSet results)
{
    public PlanRuns this[string plan] =>
        new(results.Experiments.FirstOrDefault(one => one.Name == plan) ?? throw new MissingRunsException($"the plan {plan}"));

    /// <summary>Processor time, which suffers less from parallel runs, unless the system counts it too coarsely.</summary>
    public static double Seconds(StoredRun run) => run.CpuSeconds is > 0 and var cpu ? cpu : run.Seconds;

    public static double Objective(StoredRun run) => run.Objective!.Value;

    public static Func<StoredRun, double> Metric(string name) =>
        run => run.Metrics.TryGetValue(name, out var value) ? value : throw new MissingRunsException($"the metric {name}");

    public static double Percent(bool holds) => holds ? 100 : 0;
}

/// <summary>The runs of one plan. A mean over some of them would mislead, so asking for any that are missing throws.</summary>
internal sealed class PlanRuns(ExperimentResults results)
{
    public const string Exact = "exact";

    public IReadOnlyList<InstanceEntry> Instances => results.Instances;

    public IReadOnlyList<SolverEntry> Solvers => results.Solvers;

    public bool HasStandIns => Instances.Any(instance => instance.IsStandIn);

    public bool Has(string solver) => Solvers.Any(entry => entry.Label == solver);

    /// <summary>The sample on which a solver was to run.</summary>
    public IEnumerable<InstanceEntry> Of(string solver) =>
        Instances.Where((Solvers.FirstOrDefault(entry => entry.Label == solver) ?? throw Missing(solver)).RunsOn);

    public IReadOnlyList<StoredRun> Runs(InstanceEntry instance, string solver) =>
        results.Runs(instance, solver) is { Count: > 0 } runs ? runs : throw Missing(solver);

    public double[] Objectives(InstanceEntry instance, string solver) => [.. Runs(instance, solver).Select(StudyRuns.Objective)];

    public double Mean(InstanceEntry instance, string solver, Func<StoredRun, double>? value = null) =>
        Runs(instance, solver).Average(value ?? StudyRuns.Objective);

    public double Seconds(InstanceEntry instance, string solver) => Mean(instance, solver, StudyRuns.Seconds);

    public bool IsProved(InstanceEntry instance, string solver = Exact) => Runs(instance, solver)[0].Status == RunStatus.Optimal;

    /// <summary>The value that the plan's solver <c>exact</c> proved, or else the best known.</summary>
    public double Optimum(InstanceEntry instance) => IsProved(instance) ? Mean(instance, Exact) : results.Best(instance)!.Value;

    /// <summary>By how many percent a value is worse than the optimum.</summary>
    public double GapOf(InstanceEntry instance, double value) => BestKnown.Gap(value, Optimum(instance), instance.Sense);

    public double Gap(InstanceEntry instance, string solver) => GapOf(instance, Mean(instance, solver));

    public bool IsOptimum(InstanceEntry instance, double value) => Core.Objectives.AreEqual(value, Optimum(instance));

    /// <summary>A measurement for each graph of a solver's sample that <paramref name="where"/> admits.</summary>
    public IEnumerable<Measurement> Measure(
        string solver,
        Func<InstanceEntry, Measurement> measure,
        Func<InstanceEntry, bool>? where = null
    ) => Of(solver).Where(where ?? (_ => true)).Select(graph => measure(graph) with { IsStandIn = graph.IsStandIn });

    /// <summary>Two solvers' means of one value, on the graphs of the first.</summary>
    public IEnumerable<Measurement> Pairs(string first, string second, Func<StoredRun, double>? value = null) =>
        Measure(first, graph => new(Mean(graph, first, value), Mean(graph, second, value)));

    private MissingRunsException Missing(string solver) => new($"\"{solver}\" in the plan {results.Name}");
}
