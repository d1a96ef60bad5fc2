using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Adds to any report what every report must say: which runs are lost, and where the rest came from.</summary>
internal static class Provenance
{
    private const int MostWarnings = 5;

    public static Report AddTo(Report report, ResultSet results)
    {
        var manifest = results.Manifest;
        var finished = results.Distinct.Select(run => run.Result).OfType<StoredRun>().ToList();
        var origins = finished.Select(run => run.Origin).Distinct().ToList();
        string Listed(Func<RunOrigin, string> fact) =>
            string.Join("; ", origins.Select(fact).Distinct().DefaultIfEmpty("no runs yet"));
        var lost = LostRuns(results);

        return report with
        {
            Notices = [.. Warnings(results, origins), .. manifest.Notices, .. report.Notices],
            Tables = [.. report.Tables, .. lost.Rows.Count > 0 ? [lost] : (Table[])[], Protocol(manifest)],
            Provenance =
            [
                .. report.Provenance,
                ("Version", Listed(origin => origin.Version.Split('+')[0])),
                ("Commit", Listed(origin => origin.Version.Split('+') is [_, var commit] ? commit : "unknown")),
                ("Plan", manifest.Study is null ? "see the protocol table and the text below" : StudyCommand(manifest)),
                ("Seed", string.Join(", ", manifest.Experiments.Select(experiment => experiment.Seed).Distinct())),
                ("Machine", Listed(origin => origin.Machine)),
                (
                    "Runs",
                    Invariant(
                        $"{finished.Count:N0} finished, with {Numbers.Significant(finished.Sum(run => run.Seconds), 3)} s of solver time"
                    )
                        + (
                            results.Unused > 0
                                ? Invariant($"; {results.Unused:N0} more from earlier plans or builds are stored but not used")
                                : ""
                        )
                ),
                (
                    "Last run",
                    finished.Count > 0 ? Invariant($"{finished.Max(run => run.Finished):yyyy-MM-dd HH:mm} UTC") : "none"
                ),
            ],
            Listings = manifest.PlanText is { } text ? [("Plan", text)] : [],
        };
    }

    /// <summary>The command that repeats a study. All its plans have the same seed.</summary>
    public static string StudyCommand(Manifest manifest) =>
        $"{manifest.Program ?? "treelab"} reproduce {manifest.Study} --scale {manifest.Scale}"
        + (manifest.Experiments is [{ Seed: not 1 and var seed }, ..] ? Invariant($" --seed {seed}") : "");

    public static string? Shortfall(RunCounts counts)
    {
        (int Count, string Fate)[] fates =
        [
            (counts.Missing, "missing"),
            (counts.Failed, "failed"),
            (counts.OverTime, "over time"),
        ];
        var list = string.Join(
            ", ",
            fates.Where(fate => fate.Count > 0).Select(fate => Invariant($"{fate.Count:N0} {fate.Fate}"))
        );
        return list.Length == 0 ? null : $"Of {Numbers.Count(counts.Planned, "planned run")}: {list}.";
    }

    private static IEnumerable<string> Warnings(ResultSet results, List<RunOrigin> origins)
    {
        if (Shortfall(results.Counts) is { } shortfall)
            yield return $"{shortfall} The table of lost runs lists them.";
        if (Retries(results) is { } retries)
            yield return retries;
        var warned = results.Distinct.Where(run => run.Result is { IsFailed: false, Message: not "" }).ToList();
        foreach (var alike in warned.GroupBy(run => string.Concat(run.Result!.Message.Where(char.IsLetter))).Take(MostWarnings))
        {
            yield return $"A warning in {Numbers.Count(alike.Count(), "run")}, such as {alike.First().Plan}: "
                + alike.First().Result!.Message;
        }

        if (results.Distinct.FirstOrDefault(run => run.Plan.Solver.Unoptimised == true).Plan is { } slow)
            yield return $"{slow.Solver.Label} was compiled without optimisation, so its times are unfair to it. "
                + "Build with -c Release.";
        foreach (
            var fault in results
                .Experiments.SelectMany(e => e.Instances.SelectMany(i => BestKnown.Contradictions(i, [.. e.Solved(i)])))
                .Distinct()
        )
            yield return $"Contradiction. {fault}";
        if (origins.DistinctBy(origin => origin.Machine.Split(',')[0]).Count() > 1)
            yield return "The runs come from different processors, so their times may not be comparable.";
    }

    private static string? Retries(ResultSet results)
    {
        var counts = results
            .Distinct.Where(run => results.Retries.ContainsKey(run.Plan.Key))
            .AggregateBy(run => run.Plan.Solver.Label, 0, (sum, run) => sum + results.Retries[run.Plan.Key])
            .ToList();
        var total = counts.Sum(count => count.Value);
        return total == 0
            ? null
            : Invariant($"{total:N0} {(total == 1 ? "retry" : "retries")} of failed or over-time runs ")
                + $"({string.Join(", ", counts.Select(count => Invariant($"{count.Key}: {count.Value}")))}). "
                + "Only the last attempt counts, which flatters a solver that needed several.";
    }

    private static Table LostRuns(ResultSet results)
    {
        var table = new Table("lost-runs", "Missing, failed and over-time runs", "Solver", "Instance", "Runs", "Fate", "Cause")
        {
            KeyColumns = 2,
        };
        var groups = results
            .Experiments.SelectMany(experiment => experiment.All)
            .GroupBy(run =>
                (
                    run.Plan.Solver.Label,
                    run.Plan.Instance.Name,
                    Fate: run.Result is null ? "missing"
                    : run.Result.IsFailed ? "failed"
                    : run.Plan.Solver.IsOverTime(run.Result.Seconds) ? "over time"
                    : null
                )
            );
        foreach (var group in groups.Where(group => group.Key.Fate is not null).OrderBy(group => group.Key.Fate == "missing"))
        {
            var (plan, slowest) = group.MaxBy(run => run.Result?.Seconds ?? 0);
            var cause =
                slowest is null ? "not run yet"
                : slowest.IsFailed ? slowest.Message
                : $"up to {Numbers.Significant(slowest.Seconds, 3)} s against a limit "
                    + $"of {Numbers.Significant(plan.Solver.TimeLimit)} s";
            table.Add(group.Key.Label, group.Key.Name, group.DistinctBy(run => run.Plan.Key).Count(), group.Key.Fate!, cause);
        }

        return table;
    }

    private static Table Protocol(Manifest manifest)
    {
        var table = new Table(
            "protocol",
            "Protocol",
            "Experiment",
            "Solver",
            "Kind",
            "Instances",
            "Stand-ins",
            "Runs each",
            "Time limit (s)",
            "Iterations",
            "Build",
            "Parameters"
        )
        {
            IsDetail = true,
            KeyColumns = 2,
            Caption = "What was run. Without a limit, a solver follows its own stopping rule.",
        };
        foreach (var experiment in manifest.Experiments)
        {
            foreach (var solver in experiment.Solvers.Where(solver => solver.Blocks is null))
            {
                var instances = experiment.Instances.Where(solver.RunsOn).ToList();
                table.Add(
                    experiment.Name,
                    solver.Label,
                    solver.Command is null ? Settings.Format(solver.Origin) : "external",
                    instances.Count,
                    instances.Count(instance => instance.IsStandIn),
                    solver.Runs,
                    Cell.Significant(solver.TimeLimit),
                    Cell.Fixed(solver.Iterations, 0),
                    solver.Build,
                    string.Join(
                        ' ',
                        [.. solver.Command ?? [solver.Name!], .. solver.Settings.Select(pair => $"{pair.Key}={pair.Value}")]
                    )
                );
            }
        }

        return table;
    }
}
