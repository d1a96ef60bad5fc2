using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The races and the ablation of one solver, with its candidates as the runner knows them.</summary>
internal sealed class SolverTuning
{
    private readonly Workload workload;
    private readonly SolverEntry defaults;
    private readonly ParameterSpace space;
    private readonly Trials trials;
    private readonly IteratedRace racing;
    private readonly Dictionary<Candidate, SolverEntry> entries = [];
    private Ablation? ablation;

    /// <summary><paramref name="run"/> gives the cost of each planned run.</summary>
    public SolverTuning(
        Workload workload,
        ExperimentEntry training,
        SolverEntry defaults,
        ParameterSpace space,
        int budget,
        Func<List<PlannedRun>, IEnumerable<double>> run
    )
    {
        (this.workload, this.defaults, this.space) = (workload, defaults, space);
        trials = new(budget, training.Instances.Count, batch =>
            [.. run([.. batch.Select(trial => training.RunOf(Entry(trial.Candidate), trial.Block))])]
        );
        racing = new(space, trials, training.Seed);
    }

    public Candidate? Winner { get; private set; }

    /// <summary>The winner's values, with the default of each inactive parameter.</summary>
    public Settings? Best => Winner is null ? null : space.SettingsOf(Winner.Values);

    public Settings? ActiveBest =>
        Winner is null
            ? null
            : Settings.Of(
                space
                    .Parameters.Zip(Winner.Values)
                    .Where(pair => pair.Second is not null)
                    .Select(pair => (pair.First.Key, (object)pair.Second!))
            );

    public SolverEntry Defaults => Entry(trials.Enter(space.Defaults));

    public int Runs => trials.Spent;

    public IEnumerable<SolverEntry> Candidates =>
        trials.Candidates.Select(candidate => Entry(candidate) with { Runs = 0, Blocks = [.. candidate.Costs.Keys.Order()] });

    public SolverRecord Record =>
        new(
            defaults.Label,
            [.. space.Parameters.Select(ParameterRecord.Of)],
            [.. trials.Candidates.Select(c => c.Values)],
            [.. racing.Races]
        )
        {
            Winner = Winner?.Number,
            Ablation = ablation,
        };

    /// <summary>The winner and the defaults under their labels in the test.</summary>
    public IEnumerable<SolverEntry> Finalists =>
        Winner is null
            ? []
            :
            [
                Entry(Winner) with
                {
                    Label = TuningPlan.TunedLabel(defaults.Label),
                },
                Defaults with
                {
                    Label = TuningPlan.DefaultLabel(defaults.Label),
                },
            ];

    public void Run(Action raced)
    {
        if ((Winner = racing.Run(raced)) is not null)
            ablation = Ablation.Run(space, trials, Winner, racing.Races[^1].Blocks);
    }

    // The key of the defaults covers the build and the limits, so no file is hashed again for each candidate.
    private SolverEntry Entry(Candidate candidate)
    {
        if (entries.TryGetValue(candidate, out var entry))
            return entry;
        var solver = workload.Solvers[defaults.Key];
        var given = solver.Settings.With(space.SettingsOf(candidate.Values));
        var settings = solver.Definition?.Parameters.Complete(given) ?? given;
        var key = StableHash.Key([defaults.Key, .. settings.Values.Values]);
        workload.Solvers[key] = solver with { Settings = settings };
        return entries[candidate] = defaults with
        {
            Label = TuningPlan.CandidateLabel(defaults.Label, candidate.Number),
            Key = key,
            Settings = settings.Values.ToDictionary(),
        };
    }
}
