using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Takes the ranges and the <c>[tune]</c> table out of a plan, and reads the rest as any plan is read.</summary>
internal static class TuningPlanReader
{
    private const long TestSeedOffset = 1000;

    public static TuningPlan Read(string path, Func<string, Problem> findProblem, Func<string, GraphFamily> findFamily)
    {
        var text = TextFile.ReadAllText(path);
        var root = PlanNode.Parse(path, text);
        var tune = root.Require("tune", "[tune] and then budget = 2000");
        tune.AllowOnly(["budget", "test"]);
        if (root["vary"] is { } vary)
            throw vary.Error("'vary' has no meaning in a tuning, where a list is a choice", "Remove it");

        var problem = PlanReader.ProblemOf(root, findProblem);
        var entries = root.Require("solvers", "[[solvers]] and then name = \"fast\"");
        List<(PlanNode Plain, ParameterSpace? Space)> solvers =
        [
            .. entries.Items.Select(item => SpaceReader.Read(item, problem)),
        ];
        if (solvers.Select(solver => solver.Space).OfType<ParameterSpace>().ToList() is not [_, ..] tuned)
            throw entries.Error(
                "no solver has a parameter to tune",
                "Give one a range, as in moves = { min = 5, max = 500 }, or a list of choices"
            );
        var budget = BudgetOf(tune.Require("budget", "budget = 2000"), tuned);

        var plain = root.With("tune", null).With("control", null).With("solvers", solvers.ConvertAll(solver => solver.Plain));
        var training = PlanReader.Read(plain, problem, findFamily) with { Name = TuningPlan.TrainingName, Text = text };
        var spaces = training
            .Solvers.Zip(solvers)
            .Where(pair => pair.Second.Space is not null)
            .ToDictionary(pair => pair.First.Label, pair => pair.Second.Space!);
        if (tune["test"] is not { } given)
            return new(budget, training, null, spaces, root);

        var instances = given with { Value = WithOwnSeeds(given, root["instances"]!, training.Seed) };
        var test = PlanReader.Read(plain.With("instances", instances), problem, findFamily) with { Name = TuningPlan.TestName };
        var labels = TestLabels(training, spaces, entries);
        return new(budget, training, test, spaces, root.With("tune", tune.With("test", instances)))
        {
            Control = root["control"] is { } name ? name.Locate(() => SolverChoice.One(name.Text, labels)) : null,
        };
    }

    private static int BudgetOf(PlanNode node, List<ParameterSpace> spaces)
    {
        var largest = spaces.MaxBy(space => space.Count)!;
        var (runs, least, most) = (node.Number(), IteratedRace.LeastBudget(largest), PlanLimits.TuningRuns / spaces.Count);
        PlanLimits.Require(
            node,
            runs * spaces.Count,
            PlanLimits.TuningRuns,
            "tuning runs",
            Invariant($"Write budget = {most} or less")
        );
        return runs < least
            ? throw node.Error(
                Invariant($"a budget of {runs} is too small for one race over {Numbers.Count(largest.Count, "parameter")}"),
                Invariant($"Write budget = {least} or more")
            )
            : (int)node.Whole(least, most);
    }

    // With the plan's seed, a family would draw the training graphs again.
    private static List<PlanNode> WithOwnSeeds(PlanNode test, PlanNode training, ulong planSeed)
    {
        static bool IsFamily(PlanNode entry) => entry.IsTable && entry["family"] is not null;
        var taken = training.Items.Concat(test.Items).Where(IsFamily).Select(PlanReader.SeedOf).ToHashSet();
        var seed = planSeed;
        do
        {
            seed = (seed + TestSeedOffset) & long.MaxValue;
        } while (taken.Contains(seed));
        return [.. test.Items.Select(entry => IsFamily(entry) && entry["seed"] is null ? entry.With("seed", (long)seed) : entry)];
    }

    private static List<string> TestLabels(Plan plan, Dictionary<string, ParameterSpace> spaces, PlanNode entries)
    {
        List<string> labels =
        [
            .. plan.Solvers.Select(solver => solver.Label).Except(spaces.Keys),
            .. spaces.Keys.Select(TuningPlan.TunedLabel),
            .. spaces.Keys.Select(TuningPlan.DefaultLabel),
        ];
        return labels.CountBy(label => label).FirstOrDefault(uses => uses.Value > 1).Key is { } repeated
            ? throw entries.Error($"two solvers of the test would be labelled '{repeated}'", "Give one of them another label")
            : labels;
    }
}
