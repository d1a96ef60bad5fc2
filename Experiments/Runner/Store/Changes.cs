using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Says in words why stored runs no longer belong to a name.</summary>
internal static class Changes
{
    private const int MostNamed = 5;

    public static IEnumerable<string> Between(Manifest before, Manifest now) =>
        Pairwise(before, now, Changed) is [_, ..] changes
            ? [$"Changed since the stored runs: {Some(changes)}. The old runs stay in the store, but are not used."]
            : [];

    /// <summary>How many of the store's runs the plan does not use, and why; null if it uses all.</summary>
    public static string? Stale(ResultStore store, Manifest now)
    {
        var stale = store.Succeeded();
        stale.ExceptWith(now.PlannedRuns().Select(run => run.Key));
        if (stale.Count == 0 || store.Manifest is not { } before)
            return null;
        List<string> causes = [.. Pairwise(before, now, Changed), .. Pairwise(before, now, Removed)];
        var count = stale.Count;
        stale.ExceptWith(before.PlannedRuns().Select(run => run.Key));
        if (stale.Count > 0)
            causes.Add($"an earlier version of the plan left {Numbers.Count(stale.Count, "run")}");
        return $"{Numbers.Count(count, "stored run")} {(count == 1 ? "is" : "are")} stale, "
            + $"and will be kept but not used: {Some(causes)}.";
    }

    public static string Between(InstanceEntry before, InstanceEntry now) =>
        before.Graph != now.Graph ? "has another graph" : "has other options";

    public static (string Kind, string Detail) Between(SolverEntry before, SolverEntry now) => Differences(before, now)[0];

    public static string InWords(this (string Kind, string Detail) difference) => $"{difference.Kind} ({difference.Detail})";

    private static List<string> Pairwise(
        Manifest before,
        Manifest now,
        Func<ExperimentEntry, ExperimentEntry, IEnumerable<string>> describe
    ) => [.. before.Experiments.Join(now.Experiments, e => e.Name, e => e.Name, describe).SelectMany(list => list).Distinct()];

    private static string Some(List<string> items, string separator = "; ") =>
        string.Join(separator, items.Take(MostNamed))
        + (items.Count > MostNamed ? Invariant($"{separator}and {items.Count - MostNamed} more") : "");

    private static IEnumerable<string> Changed(ExperimentEntry before, ExperimentEntry now)
    {
        if (before.Problem != now.Problem)
        {
            yield return $"the problem was {before.Problem}, now {now.Problem}";
            yield break;
        }

        if (before.Seed != now.Seed)
            yield return Invariant($"the seed was {before.Seed}, now {now.Seed}");
        foreach (var (a, b) in before.Solvers.Join(now.Solvers, s => s.Label, s => s.Label, (a, b) => (a, b)))
        {
            if (a.Key != b.Key)
                yield return $"solver '{b.Label}' " + string.Join(" and ", Differences(a, b).Select(InWords));
        }

        foreach (var (a, b) in before.Instances.Join(now.Instances, i => i.Name, i => i.Name, (a, b) => (a, b)))
        {
            if (a.Key != b.Key)
                yield return $"instance '{b.Name}' {Between(a, b)}"
                    + (a.Graph == b.Graph ? $" ({Values(a.Options, b.Options)})" : "");
        }
    }

    private static IEnumerable<string> Removed(ExperimentEntry before, ExperimentEntry now) =>
        [
            .. before
                .Solvers.ExceptBy(now.Solvers.Select(s => s.Label), s => s.Label)
                .ExceptBy(now.Solvers.Select(s => s.Key), s => s.Key)
                .Select(solver => $"solver '{solver.Label}' is no longer in the plan"),
            .. before
                .Solvers.Join(now.Solvers, s => s.Key, s => s.Key, (a, b) => (a, b))
                .Where(pair => pair.a.Runs > pair.b.Runs)
                .Select(pair => Invariant($"solver '{pair.b.Label}' had {pair.a.Runs} runs, now {pair.b.Runs}")),
            .. before
                .Instances.ExceptBy(now.Instances.Select(i => i.Name), i => i.Name)
                .ExceptBy(now.Instances.Select(i => i.Key), i => i.Key)
                .Select(instance => $"instance '{instance.Name}' is no longer in the plan"),
        ];

    private static List<(string Kind, string Detail)> Differences(SolverEntry before, SolverEntry now)
    {
        static string Program(SolverEntry solver) => solver.Name ?? string.Join(' ', solver.Command ?? []);
        var isSameProgram = before.Name == now.Name && (before.Command ?? []).SequenceEqual(now.Command ?? []);
        List<(string Kind, string Detail)> found =
        [
            ("has other limits", Values(Limits(before), Limits(now))),
            ("is another program", isSameProgram ? "" : $"it was '{Program(before)}'"),
            ("has other parameters", isSameProgram ? Values(before.Settings, now.Settings) : ""),
        ];
        found.RemoveAll(difference => difference.Detail.Length == 0);
        if (found.Count == 0 || (isSameProgram && before.Build != now.Build))
            found.Add(("is another build", Files(before, now)));
        return found;
    }

    private static Dictionary<string, string> Limits(SolverEntry solver) =>
        new (string Key, object? Value)[]
        {
            ("time_limit", solver.TimeLimit),
            ("iterations", solver.Iterations),
            ("memory_limit", solver.MemoryLimit),
            ("anytime", solver.Anytime),
        }
            .Where(limit => limit.Value is not null)
            .ToDictionary(limit => limit.Key, limit => Settings.Format(limit.Value));

    private static IEnumerable<string> DifferingKeys(Dictionary<string, string> before, Dictionary<string, string> now) =>
        before.Keys.Union(now.Keys).Where(key => before.GetValueOrDefault(key) != now.GetValueOrDefault(key));

    private static string Values(Dictionary<string, string> before, Dictionary<string, string> now) =>
        Some([.. DifferingKeys(before, now).Select(key => $"{key} was {Value(before, key)}, now {Value(now, key)}")]);

    private static string Value(Dictionary<string, string> values, string key) => values.GetValueOrDefault(key, "unset");

    private static string Files(SolverEntry before, SolverEntry now) =>
        (before.Files?.Hashes ?? before.Sources, now.Files?.Hashes ?? now.Sources) is ({ } a, { } b)
        && DifferingKeys(a, b).ToList() is [_, ..] files
            ? $"{Some(files, ", ")} changed"
            : $"its {(now.Command is null ? "code" : "program, files")} or version changed from {before.Build} to {now.Build}";
}
