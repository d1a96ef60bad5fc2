using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The trees checked, the runs replayed, the runs that have no tree, and what was wrong.</summary>
public sealed record Verification(int Checked, int Replayed, int Failed, int Missing, IReadOnlyList<string> Faults);

/// <summary>Checks every stored tree again, from the store alone, and can repeat the runs that must repeat.</summary>
internal sealed class Verifier(ResultStore store, Func<string, Problem> findProblem)
{
    private readonly List<string> faults = [];
    private int checkedTrees,
        replayed;

    /// <summary>Gives the solver to replay by problem and name, or null if it is not at hand. Unset, nothing is replayed.</summary>
    public Func<string, string, SolverDefinition?>? Replay { get; init; }

    public Verification Run(CancellationToken cancellation)
    {
        var planned = store.RequireManifest().PlannedRuns().DistinctBy(run => run.Key).ToList();
        int failed = 0,
            missing = 0;
        faults.AddRange(store.Database.Query("PRAGMA quick_check", row => row.GetString(0)).Where(line => line != "ok"));
        foreach (var group in planned.GroupBy(run => run.Key.Instance))
        {
            if (Restore(group.First()) is not { } instance)
                continue;
            List<StoredRun> sound = [];
            foreach (var plan in group)
            {
                cancellation.ThrowIfCancellationRequested();
                var run = store.Find(plan.Key);
                missing += run is null ? 1 : 0;
                failed += run is { IsFailed: true } ? 1 : 0;
                if (run is not { IsFailed: false })
                    continue;
                checkedTrees++;
                if ((Check(instance, run) ?? Repeat(instance, plan, run, cancellation)) is { } fault)
                    faults.Add($"{plan}: {fault}");
                else
                    sound.Add(run with { Tree = [] });
            }

            faults.AddRange(BestKnown.Contradictions(group.First().Instance, sound));
        }

        return new(checkedTrees, replayed, failed, missing, faults);
    }

    private static Settings SettingsOf(Dictionary<string, string> values) =>
        Settings.Of(values.Select(pair => (pair.Key, (object)pair.Value)));

    private static string? Check(ProblemInstance instance, StoredRun run)
    {
        try
        {
            var objective = instance.Check(run.Tree);
            return run.Objective is { } stored && Objectives.AreEqual(objective, stored)
                ? null
                : Invariant($"the stored objective is {run.Objective}, but the stored tree has {objective}.");
        }
        catch (InvalidSolutionException error)
        {
            return error.Message;
        }
    }

    private ProblemInstance? Restore(PlannedRun plan)
    {
        if (store.Graph(plan.Instance.Graph) is { } data && StableHash.OfGraph(data) == plan.Instance.Graph)
            return findProblem(plan.Experiment.Problem).CreateInstance(data, SettingsOf(plan.Instance.Options));
        faults.Add($"{plan.Instance.Name}: the stored graph is missing or is not the one that was solved.");
        return null;
    }

    // A stored command is never started: the folder may come from someone else.
    private string? Repeat(ProblemInstance instance, PlannedRun plan, StoredRun run, CancellationToken cancellation)
    {
        if (!plan.Solver.IsRepeatable() || Replay?.Invoke(plan.Experiment.Problem, plan.Solver.Name!) is not { } definition)
            return null;
        var solver = definition.Configure(SettingsOf(plan.Solver.Settings));
        var again = InProcessRun.Execute(run.Key, instance, solver, new Budget(Iterations: plan.Solver.Iterations), cancellation);
        cancellation.ThrowIfCancellationRequested();
        replayed++;
        if (again.Status == run.Status && again.Tree.Order().SequenceEqual(run.Tree.Order()))
            return null;
        var build = SolverBuild.Of(definition) == plan.Solver.Build ? "" : " The solver's build has changed since.";
        return Invariant(
            $"the replay gave another tree or status ({again.StatusText} {again.Objective}) than is stored ({run.StatusText} {run.Objective}).{build}"
        );
    }
}
