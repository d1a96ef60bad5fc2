using TreeLab.Core;
using TreeLab.Statistics;

namespace TreeLab.Benchmarks;

/// <summary>Our racing beside irace and random search, judged on test instances. No figure depends on the machine's load.</summary>
internal sealed class TuningQualityTargets : TargetSuite
{
    private const double Level = 0.05;

    public override string Name => "tuning";

    public override IEnumerable<TargetResult> Measure(bool dry)
    {
        Scenario[] scenarios =
        [
            SolverScenario.AntColony,
            SolverScenario.Memetic,
            SolverScenario.Annealing,
            NoisyFunction.Bowl,
            NoisyFunction.Valley,
        ];
        return (dry ? [scenarios[2], scenarios[3]] : scenarios).SelectMany(scenario =>
            Compare(scenario, dry ? 300 : 1000, dry ? 1 : 10)
        );
    }

    private static TargetResult[] Compare(Scenario scenario, int budget, int seeds)
    {
        Func<int, Settings>[] tuners =
        [
            seed => Tuners.Racing(scenario, budget, seed),
            seed => Tuners.Racing(scenario, budget / 2, seed),
            seed => Irace.Tune(scenario, budget, seed),
            seed => Tuners.RandomSearch(scenario, budget, seed),
        ];
        List<Settings> winners = [.. tuners.SelectMany(tuner => Enumerable.Range(1, seeds).Select(tuner))];
        var gaps = scenario.Test([.. winners, scenario.Space.SettingsOf(scenario.Space.Defaults)]).Chunk(seeds).ToList();
        var (ours, half, irace, random, defaults) = (gaps[0], gaps[1], gaps[2], gaps[3], gaps[4][0]);
        return
        [
            new($"{scenario.Name}: not worse than irace at {budget:N0} runs", Versus(ours, irace), !Beats(irace, ours)),
            new($"{scenario.Name}: nor with half the runs", Versus(half, irace), !Beats(irace, half)),
            new(
                $"{scenario.Name}: better than random search if irace is",
                $"{Versus(ours, random)}; irace {Versus(irace, random)}",
                Beats(ours, random) || !Beats(irace, random)
            ),
            new(
                $"{scenario.Name}: better than the defaults with every seed",
                $"{ours.Count(gap => gap < defaults)} of {seeds} seeds are below {defaults:F2}%; the first has {winners[0]}",
                ours.All(gap => gap < defaults)
            ),
        ];
    }

    private static string Versus(double[] a, double[] b) =>
        $"{a.Average():F2}% against {b.Average():F2}%, p = {RankTests.MannWhitney(a, b).P:G2}";

    private static bool Beats(double[] a, double[] b) =>
        RankTests.MannWhitney(a, b).P < Level && a.Sum(x => b.Sum(y => Math.Sign(y - x))) > 0;
}
