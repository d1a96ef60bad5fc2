namespace TreeLab.Runner;

/// <summary>Runs a plan from your own program, as <c>treelab run</c> does.</summary>
public static class Experiment
{
    /// <summary>Runs what the folder lacks, then writes runs.csv and the comparison report.</summary>
    /// <param name="plan">The experiment.</param>
    /// <param name="folder">The results folder, new or from an earlier call.</param>
    /// <param name="jobs">Parallel runs; by default one per core.</param>
    /// <param name="log">Takes warnings and failures; by default standard error.</param>
    /// <param name="cancellation">
    /// Ends the call within a second. Finished runs are kept. A solver that ignores it is left to end on a background thread.
    /// </param>
    public static RunCounts Run(
        Plan plan,
        string folder,
        int? jobs = null,
        TextWriter? log = null,
        CancellationToken cancellation = default
    ) =>
        new PlanExecution(plan, folder) { Jobs = jobs }
            .Run(new Laboratory(), new Observer(log ?? Console.Error, cancellation))
            .Publication!.Counts;
}
