using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Writes best.toml: the user's plan with the winners' values in place of the ranges, on the test instances.</summary>
internal static class BestPlan
{
    public const string FileName = "best.toml";

    /// <summary>A tuned solver that has no winner is left out.</summary>
    public static string Text(TuningPlan plan, Func<string, Settings?> winnerOf)
    {
        var instances = plan.Root["tune"]!["test"] ?? plan.Root["instances"]!;
        var needsFolder =
            plan.Training.Solvers.Any(solver => solver.Command is not null)
            || instances.Items.Any(entry => !entry.IsTable || entry["family"] is null);
        var top = plan.Root.With("folder", needsFolder ? PlanReader.FolderOf(plan.Root) : null);
        string[] lines =
        [
            "# Written by treelab tune. To run it: treelab run best.toml --out results",
            .. Assignments(top.Entries.Where(entry => entry.Key is not ("tune" or "control" or "instances" or "solvers"))),
            "",
            plan.Test is null ? "# The training instances, which flatter the tuned values." : "# The test instances.",
            "instances = [",
            .. instances.Items.Select(entry => $"  {Inline(entry)},"),
            "]",
            .. plan.Root["solvers"]!
                .Items.Zip(plan.Training.Solvers, (entry, solver) => Solver(entry, solver.Label))
                .SelectMany(part => part),
            "",
        ];
        return string.Join('\n', lines);

        IEnumerable<string> Solver(PlanNode entry, string label)
        {
            if (!plan.Spaces.ContainsKey(label))
                return ["", "[[solvers]]", .. entry.IsTable ? Assignments(entry.Entries) : [$"name = {Inline(entry)}"]];
            if (winnerOf(label) is not { } best)
                return [];
            var kept = entry
                .With("label", TuningPlan.TunedLabel(label))
                .Entries.Where(pair => !best.Values.ContainsKey(pair.Key));
            return
            [
                "",
                "[[solvers]]",
                .. Assignments(kept),
                .. best.Values.Select(pair => $"{pair.Key} = {TomlText.Value(pair.Value)}"),
            ];
        }
    }

    private static IEnumerable<string> Assignments(IEnumerable<KeyValuePair<string, PlanNode>> entries) =>
        entries.Select(entry => $"{entry.Key} = {Inline(entry.Value)}");

    private static string Inline(PlanNode node) =>
        node.Value switch
        {
            string text => TomlText.Quote(text),
            List<PlanNode> items => $"[{string.Join(", ", items.Select(Inline))}]",
            _ when node.IsTable => $"{{ {string.Join(", ", Assignments(node.Entries))} }}",
            double real when !double.IsFinite(real) => TomlText.Quote(Settings.Format(real)),
            var other => Settings.Format(other),
        };
}
