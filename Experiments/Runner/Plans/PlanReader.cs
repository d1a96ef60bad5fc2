using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Reads a TOML plan. Paths in it are relative to its own folder, unless it names another.</summary>
internal static class PlanReader
{
    private static readonly string[] PlanKeys =
    [
        "problem",
        "seed",
        "runs",
        "time_limit",
        "iterations",
        "instances",
        "solvers",
        "control",
        "vary",
        "slurm",
        "folder",
    ];

    public static Plan Read(string path, Func<string, Problem> findProblem, Func<string, GraphFamily> findFamily)
    {
        var text = TextFile.ReadAllText(path);
        var root = PlanNode.Parse(path, text);
        if (root["tune"] is { } tune)
            throw tune.Error(
                "this plan has a [tune] table",
                "Give it to 'treelab tune', and then run the best.toml that it writes"
            );
        return Read(root, ProblemOf(root, findProblem), findFamily) with { Text = text };
    }

    public static Problem ProblemOf(PlanNode root, Func<string, Problem> findProblem)
    {
        var name = root.Require("problem", "problem = \"min-leaf\"");
        return name.Locate(() => findProblem(name.Text));
    }

    /// <summary>Where the plan's paths begin and its programs start.</summary>
    public static string FolderOf(PlanNode root)
    {
        var own = Path.GetDirectoryName(Path.GetFullPath(root.File))!;
        return root["folder"] is not { } given ? own
            : Directory.Exists(Path.Combine(own, given.Text)) ? Path.GetFullPath(given.Text, own)
            : throw given.Error(
                $"there is no folder '{given.Text}'",
                "Name the folder that holds the plan's graphs and programs"
            );
    }

    public static Plan Read(PlanNode root, Problem problem, Func<string, GraphFamily> findFamily)
    {
        var folder = FolderOf(root);
        root.AllowOnly([.. PlanKeys, .. problem.Options.All.Select(option => option.Key), .. PlanInstances.ReadKeys]);

        var seed = SeedOf(root) ?? 1;
        var budget = BudgetOf(root) ?? default;
        var entries = root.Require("solvers", "[[solvers]] and then name = \"fast\"");
        var isAblation = IsOneAtATime(root["vary"]);
        var solvers = PlanSolvers.Read(entries, problem, budget, folder, isAblation);
        var control =
            root["control"] is { } name ? name.Locate(() => SolverChoice.One(name.Text, [.. solvers.Select(s => s.Label)]))
            : isAblation && entries.Items.Count == 1 ? solvers[0].Label
            : null;
        var runs = (int?)root["runs"]?.Whole(1) ?? 1;
        var instances = new PlanInstances(root, problem, seed, folder, findFamily);
        var total = instances.Count * solvers.Sum(solver => (double)(solver.Runs ?? runs));
        PlanLimits.Require(root["runs"] ?? entries, total, PlanLimits.Runs, "runs", "Lower 'runs', or split the plan");
        return new Plan(problem, instances.Read(), solvers)
        {
            Seed = seed,
            Runs = runs,
            Budget = budget,
            Control = control,
            Slurm = root["slurm"] is { } slurm ? SlurmOptions.Read(slurm) : new(),
        };
    }

    public static ulong? SeedOf(PlanNode table) => (ulong?)table["seed"]?.Whole(0, long.MaxValue);

    public static Budget? BudgetOf(PlanNode table) =>
        new Budget(table["time_limit"]?.Positive(), table["iterations"]?.Whole(1, long.MaxValue)) is { IsUnlimited: false } budget
            ? budget
            : null;

    private static bool IsOneAtATime(PlanNode? vary) =>
        vary?.Text switch
        {
            null or "grid" => false,
            "one-at-a-time" => true,
            var other => throw vary.Error($"'{other}' is not a way to vary parameters", "Write \"grid\" or \"one-at-a-time\""),
        };

    /// <summary>A name with the settings that tell it from its siblings, as in <c>scatter(reference_set=5)</c>.</summary>
    public static string Qualified(string name, IEnumerable<KeyValuePair<string, string>> settings) =>
        string.Join(' ', settings.Select(pair => $"{pair.Key}={pair.Value}")) is { Length: > 0 } list ? $"{name}({list})" : name;
}
