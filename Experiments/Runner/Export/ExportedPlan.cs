using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// A stored plan as TOML, with every instance, variant and parameter spelt out, so that it asks for the same runs.
/// </summary>
internal sealed class ExportedPlan(
    ExperimentEntry experiment,
    Problem problem,
    IReadOnlyDictionary<string, ExportedGraph> graphs,
    Action<string> warn
)
{
    public const string Heading = "# Written by treelab export. To repeat the runs: treelab run plan.toml --out results";

    public string Text()
    {
        var control = experiment.Solvers.FirstOrDefault(solver => solver.Label == experiment.Control && CanRun(solver))?.Label;
        string[] lines =
        [
            Heading,
            .. Assignments(("problem", Quote(experiment.Problem)), ("seed", experiment.Seed), ("control", Quote(control))),
            "instances = [",
            .. experiment.Instances.Select(instance => $"  {{ {string.Join(", ", Instance(instance))} }},"),
            "]",
            .. experiment.Solvers.SelectMany(Solver),
            "",
        ];
        if (experiment.Solvers.Where(solver => !CanRun(solver)).Select(solver => solver.Label).ToList() is [_, ..] own)
            warn($"These solvers belong to a C# program, so they are comments in the plan: {string.Join(", ", own)}.");
        if (
            experiment.Solvers.Any(solver =>
                solver.Command?.Any(word => word.Contains("{instance}", StringComparison.Ordinal)) == true
            )
        )
            warn("The original graph files are not stored, so {instance} has become {csv} in the plan's commands.");
        return string.Join('\n', lines);
    }

    private static IEnumerable<string> Assignments(params IEnumerable<(string Key, object? Value)> pairs) =>
        pairs.Where(pair => pair.Value is not null).Select(pair => $"{pair.Key} = {Settings.Format(pair.Value)}");

    private static string? Quote(string? text) => text is null ? null : TomlText.Quote(text);

    private static (string, object?) Setting(KeyValuePair<string, string> setting) =>
        (setting.Key, TomlText.Value(setting.Value));

    private bool CanRun(SolverEntry solver) =>
        solver.Command is not null || problem.Solvers.Any(known => known.Name == solver.Name);

    private IEnumerable<string> Instance(InstanceEntry instance) =>
        Assignments([
            ("file", Quote(graphs[instance.Graph].File)),
            ("name", Quote(instance.Name)),
            ("group", Quote(GraphNames.Family(instance))),
            .. instance.Options.Select(option =>
                Setting(instance.Shares?.ContainsKey(option.Key) == true ? new(option.Key, instance.Shares[option.Key]) : option)
            ),
            ("keep_duplicates", graphs[instance.Graph].KeepsDuplicates ? true : null),
            // The catalog gives a proved optimum again, with its proof, which a plan cannot state.
            ("reference", instance.Reference is { IsOptimal: false } known && double.IsFinite(known.Value) ? known.Value : null),
        ]);

    private IEnumerable<string> Solver(SolverEntry solver)
    {
        var command = solver.Command?.Select(argument =>
            Quote(argument.Replace("{instance}", "{csv}", StringComparison.Ordinal))
        );
        var lines = Assignments([
            ("name", Quote(solver.Name)),
            ("label", Quote(solver.Label)),
            ("command", command is null ? null : $"[{string.Join(", ", command)}]"),
            ("depends_on", solver.Files?.DependsOn is [_, ..] files ? $"[{string.Join(", ", files.Select(Quote))}]" : null),
            ("build", solver.BuildStep is { } step ? $"[{string.Join(", ", step.Select(Quote))}]" : null),
            ("anytime", solver.Anytime),
            ("runs", solver.Runs),
            ("time_limit", solver.TimeLimit),
            ("iterations", solver.Iterations),
            ("memory_limit", solver.MemoryLimit),
            .. solver.Settings.Where(setting => !PlanSolvers.CommonKeys.Contains(setting.Key)).Select(Setting),
        ]);
        return ["", .. lines.Prepend("[[solvers]]").Select(line => CanRun(solver) ? line : "# " + line)];
    }
}
