using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>
/// Writes a store as plain files: the runs with their traces and trees, the graphs, and a plan that runs on them.
/// </summary>
internal static class Exporter
{
    public const string PlanName = "plan.toml";

    public static void Write(
        ResultStore store,
        string folder,
        Func<string, Problem> findProblem,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var planPath = Path.Combine(folder, PlanName);
        if (File.Exists(planPath) && !File.ReadLines(planPath).Take(1).Contains(ExportedPlan.Heading))
            throw InputException.In(planPath, "this plan was not exported, and would be overwritten", "Choose another --out");
        if (File.Exists(folder))
            throw InputException.In(folder, "this is a file, not a folder", "Choose another --out");
        store.Database.Cancellation = cancellation;
        var results = ResultSet.Load(store);
        var graphs = WriteData(results, store, folder, warn, cancellation);
        if (results.Manifest.Study is not null)
        {
            warn($"A study has no {PlanName}. '{Provenance.StudyCommand(results.Manifest)}' repeats it.");
            return;
        }

        var experiment = results.Manifest.Tuning?.Finalists(results.Manifest.Experiments[0]) ?? results.Manifest.Experiments[0];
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

    // Written aside and then moved, so that an interrupt or a full disk leaves no mixture of two exports.
    private static Dictionary<string, ExportedGraph> WriteData(
        ResultSet results,
        ResultStore store,
        string folder,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        using var aside = ScratchSpace.In(NearestFolder(Path.GetFullPath(folder)));
        try
        {
            Directory.CreateDirectory(aside.Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.In(folder, "this is not a folder that can be written to", "Choose another --out");
        }

        var graphs = ExportedGraph.WriteAll(results, store, aside.Path, warn);
        RunsCsv.Write(results, aside.Path, cancellation);
        WriteTraces(results, Path.Combine(aside.Path, "traces.csv"));
        WriteTrees(results, store, Path.Combine(aside.Path, "trees.csv"));
        cancellation.ThrowIfCancellationRequested();
        foreach (var file in Directory.GetFiles(aside.Path, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(folder, Path.GetRelativePath(aside.Path, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            if (new FileInfo(target).LinkTarget is null)
                File.Move(file, target, overwrite: true);
            else
                AtomicFile.Write(target, stream => stream.Write(File.ReadAllBytes(file)));
        }

        return graphs;
    }

    private static string NearestFolder(string path) =>
        Directory.Exists(path) || Path.GetDirectoryName(path) is not { } parent ? path : NearestFolder(parent);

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
