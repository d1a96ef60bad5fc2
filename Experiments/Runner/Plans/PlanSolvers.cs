using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// Expands the <c>solvers</c> of a plan: one variant per combination of parameter values, or per single change.
/// </summary>
internal static class PlanSolvers
{
    public static readonly string[] CommonKeys = ["label", "runs", "time_limit", "iterations", "version"];
    private static readonly string[] CommandKeys = ["command", "memory_limit", "depends_on"];

    // A command that has one of these as a placeholder keeps it as its own key, as it did before they had a meaning.
    private static readonly string[] LaterKeys = ["anytime", "build"];

    public static List<PlanSolver> Read(PlanNode list, Problem problem, Budget planBudget, string folder, bool oneAtATime)
    {
        List<PlanSolver> solvers = [];
        HashSet<string> labels = [];
        foreach (var item in list.Items)
        {
            var table =
                item.Value is string
                    ? item with
                    {
                        Value = new Dictionary<string, PlanNode> { ["name"] = item with { Key = "name" } },
                    }
                    : item;
            var budget = PlanReader.BudgetOf(table);
            var variants = table["command"] is { } command
                ? External(table, command, problem, budget ?? planBudget, folder, oneAtATime)
                : BuiltIn(table, problem, oneAtATime);
            foreach (var solver in variants)
            {
                if (!labels.Add(solver.Label))
                    throw table.Error($"two solvers are labelled '{solver.Label}'", "Give one of them another label");
                solvers.Add(
                    solver with
                    {
                        Budget = budget,
                        Runs = (int?)table["runs"]?.Whole(1),
                        Version = table["version"]?.Text,
                    }
                );
            }

            PlanLimits.Require(table, solvers.Count, PlanLimits.Variants, "solver variants", "Split the plan");
        }

        return solvers;
    }

    /// <summary>What an entry runs, and the keys that are its parameters. An external program has no definition.</summary>
    public static (string Name, SolverDefinition? Definition, string[] Keys) Describe(PlanNode table, Problem problem)
    {
        if (table["command"] is { } list)
        {
            var command = new ExternalCommand(Words(list), "");
            string[] keys = [.. command.Placeholders.Except([.. Given(problem), .. CommonKeys, .. CommandKeys])];
            return (Path.GetFileName(command.Arguments[0]), null, keys);
        }

        var name = table.Require("name", "name = \"fast\", or give a command", orElse: "command");
        var definition = name.Locate(() => problem.Solver(name.Text));
        return (name.Text, definition, [.. definition.Parameters.All.Select(parameter => parameter.Key).Except(CommonKeys)]);
    }

    public static void RequireKnownKeys(PlanNode table, string[] parameters) =>
        table.AllowOnly(
            table["command"] is null
                ? ["name", .. CommonKeys, .. parameters]
                : [.. CommonKeys, .. CommandKeys, .. LaterKeys.Union(parameters)]
        );

    private static string[] Given(Problem problem) =>
        [.. ExternalCommand.StandardPlaceholders, .. problem.Options.All.Select(option => option.Key)];

    private static IEnumerable<PlanSolver> BuiltIn(PlanNode table, Problem problem, bool oneAtATime)
    {
        var (name, definition, keys) = Describe(table, problem);
        RequireKnownKeys(table, keys);
        return table
            .Grid(keys, definition!.Parameters, oneAtATime, PlanLimits.Variants)
            .Select(settings => new PlanSolver(definition, Label(table, name, settings)) { Settings = settings });
    }

    private static IEnumerable<PlanSolver> External(
        PlanNode table,
        PlanNode list,
        Problem problem,
        Budget budget,
        string folder,
        bool oneAtATime
    )
    {
        var command = CommandOf(table, list, folder);
        var (name, _, keys) = Describe(table, problem);
        var given = Given(problem);
        RequireKnownKeys(table, keys);
        if (
            command.RequiredPlaceholders.FirstOrDefault(key =>
                !given.Contains(key) && !(keys.Contains(key) && table[key] is not null)
            ) is
            { } unknown
        )
            throw list.Error(
                $"nothing fills {{{unknown}}}",
                NearestName.Hint(unknown, given) + $"Give the solver a key '{unknown}', or use one of: {string.Join(", ", given)}"
            );
        foreach (
            var (key, isSet) in ((string, bool)[])
                [("time_limit", budget.Seconds is not null), ("iterations", budget.Iterations is not null)]
        )
        {
            if (!isSet && command.Placeholders.Contains(key))
                throw list.Error(
                    $"the command uses {{{key}}}, but the plan has none",
                    $"Add {key} = ... to the plan or the solver"
                );
        }

        return table
            .Grid(keys, null, oneAtATime, PlanLimits.Variants)
            .Select(settings => new PlanSolver(command, Label(table, name, settings)) { Settings = settings });
    }

    private static ExternalCommand CommandOf(PlanNode table, PlanNode list, string folder)
    {
        var command = new ExternalCommand(Words(list), folder)
        {
            MemoryLimit = table["memory_limit"]?.Positive(),
            Dependencies = [.. table["depends_on"]?.Items.SelectMany(pattern => Glob.Files(pattern, folder)) ?? []],
        };
        PlanNode? Later(string key) => command.Placeholders.Contains(key) ? null : table[key];
        var build = Later("build");
        if (build is null)
            list.Locate(command.FindProgram);
        else if (command.Dependencies.Count == 0)
            throw build.Error("'build' does not say which files are the sources", "Add depends_on = [\"*.cpp\"] or the like");
        return command with { IsAnytime = Later("anytime")?.Flag ?? false, BuildStep = build is null ? null : Words(build) };
    }

    private static string[] Words(PlanNode list) =>
        list.Value is string
            ? throw list.Error(
                $"'{list.Key}' is one string, and no shell is used to split it",
                "Write a list, as in [\"./mine\", \"{instance}\"]"
            )
            : [.. list.Items.Select(item => Settings.Format(item.Scalar))];

    // A label stands for the fixed settings; those that vary are always shown.
    private static string Label(PlanNode table, string name, Settings settings) =>
        table["label"] is not { } label ? PlanReader.Qualified(name, settings.Values)
        : string.IsNullOrWhiteSpace(label.Text) ? throw label.Error("the label is empty", "Give the solver a name for the tables")
        : PlanReader.Qualified(label.Text, settings.Values.Where(pair => table[pair.Key]?.Value is List<PlanNode>));
}
