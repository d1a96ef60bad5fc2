namespace TreeLab.Runner;

/// <summary>
/// The first release made a script's interpreter part of its build. Runs stored under such a build stay in use for as long as
/// script and interpreter stay the same.
/// </summary>
internal static class FormerBuilds
{
    public static Plan Keep(Plan plan, Func<Manifest?> stored)
    {
        var builds = new Lazy<HashSet<string>>(() =>
            [.. stored()?.Experiments.SelectMany(e => e.Solvers).Select(s => s.Build) ?? []]
        );
        Dictionary<ExternalCommand, string> former = [];
        return plan with { Solvers = [.. plan.Solvers.Select(s => s with { Version = s.Version ?? Stored(s) })] };

        string? Stored(PlanSolver solver)
        {
            if (solver.Command is not { IsScript: true, BuildStep: null } command || builds.Value.Count == 0)
                return null;
            if (!former.TryGetValue(command, out var build))
                former[command] = build = command.BuildWithProgram();
            return builds.Value.Contains(build) ? build : null;
        }
    }
}
