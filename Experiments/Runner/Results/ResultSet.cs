using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The runs that a folder's current manifest asks for, under its names. Reports are made from this alone.</summary>
internal sealed class ResultSet
{
    public ResultSet(Manifest manifest, IEnumerable<StoredRun> stored)
    {
        Manifest = manifest;
        var runs = stored.ToDictionary(run => run.Key);
        Experiments = [.. manifest.Experiments.Select(experiment => new ExperimentResults(experiment, runs))];
        Distinct = [.. Experiments.SelectMany(experiment => experiment.All).DistinctBy(run => run.Plan.Key)];
        Unused = runs.Count - Distinct.Count(run => run.Result is not null);
    }

    public Manifest Manifest { get; }

    public IReadOnlyList<ExperimentResults> Experiments { get; }

    /// <summary>Each planned run once, though several names may share it. The result is null if it is missing.</summary>
    public IReadOnlyList<(PlannedRun Plan, StoredRun? Result)> Distinct { get; }

    /// <summary>The number of stored runs that belong to earlier plans or builds.</summary>
    public int Unused { get; }

    /// <summary>How often each run was lost and tried again.</summary>
    public IReadOnlyDictionary<RunKey, int> Retries { get; init; } = new Dictionary<RunKey, int>();

    public RunCounts Counts => RunCounts.Of(Distinct);

    /// <summary>The results of the plan with that name.</summary>
    public ExperimentResults this[string name] => Experiments.Single(experiment => experiment.Name == name);

    public static ResultSet Load(ResultStore store) =>
        new(store.RequireManifest(), store.Runs(withTrees: false))
        {
            Retries = store.Retried(withTrees: false).CountBy(run => run.Key).ToDictionary(),
        };

    /// <summary>
    /// The results of a plan for some of its solvers, or with another control. The best known values stay those of all.
    /// </summary>
    public ResultSet Select(IReadOnlyList<string> solvers, string? control)
    {
        if (Manifest.Study is not null)
            throw new InputException("The report of a study has fixed solvers. Remove --solvers and --control.");
        var entry = Manifest.Experiments[0];
        if (Manifest.Tuning is not null && entry.Name != TuningPlan.TestName)
            throw new InputException("This tuning has no test whose solvers could be chosen. Remove --solvers and --control.");
        List<string> labels = [.. entry.Solvers.Select(solver => solver.Label)];
        var chosen = solvers.Count > 0 ? SolverChoice.Many(solvers, labels) : [.. labels];
        if (control is not null)
            chosen.Add(control = SolverChoice.One(control, labels));
        var part = entry with
        {
            Instances = [.. entry.Instances.Select(instance => instance with { Reference = Experiments[0].Best(instance) })],
            Solvers = [.. entry.Solvers.Where(solver => chosen.Contains(solver.Label))],
            Control = control ?? (entry.Control is { } planned && chosen.Contains(planned) ? planned : null),
        };
        var share = Invariant($"This report shows {chosen.Count} of the plan's {labels.Count} solvers.");
        string[] notices = chosen.Count < labels.Count ? [$"{share} The best known values come from all."] : [];
        var keys = part.PlannedRuns().Select(run => run.Key).ToHashSet();
        var stored = Distinct.Select(run => run.Result).OfType<StoredRun>().Where(run => keys.Contains(run.Key));
        return new(Manifest with { Experiments = [part], Tuning = null, Notices = [.. Manifest.Notices, .. notices] }, stored)
        {
            Retries = Retries,
        };
    }
}
