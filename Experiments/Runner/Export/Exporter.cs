using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>
/// Writes a store as plain files: the runs with their traces and trees, the graphs, and a plan that runs on them.
/// </summary>
internal static class Exporter
{
    public const string PlanName = "plan.toml";

    public static void Write(ResultStore store, string folder, Func<string, Problem> findProblem, Action<string> warn)
    {
        var planPath = Path.Combine(folder, PlanName);
        if (File.Exists(planPath) && !File.ReadLines(planPath).Take(1).Contains(ExportedPlan.Heading))
            throw InputException.In(planPath, "this plan was not exported, and would be overwritten", "Choose another --out");
        var results = ResultSet.Load(store);
        var graphs = ExportedGraph.WriteAll(results, store, folder, warn);
        RunsCsv.Write(results, folder);
        WriteTraces(results, Path.Combine(folder, "traces.csv"));
        WriteTrees(results, store, Path.Combine(folder, "trees.csv"));
        if (results.Manifest.Study is not null)
        {
            warn($"A study has no {PlanName}. '{Provenance.StudyCommand(results.Manifest)}' repeats it.");
            return;
        }

        var experiment = results.Manifest.Experiments[0];
        AtomicFile.Write(planPath, new ExportedPlan(experiment, findProblem(experiment.Problem), graphs, warn).Text());
        var lacking = experiment
            .Solvers.Where(solver => solver.Command is not null)
            .SelectMany(solver => solver.Files?.CopyTo(folder) ?? [$"the files of '{string.Join(' ', solver.Command!)}'"])
            .Distinct()
            .ToList();
        if (lacking.Count > 0)
            warn(
                "These could not be copied as they were when they ran, "
                    + $"so put them beside the plan: {string.Join(", ", lacking)}."
            );
    }

    private static void WriteTraces(ResultSet results, string path) => Csv.Write(path, csv =>
        {
            csv.WriteRecord("instance", "solver", "run", "seed", "experiment", "seconds", "iteration", "objective");
            foreach (var (plan, result) in results.Experiments.SelectMany(RunsCsv.Rows))
            {
                foreach (var point in result.Trace)
                {
                    RunsCsv.WriteKey(csv, plan);
                    csv.WriteField(plan.Experiment.Name);
                    csv.WriteNumber(point.Seconds);
                    csv.WriteNumber(point.Iteration);
                    csv.WriteNumber(point.Objective);
                    csv.EndRecord();
                }
            }
        });

    // Trees are read one at a time, since all of them together may not fit in memory.
    private static void WriteTrees(ResultSet results, ResultStore store, string path) => Csv.Write(path, csv =>
        {
            csv.WriteRecord("instance", "solver", "run", "seed", "experiment", "u", "v", "edge");
            foreach (var rows in results.Experiments.SelectMany(RunsCsv.Rows).GroupBy(row => row.Plan.Instance.Graph))
            {
                var data = store.RequireGraph(rows.Key);
                foreach (var (plan, _) in rows.Where(row => !row.Result.IsFailed))
                {
                    foreach (var edge in store.Find(plan.Key)!.Tree)
                    {
                        RunsCsv.WriteKey(csv, plan);
                        csv.WriteField(plan.Experiment.Name);
                        csv.WriteValue(data.Label(data.Graph.Tails[edge]));
                        csv.WriteValue(data.Label(data.Graph.Heads[edge]));
                        csv.WriteNumber(edge + 1);
                        csv.EndRecord();
                    }
                }
            }
        });
}
