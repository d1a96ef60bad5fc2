using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Benchmarks;

/// <summary>
/// One of our solvers on small graphs of five sizes. Its iterations are set so that every candidate builds or tries about as many
/// trees, since otherwise the largest population would win and there would be little to tune.
/// </summary>
internal sealed class SolverScenario(
    string problem,
    string solver,
    string family,
    Func<int, (Settings Graph, Settings Options)> ofSize,
    Func<Settings, double> iterations,
    params IReadOnlyList<TunedParameter> parameters
) : Scenario($"{problem}, `{solver}`", parameters)
{
    private const int TestInstances = 100;

    private readonly Dictionary<int, ProblemInstance> instances = [];

    /// <summary>40 ants a run. Each iteration also has a tabu search, so small colonies get more time.</summary>
    public static SolverScenario AntColony =>
        new(
            "k-tree",
            "aco",
            "grid",
            size => (Settings.Of(("width", 10 + size), ("height", 12)), Settings.Of(("edges", 30 + (3 * size)))),
            settings => 40 / Number(settings, "ants"),
            Whole("ants", 5, 1, 20, log: true),
            Real("greediness", 0.8, 0, 1),
            Real("learning_rate", 0.1, 0.01, 1, log: true)
        );

    /// <summary>120 trees a run, the first population included.</summary>
    public static SolverScenario Memetic =>
        new(
            "min-leaf",
            "memetic",
            "type2",
            size => (Settings.Of(("vertices", 80 + (10 * size))), Settings.None),
            settings => 120 - Number(settings, "population"),
            Whole("population", 100, 2, 100, log: true),
            Whole("tournament", 2, 2, 10),
            Whole("replacement", 4, 1, 10),
            Real("mutation_rate", 0.3, 0, 1),
            Whole("chain_reward", 4, 0, 10),
            Whole("chain_penalty", 1, 0, 10),
            Whole("branch_reward", 1, 0, 10),
            Real("branch_penalty", 0.25, 0, 1)
        );

    /// <summary>At most 10,000 proposals a run, which is about what the defaults take.</summary>
    public static SolverScenario Annealing =>
        new(
            "robust",
            "annealing",
            "interval-complete",
            size => (Settings.Of(("vertices", 14 + size)), Settings.None),
            settings =>
                10_000 / Number(settings, "moves") / (settings.Values["rule"] == "accepted" ? Number(settings, "attempts") : 1),
            OneOf("rule", "best-of", "accepted"),
            Whole("attempts", 100, 1, 100, log: true) with
            {
                When = [new(0, rule => rule == "accepted")],
            },
            Whole("moves", 30, 2, 100, log: true),
            Real("heat", 100, 0.001, 100, log: true),
            Real("cooling", 0.95, 0.8, 0.999),
            OneOf("double_flip", "false", "true"),
            OneOf("start", "all-edges", "random")
        );

    public override double Cost(Settings settings, int instance, ulong seed)
    {
        if (!instances.TryGetValue(instance, out var made))
        {
            var (graph, options) = ofSize(instance % 5);
            made = instances[instance] = Lab.Problem(problem)
                .CreateInstance(Lab.Family(family).Generate(graph, (ulong)instance), options);
        }

        var budget = new Budget(Iterations: Math.Max(1, (long)iterations(settings)));
        return Lab.Problem(problem).Solver(solver).Solve(made, seed, budget, settings).Objective;
    }

    public override double[] Test(IReadOnlyList<Settings> all)
    {
        var gaps = new double[all.Count];
        foreach (var instance in Enumerable.Range(TrainingInstances, TestInstances))
        {
            double[] costs = [.. all.Select(settings => Cost(settings, instance, (ulong)instance))];
            for (var i = 0; i < gaps.Length; i++)
                gaps[i] += BestKnown.Gap(costs[i], costs.Min(), ObjectiveSense.Minimise) / TestInstances;
        }

        return gaps;
    }
}
