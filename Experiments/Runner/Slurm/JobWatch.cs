using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Follows the job of one results folder by its id and cluster. Only a clear answer counts as its end.</summary>
internal sealed class JobWatch(
    SlurmJob job,
    Func<string, string[], SlurmAnswer> call,
    Action<string> say,
    TimeSpan firstPause,
    CancellationToken cancellation
)
{
    private const int UnclearAnswersTolerated = 8;
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    // Slurm refuses a request whose credential is older than five minutes.
    private static readonly TimeSpan LongestSubmission = TimeSpan.FromMinutes(10);

    private (string? Name, int? MostTasks)? local;

    /// <summary>The name of the cluster that we are on.</summary>
    public string? LocalName => (local ??= Ask(new SlurmCluster(call).Configuration)).Name;

    /// <summary>The smallest limit on arrays among these clusters.</summary>
    public int? MostTasks(string? clusters) =>
        Names(clusters).Min(name => name == LocalName ? local!.Value.MostTasks : Ask(Cluster(name).Configuration).MostTasks);

    /// <summary>The tasks under this folder's job name, each with its cluster.</summary>
    public List<(string? Cluster, QueuedTask Task)> Listed(string? clusters) =>
        [.. Names(clusters).SelectMany(name => Ask(() => Cluster(name).Named(job.Name)).Select(task => (name, task)))];

    /// <summary>Finds the job of an sbatch that gave no clear answer. Null if no such job can appear any more.</summary>
    public Submission? Identify(Submission submission, string cause)
    {
        if (submission.Id is not null)
            return submission;
        if (
            Listed(submission.Cluster).Find(listed => !submission.EarlierJobs.Contains(listed.Task.Job)) is
            (var cluster, { } task)
        )
            return submission with { Id = task.Job, Cluster = cluster };
        return DateTimeOffset.UtcNow - submission.Began > LongestSubmission
            ? null
            : throw new InputException(
                $"It is unclear whether Slurm took the job: {cause}, and squeue does not list {job.Name} yet. "
                    + "Repeat the command: it waits for the job if that appears, "
                    + Invariant($"and submits again after {LongestSubmission.TotalMinutes} minutes. ")
                    + $"If you are sure that there is no job, delete {job.RecordPath} first."
            );
    }

    /// <summary>Waits for the job's end, and gives the last states that Slurm listed.</summary>
    public List<QueuedTask> Wait(Submission submission)
    {
        var cluster = Cluster(submission.Cluster);
        var (pause, shown, last) = (firstPause, -1, new List<QueuedTask>());

        // Twice, because a task that is being requeued may show as ended for a moment.
        for (var timesEnded = 0; ; pause = pause < LongestPause ? pause * 1.15 : pause)
        {
            var tasks = Ask(() => cluster.Tasks(submission.Id!));
            last = tasks.Count > 0 ? tasks : last;
            var left = tasks.Count(task => !task.HasEnded);
            if ((timesEnded = left == 0 ? timesEnded + 1 : 0) == 2)
                return last;
            if (left != shown && left > 0)
                say($"{Numbers.Count(left, "task")} waiting or running.");
            shown = left;
            Pause(left == 0 ? firstPause : pause);
        }
    }

    public string CancelCommand(Submission submission) =>
        submission.Cluster == local?.Name || submission.Cluster is null
            ? $"scancel {submission.Id}"
            : $"scancel --clusters={submission.Cluster} {submission.Id}";

    private string?[] Names(string? clusters) => clusters?.Split(',') ?? (string?[])[LocalName];

    private SlurmCluster Cluster(string? name) => new(call, name == LocalName ? null : name);

    /// <summary>Asks again while a busy or restarting controller gives no clear answer.</summary>
    private T Ask<T>(Func<T> question)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return question();
            }
            catch (UnclearAnswerException error) when (attempt == UnclearAnswersTolerated)
            {
                throw new InputException(
                    $"Slurm gives no clear answer: {error.Message}. "
                        + "Nothing was deleted, and a job that was submitted may still run. "
                        + "Repeat the command when the cluster answers again."
                );
            }
            catch (UnclearAnswerException error)
            {
                cancellation.ThrowIfCancellationRequested();
                if (attempt == 1)
                    say($"{error.Message}. Asking again.");
                Pause(attempt * firstPause);
            }
        }
    }

    private void Pause(TimeSpan time)
    {
        cancellation.WaitHandle.WaitOne(time);
        cancellation.ThrowIfCancellationRequested();
    }
}
