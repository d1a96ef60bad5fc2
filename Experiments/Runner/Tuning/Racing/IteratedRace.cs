using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>How one race ended.</summary>
/// <param name="Runs">The runs of the tuning so far.</param>
/// <param name="Candidates">The candidates so far.</param>
/// <param name="Blocks">The blocks that its elites have run.</param>
/// <param name="Elites">The numbers of the candidates that go on, best first.</param>
internal sealed record RaceResult(int Runs, int Candidates, int Blocks, IReadOnlyList<int> Elites);

/// <summary>
/// Iterated racing, after López-Ibáñez, Dubois-Lacoste, Pérez Cáceres, Birattari and Stützle (2016): draw candidates near the
/// elites, race them, keep the best as elites, and draw more narrowly. Its decisions follow from the seed and the costs alone.
/// </summary>
internal sealed class IteratedRace(ParameterSpace space, Trials trials, ulong seed)
{
    private const int Elites = 3,
        PlannedRaces = 13,
        SmallestRace = 20,
        FewestBlocks = 4;

    private readonly int budget = trials.Budget - Ablation.Reserve(space, trials.Budget);
    private readonly RandomSource random = new(seed);
    private readonly List<RaceResult> races = [];

    public IReadOnlyList<RaceResult> Races => races;

    // Every elite has run all the blocks so far.
    private int Blocks => races is [.., var last] ? last.Blocks : 0;

    /// <summary>Enough for one race with more candidates than parameters, and for the ablation.</summary>
    public static int LeastBudget(ParameterSpace space) => 10 * (space.Count + 2);

    /// <summary>The winner, or null if no run gave a tree. <paramref name="raced"/> is called after each race.</summary>
    public Candidate? Run(Action? raced = null)
    {
        var sampler = new Sampler(space, trials, random);
        List<Candidate> elites = [trials.Enter(space.Defaults)];
        while (NextShape(elites.Count) is var shape && shape.Blocks > Blocks)
        {
            var known = trials.Candidates.Count;
            var newcomers = sampler.Draw(shape.Newcomers, elites, (double)trials.Spent / budget);
            elites = [.. Race.Run(trials, elites, [.. newcomers.Except(elites)], shape, Order(shape)).Take(Elites)];
            races.Add(new(trials.Spent, trials.Candidates.Count, shape.Blocks, [.. elites.Select(elite => elite.Number)]));
            raced?.Invoke();
            if (shape.Newcomers == 0 || (trials.Candidates.Count == known && races.Count > 2 * PlannedRaces))
                break;
        }

        return elites[0].Costs.Values.All(double.IsNaN) ? null : elites[0];
    }

    private RaceShape NextShape(int elites)
    {
        // The first race must cover the space, and the last takes what is too little for another.
        var left = budget - trials.Spent;
        var runs = Math.Max(budget / PlannedRaces, SmallestRace + Blocks);
        runs = races.Count == 0 ? Math.Max(2 * runs, 8 * space.Count) : runs;
        runs = left < 1.3 * runs ? left : runs;

        // A larger budget buys both more candidates and more runs of each. In a small space the races stay cheap, so their count
        // stands in for the budget that they do not spend.
        var lastBlocks = Math.Pow(budget, 0.7) / 4;
        var firstCut = Math.Max(1, (int)(lastBlocks / 30));
        var progress = Math.Max((double)(trials.Spent + runs) / budget, Math.Min(1, races.Count / (2.0 * PlannedRaces)));
        var blocks = Math.Max(Math.Max(FewestBlocks, Blocks + firstCut), (int)(lastBlocks * progress));
        if (RaceShape.Within(runs - (elites * (blocks - Blocks)), firstCut, blocks) is { Newcomers: > 1 } shape)
            return shape;

        // What is left goes to a play-off among the elites.
        return new(0, firstCut, Blocks + (elites > 1 ? Math.Min(left / elites, Blocks) : 0));
    }

    // The first cut is made on new blocks: the elites were chosen for their luck on the old ones too.
    private int[] Order(RaceShape shape)
    {
        int[] blocks = [.. Enumerable.Range(Blocks, shape.Blocks - Blocks), .. Enumerable.Range(0, Blocks)];
        random.Shuffle(blocks.AsSpan(Math.Min(shape.FirstCut, shape.Blocks - Blocks)));
        return blocks;
    }
}
