using TreeLab.Core;
using TreeLab.Runner;

namespace TreeLab.Benchmarks;

/// <summary>Our racing and random search, on a scenario's costs with no store in between.</summary>
internal static class Tuners
{
    private const int RunsPerRandomCandidate = 10;

    /// <summary>As in <c>treelab tune</c>, the ablation's share of the budget is not spent on the search.</summary>
    public static Settings Racing(Scenario scenario, int budget, int seed) =>
        scenario.Space.SettingsOf(new IteratedRace(scenario.Space, TrialsOf(scenario, budget, seed), (ulong)seed).Run()!.Values);

    /// <summary>The defaults and uniform draws all run the same blocks, and the least mean gap wins.</summary>
    public static Settings RandomSearch(Scenario scenario, int budget, int seed)
    {
        var (space, trials, random) = (scenario.Space, TrialsOf(scenario, budget, seed), new RandomSource((ulong)seed));
        trials.Enter(space.Defaults);
        while (trials.Candidates.Count < budget / RunsPerRandomCandidate)
            trials.Enter(space.Point(i => space.Parameters[i].At(random.NextDouble())));
        int[] blocks = [.. Enumerable.Range(0, RunsPerRandomCandidate)];
        trials.Run(trials.Candidates, blocks);
        return space.SettingsOf(trials.Candidates.MinBy(candidate => blocks.Sum(block => trials.Gap(candidate, block)))!.Values);
    }

    private static Trials TrialsOf(Scenario scenario, int budget, int seed)
    {
        int[] order = [.. Enumerable.Range(0, Scenario.TrainingInstances)];
        new RandomSource(StableHash.Number($"order {seed}")).Shuffle<int>(order);
        double Cost((Candidate Candidate, int Block) run) =>
            scenario.Cost(
                scenario.Space.SettingsOf(run.Candidate.Values),
                order[run.Block % order.Length],
                StableHash.Number($"{seed} {run.Block}")
            );
        return new(budget, order.Length, batch => [.. batch.Select(Cost)]);
    }
}
