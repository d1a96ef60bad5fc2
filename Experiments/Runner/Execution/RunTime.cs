using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>How long runs can take if each uses its whole time limit.</summary>
internal static class RunTime
{
    /// <summary>Graham's bound for any order: the longest run may start when all others have been shared out. Infinite if a run has no limit.</summary>
    public static double Longest(IReadOnlyList<PlannedRun> runs, int jobs)
    {
        double[] limits =
        [
            .. runs.Select(run =>
                run.Solver.TimeLimit is not { } limit ? double.PositiveInfinity
                : run.Solver.Command is null ? limit
                : ExternalRun.KillAfter(limit)
            ),
        ];
        var longest = limits.Append(0).Max();
        if (limits.Length <= jobs || double.IsInfinity(longest))
            return longest;
        return limits.All(limit => limit == longest)
            ? Math.Ceiling((double)limits.Length / jobs) * longest
            : ((limits.Sum() - longest) / jobs) + longest;
    }

    /// <summary>The sentences of a dry run.</summary>
    public static IEnumerable<string> Forecast(Workload workload, List<PlannedRun> pending, int workers, SlurmJob? job)
    {
        var experiment = workload.Manifest.Experiments[0];
        yield return $"{Numbers.Count(experiment.Instances.Count, "instance")}, {Numbers.Count(experiment.Solvers.Count, "solver")}: "
            + Invariant($"{workload.Pending(new HashSet<RunKey>()).Count} runs, of which {pending.Count} to do.");
        if (pending.Count == 0)
            yield break;

        var longest = job is null
            ? Longest(pending, workers)
            : pending.GroupBy(run => Shard.IndexOf(run, job.Options.Tasks)).Max(task => Longest([.. task], job.Options.Cpus));
        var where = job is null ? $"with {Numbers.Count(workers, "job")}" : "for the longest task";
        var unlimited = pending.Where(run => run.Solver.TimeLimit is null).Select(run => run.Solver.Label).Distinct().ToList();
        yield return unlimited.Count == 0
            ? $"At most {Numbers.Duration(Longest(pending, 1))} of solver time: {Numbers.Duration(longest)} {where}."
            : $"The longest it can take is unknown: there is no time limit for {string.Join(", ", unlimited)}.";
    }
}
