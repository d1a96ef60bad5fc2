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
        if (unknown.Count == 0)
            return wanted;
        var lost = Submitted(pendingPath)
            .PlannedRuns()
            .FirstOrDefault(run => unknown.Contains(run.Key.ToString()) && part?.Holds(run) != false);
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
        if (solver is not null && solver.Key != lost.Solver.Key)
        {
            var remedy =
                solver.Build == lost.Solver.Build
                    ? LeaveAlone
                    : $"Make {solver.Command?[0] ?? "treelab"} and its files the same on all nodes, "
                        + "for example by naming a copy on the shared disk";
            return $"there, solver '{solver.Label}' {Changes.Between(lost.Solver, solver)} than was submitted. {remedy}";
        }

        return
            here.Instances.FirstOrDefault(entry => entry.Name == lost.Instance.Name) is { } instance
            && instance.Key != lost.Instance.Key
            ? $"there, instance '{instance.Name}' {Changes.Between(lost.Instance, instance)} than was submitted. {LeaveAlone}"
            : $"there, the plan does not have {lost}. {LeaveAlone}";
    }
}
