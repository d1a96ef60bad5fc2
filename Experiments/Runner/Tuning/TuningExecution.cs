using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// Carries out a tuning in a results folder. It keeps no state of its own there: after an interruption it starts from the
/// beginning, takes each run that the store has, and so makes the same decisions up to where it was.
/// </summary>
internal sealed class TuningExecution
{
    private readonly TuningPlan plan;
    private readonly Workload workload;
    private readonly ResultStore store;
    private readonly Observer observer;
    private readonly int jobs;
    private readonly ExperimentEntry training;
    private readonly ExperimentEntry? test;
    private readonly Dictionary<RunKey, (double? Objective, double Seconds)> results;

    public TuningExecution(TuningPlan plan, Workload workload, ResultStore store, int jobs, Observer observer)
    {
        (this.plan, this.workload, this.store, this.jobs, this.observer) = (plan, workload, store, jobs, observer);
        (training, test) = (workload.Manifest.Experiments[0], workload.Manifest.Experiments.ElementAtOrDefault(1));

        // The races meet the instances in this order, which the order of the plan does not affect.
        InstanceEntry[] order = [.. training.Instances.DistinctBy(i => i.Key).OrderBy(i => i.Key, StringComparer.Ordinal)];
        new RandomSource(training.Seed).Shuffle<InstanceEntry>(order);
        training = training with { Instances = order };

        // A failure is a result, and trying it again would overdraw the budget. But if all failed, the cause may be mended by now.
        results = store.Runs(withTrees: false).ToDictionary(run => run.Key, run => (run.Objective, run.Seconds));
        if (results.Values.All(run => run.Objective is null))
            results.Clear();
    }

    /// <summary>By label, in the order of the plan.</summary>
    public Dictionary<string, SolverTuning> Tunings { get; } = [];

    public int TestRuns { get; private set; }

    public void Run()
    {
        if (store.Manifest is { } before)
        {
            var now = training with { Solvers = [.. Tuned.Select(solver => Begin(solver, _ => []).Defaults)] };
            foreach (var change in Changes.Between(before, new([now])))
                observer.Note(change);
        }

        foreach (var solver in Tuned)
            Tune(solver);
        var comparison = Comparison();
        if (comparison is not null)
            Test(comparison);
        Save(comparison, isFinished: true);
    }

    private IEnumerable<SolverEntry> Tuned => training.Solvers.Where(solver => plan.Spaces.ContainsKey(solver.Label));

    private SolverTuning Begin(SolverEntry solver, Func<List<PlannedRun>, IEnumerable<double>> run) =>
        new(workload, training, solver, plan.Spaces[solver.Label], plan.Budget, run);

    private void Tune(SolverEntry solver)
    {
        // A first pass over the stored runs alone finds out how many are left to do.
        var stored = 0;
        try
        {
            Race(_ => throw new RunsMissingException(), raced: () => { });
        }
        catch (RunsMissingException)
        {
            observer.Watch(solver.Label, plan.Budget - stored, jobs, Resume);
        }

        void Resume(Action<string?> finished)
        {
            // Without a time limit no clock matters, and a warm-up would only call the solver outside the budget.
            var executor = Executor(finished, warmsUp: solver.TimeLimit is not null);
            var hasRun = false;
            Race(Execute, SaveIfNew);

            void Execute(List<PlannedRun> missing)
            {
                if (!hasRun)
                    Save(null, isFinished: false);
                hasRun = true;
                executor.Run(missing, jobs, observer.Interrupt);
            }

            void SaveIfNew()
            {
                if (hasRun)
                    Save(null, isFinished: false);
            }
        }

        void Race(Action<List<PlannedRun>> execute, Action raced)
        {
            Tunings[solver.Label] = Begin(solver, batch =>
            {
                observer.Interrupt.ThrowIfCancellationRequested();
                var missing = Missing(batch);
                stored += batch.Count - missing.Count;
                if (missing.Count > 0)
                    execute(missing);
                return batch.Select(Cost);
            });
            Tunings[solver.Label].Run(raced);
        }
    }

    private ExperimentEntry? Comparison()
    {
        if (test is null || Tunings.Values.All(tuning => tuning.Winner is null))
            return null;
        List<SolverEntry> solvers =
        [
            .. test.Solvers.SelectMany(solver => Tunings.GetValueOrDefault(solver.Label)?.Finalists ?? [solver]),
        ];
        return test with { Solvers = solvers, Control = solvers.Find(solver => solver.Label == plan.Control)?.Label };
    }

    private void Test(ExperimentEntry comparison)
    {
        List<PlannedRun> all = [.. comparison.PlannedRuns().DistinctBy(run => run.Key)];
        TestRuns = all.Count;
        if (Missing(all) is not [_, ..] missing)
            return;
        Save(comparison, isFinished: false);
        observer.Watch(TuningPlan.TestName, missing.Count, jobs, finished =>
            Executor(finished, warmsUp: true).Run(missing, jobs, observer.Interrupt)
        );
    }

    private List<PlannedRun> Missing(List<PlannedRun> runs) =>
        [.. runs.Where(run => !results.ContainsKey(run.Key)).DistinctBy(run => run.Key)];

    private double Cost(PlannedRun run) =>
        results[run.Key] is ({ } objective, var seconds) && !run.Solver.IsOverTime(seconds)
            ? (run.Instance.Sense == ObjectiveSense.Minimise ? objective : -objective)
            : double.NaN;

    private LocalExecutor Executor(Action<string?> finished, bool warmsUp) =>
        new(workload, store)
        {
            WarmsUp = warmsUp,
            Finished = (run, result) =>
            {
                results[run.Key] = (result.Objective, result.Seconds);
                finished(run.FailureIn(result));
            },
        };

    private void Save(ExperimentEntry? comparison, bool isFinished)
    {
        var candidates = training with { Solvers = [.. Tunings.Values.SelectMany(tuning => tuning.Candidates)] };
        workload.Manifest = workload.Manifest with
        {
            Experiments = comparison is null ? [candidates] : [comparison, candidates],
            Tuning = new(plan.Budget, [.. Tunings.Values.Select(tuning => tuning.Record)], isFinished),
        };
        workload.SaveTo(store, _ => { }, observer.Interrupt);

        // The manifests of earlier races say nothing that this one does not.
        store.Database.Execute(
            "DELETE FROM manifest WHERE id < (SELECT max(id) FROM manifest) "
                + "AND json_extract(json, '$.tuning.is_finished') = 0 AND json_extract(json, '$.plan_text') = ?1",
            workload.Manifest.PlanText
        );
    }

    private sealed class RunsMissingException : Exception;
}
