using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Joins results folders. Merging again changes nothing, and a conflict leaves the target as it was.</summary>
internal static class Merger
{
    public static void Merge(
        IReadOnlyList<string> folders,
        ResultStore target,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        List<ResultStore> sources = [];
        try
        {
            foreach (var folder in folders.Where(folder => FullPath(folder) != FullPath(target.Folder)))
                sources.Add(ResultStore.OpenToRead(folder));
            var manifest = sources.Aggregate(target.Manifest, (union, source) =>
                Union(union, source.RequireManifest(), source.Folder)
            ) ?? target.RequireManifest();
            target.Database.InTransaction(() =>
            {
                foreach (var key in target.WithoutGraph(manifest).Select(instance => instance.Graph))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var graph = sources.Select(source => source.Graph(key)).FirstOrDefault(found => found is not null);
                    target.AddGraph(key, StoreEncoding.PackGraph(graph ?? sources.Append(target).First().RequireGraph(key)));
                }

                target.Save(manifest);
                foreach (var source in sources)
                    CopyRuns(source, target, manifest, warn, cancellation);
            });
        }
        finally
        {
            sources.ForEach(source => source.Dispose());
        }
    }

    /// <summary>
    /// Copies the runs that the target lacks or has only as failures. A retry replaces the attempt that it repeats.
    /// </summary>
    public static void CopyRuns(
        ResultStore source,
        ResultStore target,
        Manifest manifest,
        Action<string> warn,
        CancellationToken cancellation
    )
    {
        var planned = manifest.PlannedRuns().DistinctBy(run => run.Key).ToDictionary(run => run.Key);
        var repeated = 0;
        foreach (var attempt in source.Retried(withTrees: true))
            target.SetAside(attempt);
        var retried = target.Retried(withTrees: false).Select(run => (run.Key, run.Seconds, run.Finished)).ToHashSet();
        foreach (var run in source.Runs(withTrees: true).Where(run => !retried.Contains((run.Key, run.Seconds, run.Finished))))
        {
            cancellation.ThrowIfCancellationRequested();
            var held = target.Find(run.Key);
            if (held is null || (held.IsFailed && (!run.IsFailed || run.Finished > held.Finished)))
            {
                target.Add(run);
            }
            else if (
                !run.IsFailed
                && (held.Objective != run.Objective || !held.Tree.SequenceEqual(run.Tree))
                && planned.TryGetValue(run.Key, out var plan)
            )
            {
                if (plan.Solver.TimeLimit is null)
                {
                    var cause = Invariant(
                        $"{plan} has no time limit, yet its result ({run.Objective}) is not the tree and value already merged ({held.Objective})"
                    );
                    throw Conflict(source.Folder, cause, "Run 'treelab verify --replay' on both folders");
                }

                repeated++;
            }
        }

        // Keeping the better one would favour whichever solver happened to run twice.
        if (repeated > 0)
            warn(
                $"{source.Folder}: conflict in {Numbers.Count(repeated, "time-limited run")} "
                    + "that ran twice with different trees. The first result is kept."
            );
    }

    private static string FullPath(string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    private static InputException Conflict(
        string folder,
        string cause,
        string remedy = "Merge only folders of the same plan and build, or rename one of the two"
    ) => InputException.In(folder, $"conflict, so nothing was merged: {cause}", remedy);

    private static Manifest Union(Manifest? first, Manifest second, string folder)
    {
        if (first is null)
            return second;
        if ((first.Tuning ?? second.Tuning) is not null)
            return StoreEncoding.ToJson(first) == StoreEncoding.ToJson(second)
                ? first
                : throw Conflict(folder, "a tuning is whole in its own folder", "Run its best.toml, and merge those results");
        if ((first.Study, first.Scale) != (second.Study, second.Scale))
            throw Conflict(folder, "it holds another study or scale");
        return first with
        {
            Experiments = Join(
                first.Experiments,
                second.Experiments,
                experiment => experiment.Name,
                (a, b) => Union(a, b, folder)
            ),
            Notices = [.. first.Notices.Union(second.Notices)],
            PlanText =
                second.PlanText is null || first.PlanText?.Contains(second.PlanText, StringComparison.Ordinal) == true
                    ? first.PlanText
                    : $"{first.PlanText}\n# Merged with:\n{second.PlanText}",
        };
    }

    private static ExperimentEntry Union(ExperimentEntry first, ExperimentEntry second, string folder)
    {
        if ((first.Problem, first.Seed) != (second.Problem, second.Seed))
            throw Conflict(
                folder,
                Invariant(
                    $"it is {second.Problem} with seed {second.Seed}, and the others {first.Problem} with seed {first.Seed}"
                ),
                "Merge only folders of one plan"
            );
        return first with
        {
            Control = first.Control ?? second.Control,
            Instances = Join(
                first.Instances,
                second.Instances,
                instance => instance.Name,
                (a, b) => a.Key == b.Key ? a : throw Conflict(folder, $"its instance '{b.Name}' {Changes.Between(a, b)}")
            ),
            Solvers = Join(
                first.Solvers,
                second.Solvers,
                solver => solver.Label,
                (a, b) =>
                    a.Key == b.Key
                        ? a with
                        {
                            Runs = Math.Max(a.Runs, b.Runs),
                            Only = a.Only is null || b.Only is null ? null : [.. a.Only, .. b.Only],
                        }
                        : throw Conflict(folder, $"its solver '{b.Label}' {Changes.Between(a, b).InWords()}")
            ),
        };
    }

    private static List<T> Join<T>(IEnumerable<T> first, IEnumerable<T> second, Func<T, string> name, Func<T, T, T> combine) =>
        [.. first.Concat(second).GroupBy(name).Select(same => same.Aggregate(combine))];
}
