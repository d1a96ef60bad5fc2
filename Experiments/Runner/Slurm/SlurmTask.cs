using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>What the login node tells the tasks: the plan as it saw it, and the runs that the merged store lacks.</summary>
internal static class SlurmTask
{
    public static void Assign(string pendingPath, Manifest manifest, IEnumerable<PlannedRun> pending)
    {
        AtomicFile.Write(ManifestPath(pendingPath), StoreEncoding.ToJson(manifest));
        AtomicFile.Write(pendingPath, string.Join('\n', pending.Select(run => run.Key)));
    }

    /// <summary>The keys of the runs to do. A task that sees another plan or build than was submitted fails here.</summary>
    public static HashSet<string> Wanted(string pendingPath, Manifest here, Shard? part)
    {
        var wanted = File.ReadLines(pendingPath).ToHashSet();
        var unknown = wanted.Except(here.PlannedRuns().Select(run => run.Key.ToString())).ToHashSet();
        var interpreters = here.Experiments[0].Solvers.DistinctBy(s => s.Key).ToDictionary(s => s.Key, s => s.Interpreter);
        bool IsLost(PlannedRun run) =>
            unknown.Contains(run.Key.ToString())
            || (wanted.Contains(run.Key.ToString()) && interpreters[run.Key.Solver] != run.Solver.Interpreter);
        var lost = Submitted(pendingPath).PlannedRuns().FirstOrDefault(run => IsLost(run) && part?.Holds(run) != false);
        return lost is null
            ? wanted
            : throw new InputException(
                $"This task cannot do its runs on {Environment.MachineName}: {Cause(lost, here.Experiments[0])}."
            );
    }

    public static Manifest Submitted(string pendingPath) =>
        StoreEncoding.FromJson<Manifest>(File.ReadAllText(ManifestPath(pendingPath)));

    private static string ManifestPath(string pendingPath) => Path.ChangeExtension(pendingPath, "json");

    private static string Cause(PlannedRun lost, ExperimentEntry here)
    {
        const string LeaveAlone = "Leave the plan and its files as they are while the job is queued, and repeat the command";
        var solver = here.Solvers.FirstOrDefault(entry => entry.Label == lost.Solver.Label);
        if (solver is not null && (solver.Key, solver.Interpreter) != (lost.Solver.Key, lost.Solver.Interpreter))
        {
            var remedy =
                (solver.Build, solver.Interpreter) == (lost.Solver.Build, lost.Solver.Interpreter)
                    ? LeaveAlone
                    : $"Make {solver.Command?[0] ?? "treelab"} and its files the same on all nodes, "
                        + "for example by naming a copy on the shared disk";
            return $"there, solver '{solver.Label}' {Changes.Between(lost.Solver, solver).Kind} than was submitted. {remedy}";
        }

        return
            here.Instances.FirstOrDefault(entry => entry.Name == lost.Instance.Name) is { } instance
            && instance.Key != lost.Instance.Key
            ? $"there, instance '{instance.Name}' {Changes.Between(lost.Instance, instance)} than was submitted. {LeaveAlone}"
            : $"there, the plan does not have {lost}. {LeaveAlone}";
    }
}
