using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>What the tuning of one solver found.</summary>
public sealed class TunedSolver
{
    internal TunedSolver(string label, SolverTuning tuning) => (Label, Best, Runs) = (label, tuning.ActiveBest, tuning.Runs);

    /// <summary>The solver's label in the plan.</summary>
    public string Label { get; }

    /// <summary>The winner's active tuned parameters. Null if no run gave a valid tree in time.</summary>
    public Settings? Best { get; }

    /// <summary>Its runs on the training instances, which never exceed the budget.</summary>
    public int Runs { get; }
}

/// <summary>A finished search for the best parameters of a plan's solvers, as <c>treelab tune</c> makes it.</summary>
public sealed class Tuning
{
    private Tuning(TuningExecution execution, Publication publication, string? bestPlan)
    {
        Solvers = [.. execution.Tunings.Select(solver => new TunedSolver(solver.Key, solver.Value))];
        (TestRuns, Publication, BestPlanPath) = (execution.TestRuns, publication, bestPlan);
    }

    /// <summary>The solvers that had something to tune, in the order of the plan.</summary>
    public IReadOnlyList<TunedSolver> Solvers { get; }

    /// <summary>The runs on the test instances.</summary>
    public int TestRuns { get; }

    /// <summary>The page that was written.</summary>
    public Publication Publication { get; }

    /// <summary>The path of best.toml. Null if no solver has a winner.</summary>
    public string? BestPlanPath { get; }

    /// <summary>Races and tests what the folder lacks, then writes best.toml, runs.csv and the page.</summary>
    /// <param name="lab">Knows the plan's problem, solvers and families, which may be your own.</param>
    /// <param name="planPath">A TOML plan with a <c>[tune]</c> table.</param>
    /// <param name="folder">The results folder, new or from an earlier call.</param>
    /// <param name="jobs">Parallel runs; by default one per core.</param>
    /// <param name="observer">Hears of the progress and may stop it. By default, warnings go to standard error.</param>
    public static Tuning Run(Laboratory lab, string planPath, string folder, int? jobs = null, Observer? observer = null)
    {
        observer ??= new(Console.Error, CancellationToken.None);
        var bestPath = Path.Combine(folder, BestPlan.FileName);
        if (Path.GetFullPath(bestPath) == Path.GetFullPath(planPath))
            throw InputException.In(planPath, "the tuning would overwrite this plan", "Rename it, or choose another --out");
        var plan = TuningPlanReader.Read(planPath, lab.Problem, lab.Family);
        var workload = new Workload(
            plan.Test is null ? [plan.Training] : [plan.Training, plan.Test],
            observer.Note,
            observer.Interrupt
        );
        if (plan.Test is not null)
        {
            HeldOut.Require(workload, plan.Root["tune"]!["test"]!, observer.Interrupt);
            if (HeldOut.TooFew(plan, workload.Manifest.Experiments[1]) is { } warning)
                observer.Note(warning);
        }
        else if (plan.Spaces.Count < plan.Training.Solvers.Count)
        {
            observer.Note("Solvers with nothing to tune only take part in the test, and the plan has no test graphs.");
        }

        using var store = ResultStore.OpenToWrite(folder);
        var execution = new TuningExecution(plan, workload, store, jobs ?? Environment.ProcessorCount, observer);
        execution.Run();
        var hasWinner = execution.Tunings.Values.Any(tuning => tuning.Winner is not null);
        if (hasWinner)
            AtomicFile.Write(bestPath, BestPlan.Text(plan, label => execution.Tunings[label].Best));
        return new(execution, Publication.Of(store, lab, observer.Interrupt), hasWinner ? bestPath : null);
    }
}
