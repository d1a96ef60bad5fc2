namespace TreeLab.Runner;

/// <summary>A claim or a table asked for runs that were lost, or that the release which wrote the folder did not plan.</summary>
public sealed class MissingRunsException(string runs) : Exception($"this folder lacks runs of {runs}");

/// <summary>The stored runs of a study, by the name of their plan.</summary>
public sealed class StudyRuns
{
    private readonly ResultSet results;

    internal StudyRuns(ResultSet results) => this.results = results;

    /// <summary>The runs of the plan with that <see cref="Plan.Name"/>.</summary>
    public PlanRuns this[string plan] =>
        new(results.Experiments.FirstOrDefault(one => one.Name == plan) ?? throw new MissingRunsException($"the plan {plan}"));

    /// <summary>Processor time, which suffers less from parallel runs, unless the system counts it too coarsely.</summary>
    public static double Seconds(StoredRun run) => run.CpuSeconds is > 0 and var cpu ? cpu : run.Seconds;

    /// <summary>The checker's value of a run's tree.</summary>
    public static double Objective(StoredRun run) => run.Objective!.Value;

    /// <summary>Reads one of <see cref="Core.Solution.Metrics"/> off a run.</summary>
    public static Func<StoredRun, double> Metric(string name) =>
        run => run.Metrics.TryGetValue(name, out var value) ? value : throw new MissingRunsException($"the metric {name}");

    /// <summary>100 if it holds, else 0.</summary>
    public static double Percent(bool holds) => holds ? 100 : 0;
}

/// <summary>The runs of one plan. A mean over some of them would mislead, so asking for any that are missing throws.</summary>
public sealed class PlanRuns
{
    /// <summary>The label of the solver whose proofs give <see cref="Optimum"/>.</summary>
    public const string Exact = "exact";

    private readonly ExperimentResults results;

    internal PlanRuns(ExperimentResults results) => this.results = results;

    /// <summary>The plan's instances.</summary>
    public IReadOnlyList<InstanceEntry> Instances => results.Instances;

    /// <summary>The labels of the plan's solvers.</summary>
    public IEnumerable<string> Solvers => results.Solvers.Select(solver => solver.Label);

    /// <summary>True if some graph is not the source's own.</summary>
    public bool HasStandIns => Instances.Any(instance => instance.IsStandIn);

    /// <summary>True if the plan has a solver with that label.</summary>
    public bool Has(string solver) => Solvers.Contains(solver);

    /// <summary>The sample on which a solver was to run.</summary>
    public IEnumerable<InstanceEntry> Of(string solver) =>
        Instances.Where((results.Solvers.FirstOrDefault(entry => entry.Label == solver) ?? throw Missing(solver)).RunsOn);

    /// <summary>A solver's runs on an instance, in run order.</summary>
    public IReadOnlyList<StoredRun> Runs(InstanceEntry instance, string solver) =>
        results.Runs(instance, solver) is { Count: > 0 } runs ? runs : throw Missing(solver);

    /// <summary>The objective values of <see cref="Runs"/>.</summary>
    public double[] Objectives(InstanceEntry instance, string solver) => [.. Runs(instance, solver).Select(StudyRuns.Objective)];

    /// <summary>The mean over those runs of a value, by default of the objective.</summary>
    public double Mean(InstanceEntry instance, string solver, Func<StoredRun, double>? value = null) =>
        Runs(instance, solver).Average(value ?? StudyRuns.Objective);

    /// <summary>The mean of <see cref="StudyRuns.Seconds"/>.</summary>
    public double Seconds(InstanceEntry instance, string solver) => Mean(instance, solver, StudyRuns.Seconds);

    /// <summary>True if the solver's first run proved its tree optimal.</summary>
    public bool IsProved(InstanceEntry instance, string solver = Exact) => Runs(instance, solver)[0].Status == RunStatus.Optimal;

    /// <summary>The best of the instance's reference value and all runs. It needs no solver <c>exact</c>.</summary>
    public double Best(InstanceEntry instance) => results.Best(instance)?.Value ?? throw new MissingRunsException(instance.Name);

    /// <summary>The value that the plan's solver <c>exact</c> proved, or else the best known.</summary>
    public double Optimum(InstanceEntry instance) => IsProved(instance) ? Mean(instance, Exact) : Best(instance);

    /// <summary>By how many percent a value is worse than the optimum.</summary>
    public double GapOf(InstanceEntry instance, double value) => instance.Gap(value, Optimum(instance));

    /// <summary>By how many percent a solver's mean is worse than the optimum.</summary>
    public double Gap(InstanceEntry instance, string solver) => GapOf(instance, Mean(instance, solver));

    /// <summary>True if a value equals the optimum up to rounding.</summary>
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

    private MissingRunsException Missing(string solver) =>
        new($"\"{solver}\" in the plan {results.Name}" + (Has(solver) ? "" : ", which has no solver of that label"));
}
