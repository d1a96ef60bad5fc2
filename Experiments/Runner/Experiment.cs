using TreeLab.Reports;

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
    )
    {
        log ??= Console.Error;
        var workload = new Workload([FormerBuilds.Keep(plan, () => ResultStore.ManifestIn(folder))], _ => { }, cancellation);
        using var store = ResultStore.OpenToWrite(folder);
        workload.SaveTo(store, log.WriteLine, cancellation);
        new LocalExecutor(workload, store) { Finished = LogFailure }.Run(
            workload.Pending(store.Succeeded()),
            jobs ?? Environment.ProcessorCount,
            cancellation
        );
        store.Database.Cancellation = cancellation;
        var results = ResultSet.Load(store);
        Publish(results, folder, Compare, cancellation);
        return results.Counts;

        void LogFailure(PlannedRun run, StoredRun result)
        {
            if (result.IsFailed)
                log.WriteLine($"Failed: {run}: {result.Message}");
        }
    }

    internal static Report Compare(ResultSet results) => ComparisonReport.Of(results.Experiments[0]);

    /// <summary>
    /// Writes all that is derived from the store. runs.csv comes first, so that no fault of a report can withhold it.
    /// </summary>
    internal static Report Publish(
        ResultSet results,
        string folder,
        Func<ResultSet, Report> analyse,
        CancellationToken cancellation = default
    )
    {
        RunsCsv.Write(results, folder, cancellation);
        return WriteReport(results, folder, analyse, cancellation);
    }

    internal static Report WriteReport(
        ResultSet results,
        string folder,
        Func<ResultSet, Report> analyse,
        CancellationToken cancellation = default
    )
    {
        var report = Interruptible.Run(() => Provenance.AddTo(analyse(results), results), cancellation);
        Interruptible.Run(() => ReportWriter.Render(report, folder), cancellation)();
        return report;
    }
}
