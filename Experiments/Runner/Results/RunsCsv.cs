using CsvHelper;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Writes runs.csv: a row per finished run, sorted by name so that the order of the plan does not matter.</summary>
internal static class RunsCsv
{
    public const string FileName = "runs.csv";

    private static readonly string[] Columns = (
        "instance solver run seed status objective bound seconds cpu_seconds iterations experiment vertices edges stand_in "
        + "over_time host message graph best_known gap family algorithm time_limit iteration_limit retries"
    ).Split(' ');

    public static IEnumerable<(PlannedRun Plan, StoredRun Result)> Rows(ExperimentResults experiment) =>
        experiment
            .All.Where(run => run.Result is not null)
            .OrderBy(run => run.Plan.Instance.Name, StringComparer.Ordinal)
            .ThenBy(run => run.Plan.Solver.Label, StringComparer.Ordinal)
            .Select(run => (run.Plan, run.Result!));

    public static void Write(ResultSet results, string folder, CancellationToken cancellation = default) =>
        Csv.Write(Path.Combine(folder, FileName), csv =>
        {
            string[] Keys(Func<ExperimentResults, IEnumerable<string>> keys) =>
                [.. results.Experiments.SelectMany(keys).Distinct().Order(StringComparer.Ordinal)];
            string[] options = Keys(e => e.Instances.SelectMany(instance => Options(instance).Keys)),
                parameters = Keys(e => e.Solvers.SelectMany(solver => solver.Settings.Keys)),
                metrics = Keys(e => e.All.SelectMany(run => run.Result?.Metrics.Keys ?? []));
            string[] header =
            [
                .. Columns,
                .. options.Select(key => "option_" + key),
                .. parameters.Select(key => "param_" + key),
                .. metrics.Select(key => "metric_" + key),
            ];
            csv.WriteRecord(header);
            foreach (var experiment in results.Experiments)
            {
                foreach (var rows in Rows(experiment).GroupBy(row => row.Plan.Instance.Name))
                {
                    var instance = rows.First().Plan.Instance;
                    var (best, family, given) = (
                        experiment.Best(instance)?.Value,
                        GraphNames.Family(instance),
                        Options(instance)
                    );
                    foreach (var (plan, result) in rows)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        WriteOutcome(csv, plan, result);
                        csv.WriteField(experiment.GraphName(instance));
                        csv.WriteNumber(best);
                        csv.WriteNumber(result.Objective is { } value ? BestKnown.Gap(value, best!.Value, instance.Sense) : null);
                        csv.WriteField(family);
                        csv.WriteField(plan.Solver.Name ?? plan.Solver.Label.Split('(')[0]);
                        csv.WriteNumber(plan.Solver.TimeLimit);
                        csv.WriteNumber(plan.Solver.Iterations);
                        csv.WriteNumber(results.Retries.GetValueOrDefault(plan.Key));
                        foreach (var key in options)
                            csv.WriteValue(given.GetValueOrDefault(key, ""));
                        foreach (var key in parameters)
                            csv.WriteValue(plan.Solver.Settings.GetValueOrDefault(key, ""));
                        foreach (var key in metrics)
                            csv.WriteNumber(result.Metrics.GetValueOrDefault(key, double.NaN));
                        csv.EndRecord();
                    }
                }
            }
        });

    /// <summary>The columns that identify a run in every file.</summary>
    public static void WriteKey(CsvWriter csv, PlannedRun plan)
    {
        csv.WriteField(plan.Instance.Name);
        csv.WriteField(plan.Solver.Label);
        csv.WriteNumber(plan.Key.Run);
        csv.WriteNumber(plan.Key.Seed);
    }

    private static Dictionary<string, string> Options(InstanceEntry instance) =>
        instance
            .Options.Concat(
                instance.Shares?.Select(share => KeyValuePair.Create($"{share.Key}_percent", share.Value[..^1])) ?? []
            )
            .ToDictionary();

    private static void WriteOutcome(CsvWriter csv, PlannedRun plan, StoredRun result)
    {
        WriteKey(csv, plan);
        csv.WriteField(result.StatusText);
        foreach (var number in (double?[])[result.Objective, result.Bound, result.Seconds, result.CpuSeconds, result.Iterations])
            csv.WriteNumber(number);
        csv.WriteField(plan.Experiment.Name);
        csv.WriteNumber(plan.Instance.Vertices);
        csv.WriteNumber(plan.Instance.Edges);
        csv.WriteField(plan.Instance.IsStandIn ? "true" : "false");
        csv.WriteField(plan.Solver.IsOverTime(result.Seconds) ? "true" : "false");
        csv.WriteField(result.Origin.Host);
        csv.WriteField(result.Message);
    }
}
