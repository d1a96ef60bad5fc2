using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Submits what is missing as a job array, waits for it, and merges the tasks' stores.</summary>
internal sealed class SlurmExecutor(SlurmJob job, ResultStore store, Action<string> say)
{
    private const int FailuresShown = 3;

    /// <summary>Calls a program of Slurm with arguments, in a folder.</summary>
    public Func<string, string[], string, CancellationToken, SlurmAnswer> Call { get; init; } = SlurmProgram.Call;

    public TimeSpan FirstPause { get; init; } = TimeSpan.FromSeconds(1);

    public void Run(Workload workload, CancellationToken cancellation)
    {
        Directory.CreateDirectory(job.Folder);
        SlurmAnswer Ask(string program, string[] arguments) => Call(program, arguments, job.Folder, cancellation);
        var watch = new JobWatch(job, Ask, say, FirstPause, cancellation);
        List<QueuedTask> before = [];
        foreach (var earlier in EarlierJobs(watch))
        {
            say($"Job {earlier.Id} is from an earlier command. Waiting for its end.");
            before.AddRange(Follow(watch, earlier));
        }

        Collect(workload.Manifest, cancellation);
        var pending = workload.Pending(store.Succeeded());
        if (pending.Count == 0)
            return;

        var failed = before.Where(task => task.HasEnded && task.State != "COMPLETED");
        ExplainFailures([.. failed.Select(task => int.TryParse(task.Index, out var index) ? index : 0).Except([0])], before);
        var array = WithinLimit(watch.MostTasks(job.Options.Clusters));
        var submission = Submit(watch, array, workload.Manifest, pending, Ask);
        var tasks = Numbers.Count(array.TasksFor(pending).Length, "task");
        say($"Submitted job {submission.Id}: {Numbers.Count(pending.Count, "run")} in {tasks}. Logs: {job.Folder}");
        var states = Follow(watch, submission);
        Collect(workload.Manifest, cancellation);
        ExplainFailures(array.TasksFor(workload.Pending(store.Succeeded())), states);
    }

    /// <summary>The job on record, or else those that are queued under our name, as one is if its record was deleted.</summary>
    private List<Submission> EarlierJobs(JobWatch watch) =>
        Submission.Load(job.RecordPath) is { } recorded
            ? watch.Identify(recorded, "an earlier command got no answer from sbatch") is { } found
                ? [found]
                : []
            :
            [
                .. watch
                    .Listed(job.Options.Clusters)
                    .Where(listed => !listed.Task.HasEnded)
                    .DistinctBy(listed => (listed.Cluster, listed.Task.Job))
                    .Select(listed => new Submission(listed.Cluster, DateTimeOffset.UtcNow, []) { Id = listed.Task.Job }),
            ];

    private SlurmJob WithinLimit(int? mostTasks)
    {
        if (mostTasks is not { } most || job.Options.Tasks <= most)
            return job;
        if (most < 1)
            throw new InputException(
                "This cluster allows no job arrays. Submit jobs with --shard yourself, and merge their folders."
            );
        say(
            Invariant($"warning: the cluster's limit on job arrays (MaxArraySize) allows {most} tasks, not {job.Options.Tasks}. ")
                + "The runs are shared among those, so each task takes longer."
        );
        return job with { Options = job.Options with { Tasks = most } };
    }

    private Submission Submit(
        JobWatch watch,
        SlurmJob array,
        Manifest manifest,
        List<PlannedRun> pending,
        Func<string, string[], SlurmAnswer> ask
    )
    {
        var listed = watch.Listed(job.Options.Clusters);
        if (listed.Exists(entry => !entry.Task.HasEnded))
            throw InputException.In(
                job.ResultsFolder,
                "another command has just submitted a job",
                "Repeat this one to wait for it"
            );
        string[] earlier = [.. listed.Select(entry => entry.Task.Job).Distinct()];
        var submission = new Submission(job.Options.Clusters ?? watch.LocalName, DateTimeOffset.UtcNow, earlier);
        submission.Claim(job.RecordPath);
        SlurmAnswer answer;
        try
        {
            SlurmTask.Assign(job.PendingPath, manifest, pending);
            AtomicFile.Write(Path.Combine(job.Folder, "job.sh"), array.Script(pending));
            answer = ask("sbatch", job.SbatchArguments());
            if (Submission.IsRefusal(answer))
                throw new InputException($"sbatch failed: {answer.Words}. Check the plan's [slurm] table and the cluster.");
        }
        catch (OperationCanceledException)
        {
            say($"Slurm may have taken the job {job.Name}. The same command looks for it, and does not submit it twice.");
            throw;
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            File.Delete(job.RecordPath);
            throw;
        }

        var cause = $"sbatch said '{answer.Words}'";
        return watch.Identify(submission.With(answer), cause)
            ?? throw new InputException($"No job was submitted: {cause}. Try again.");
    }

    private List<QueuedTask> Follow(JobWatch watch, Submission submission)
    {
        submission.Save(job.RecordPath);
        try
        {
            return watch.Wait(submission);
        }
        catch (OperationCanceledException)
        {
            say($"The job goes on. The same command waits for it again; '{watch.CancelCommand(submission)}' stops it.");
            throw;
        }
    }

    /// <summary>Merges and removes the tasks' folders. No job of this folder may be running.</summary>
    private void Collect(Manifest manifest, CancellationToken cancellation)
    {
        foreach (
            var folder in Directory
                .GetDirectories(job.Folder, "shard-*")
                .Where(ResultStore.ExistsIn)
                .Order(StringComparer.Ordinal)
        )
        {
            // Opened to write, which applies the log of a killed task.
            using (var shard = ResultStore.OpenToWrite(folder))
                store.Database.InTransaction(() => Merger.CopyRuns(shard, store, manifest, say, cancellation));

            // On the disk before the only other copy goes.
            store.Database.Execute("PRAGMA wal_checkpoint(FULL)");
            Directory.Delete(folder, recursive: true);
        }

        File.Delete(job.RecordPath);
    }

    private void ExplainFailures(int[] tasks, List<QueuedTask> states)
    {
        foreach (var task in tasks.Take(FailuresShown))
        {
            var state = states.Find(listed => listed.Index == Invariant($"{task}") && listed.HasEnded)?.State;
            var log = job.LogPath(task);
            var last = File.Exists(log) ? File.ReadLines(log).LastOrDefault(line => line.Trim() != "") : null;
            say(
                Invariant($"Task {task} ended{(state is null ? "" : " as " + state)} with runs left to do. ")
                    + (
                        last is null
                            ? "It wrote no log: check that the nodes see this folder."
                            : $"{log} ends: {PlainText.Printable(last)}"
                    )
            );
        }
    }
}
