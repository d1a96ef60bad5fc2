using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeLab.Runner;

/// <summary>Slurm failed, or said something that proves neither that a job runs nor that it has ended.</summary>
internal sealed class UnclearAnswerException(string message) : Exception(message);

/// <summary>A task of a job array, as squeue lists it.</summary>
internal sealed record QueuedTask(string Job, string Index, string State)
{
    /// <summary>Any other state, even one that a later Slurm adds, may still write to the task's folder.</summary>
    public bool HasEnded =>
        State
            is "COMPLETED"
                or "FAILED"
                or "CANCELLED"
                or "TIMEOUT"
                or "OUT_OF_MEMORY"
                or "NODE_FAIL"
                or "BOOT_FAIL"
                or "PREEMPTED"
                or "DEADLINE";
}

/// <summary>Questions to one cluster. <paramref name="remote"/> is its name, unless it is the one that we are on.</summary>
internal sealed partial class SlurmCluster(Func<string, string[], SlurmAnswer> call, string? remote = null)
{
    private const string UnknownJob = "Invalid job id specified";

    private string[] Selection => remote is null ? [] : [$"--clusters={remote}"];

    /// <summary>The cluster's name, and the most tasks of an array that counts from 1.</summary>
    public (string? Name, int? MostTasks) Configuration()
    {
        var answer = call("scontrol", [.. Selection, "show", "config"]);
        string? Setting(string key) =>
            Regex.Match(answer.Output, $@"\b{key}\s*=\s*([^\s,]+)") is { Success: true } match ? match.Groups[1].Value : null;
        int? Number(string key) => int.TryParse(Setting(key), CultureInfo.InvariantCulture, out var number) ? number : null;
        return answer.Code == 0
            ? (Setting("ClusterName"), ((int?[])[Number("MaxArraySize") - 1, Number("max_array_tasks")]).Min())
            : throw new UnclearAnswerException($"scontrol failed: {answer.Words}");
    }

    /// <summary>The tasks of all jobs with that name that Slurm remembers.</summary>
    public List<QueuedTask> Named(string name) => Parse(Queue($"--name={name}"));

    /// <summary>The tasks of a job; none if Slurm says that it has forgotten the job, as it does soon after its end.</summary>
    public List<QueuedTask> Tasks(string id)
    {
        var answer = Queue($"--jobs={id}");
        if (answer.Code != 0 && answer.Error.Contains(UnknownJob))
            return [];
        if (Parse(answer) is [_, ..] tasks)
            return tasks;

        // An empty listing may only mean that the job is hidden from squeue.
        var second = call("scontrol", [.. Selection, "--all", "show", "job", id]);
        return second.Code != 0 && second.Error.Contains(UnknownJob)
            ? []
            : throw new UnclearAnswerException($"squeue does not list job {id}, but scontrol does not say that it is gone");
    }

    private static List<QueuedTask> Parse(SlurmAnswer answer)
    {
        if (answer.Code != 0 || (answer.Lines.Length == 0 && answer.Error.Contains("error")))
            throw new UnclearAnswerException($"squeue failed: {answer.Words}");
        return
        [
            .. answer
                .Lines.Where(line => !line.StartsWith("CLUSTER:", StringComparison.Ordinal))
                .Select(line =>
                    Row().Match(line) is { Success: true, Groups: var cells }
                        ? new QueuedTask(cells[1].Value, cells[2].Value, cells[3].Value)
                        : throw new UnclearAnswerException($"squeue printed '{new SlurmAnswer(0, line).Words}', which is no task")
                ),
        ];
    }

    [GeneratedRegex(@"^([0-9]+)\|([^|]+)\|([A-Z_]+)$")]
    private static partial Regex Row();

    private SlurmAnswer Queue(string filter) =>
        call("squeue", [.. Selection, "--noheader", "--all", "--states=all", "--array", filter, "--format=%F|%K|%T"]);
}
