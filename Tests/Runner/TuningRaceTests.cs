using TreeLab.Core;
using TreeLab.Runner;

namespace TreeLab.Tests.Runner;

/// <summary>The races alone, on functions whose best values are known.</summary>
internal sealed class TuningRaceTests
{
    private static readonly NumberRange X = new("x", "0.1", 0, 1, IsWhole: false, IsLogarithmic: false);

    private static readonly TunedParameter[] Mixed =
    [
        X,
        new NumberRange("rate", "auto", 1e-4, 10, IsWhole: false, IsLogarithmic: true),
        new Choice("kind", "none", ["a", "b", "c"]),
        new NumberRange("size", "500", 1, 100, IsWhole: true, IsLogarithmic: true) { When = [new(2, kind => kind == "b")] },
    ];

    [Test]
    public void ItFindsTheBestOfEveryKindOfParameterThroughNoise([Range(1, 4)] int seed)
    {
        var (winner, _, _) = Tune(Mixed, 1000, seed, (values, block) => 100 + Bowl(values) + Noise(values, block));
        Assert.That(Bowl(winner!.Values), Is.LessThan(0.3), string.Join(' ', winner.Values));
    }

    [Test]
    public void EveryBudgetIsKeptAndEveryDrawIsAllowed([Values(60, 61, 75, 99, 150, 333)] int budget)
    {
        var calls = 0;
        var (winner, trials, _) = Tune(Mixed, budget, budget, (values, block) => Noise(values, block) + (0 * calls++));
        Assert.That(calls, Is.EqualTo(trials.Spent).And.InRange(0.7 * budget, budget));
        Assert.That(trials.Candidates[0].Values, Is.EqualTo((string?[])["0.1", "auto", "none", null]));
        foreach (var candidate in trials.Candidates.Skip(1))
        {
            Assert.That(candidate.Values[3] is not null, Is.EqualTo(candidate.Values[2] == "b"));
            foreach (
                var (parameter, value) in Mixed
                    .Zip(candidate.Values)
                    .Where(pair => pair.Second is not null && pair.Second != pair.First.Default)
            )
                Assert.That(parameter.Position(value!), Is.InRange(0, 1), parameter.Key);
        }

        Assert.That(winner, Is.Not.Null);
    }

    [Test]
    public void ElitesAreCarriedOverAndTheDrawsNarrow()
    {
        static double Away(string?[] values) => values.Sum(value => Math.Abs(Number(value) - 0.7));
        var (winner, trials, races) = Tune([X, X with { Key = "y" }], 600, 1, (values, block) =>
            10 + Away(values) + (0.02 * Noise(values, block))
        );
        double Distance(int from, int until) => trials.Candidates.Take(from..until).Average(candidate => Away(candidate.Values));
        Assert.That(Distance(races[^4].Candidates, races[^1].Candidates), Is.LessThan(Distance(0, races[0].Candidates) / 4));
        foreach (var (before, after) in races.Zip(races.Skip(1)))
            Assert.That(before.Elites.Select(elite => trials.Candidates[elite].Costs.ContainsKey(after.Blocks - 1)), Is.All.True);
        Assert.That(winner!.Costs.Keys, Is.SupersetOf(Enumerable.Range(0, races[^1].Blocks)));
    }

    [Test]
    public void ALargeInstanceDoesNotDominate()
    {
        var (winner, _, _) = Tune([X], 500, 1, (values, block) =>
            block % 10 == 0 ? 1e9 * (2 - Number(values[0])) : 1 + Number(values[0])
        );
        Assert.That(Number(winner!.Values[0]), Is.LessThan(0.05));
    }

    [Test]
    public void ACandidateThatLosesARunLosesEvenIfItIsTheDefaults()
    {
        // Small values are the best, but lose every third run. No candidate can solve the instance of block 1.
        var (winner, _, _) = Tune([X], 500, 1, (values, block) =>
            block % 10 == 1 || (block % 3 == 2 && Number(values[0]) < 0.6) ? double.NaN : Number(values[0])
        );
        Assert.That(Number(winner!.Values[0]), Is.InRange(0.6, 0.65));
        Assert.That(Tune([X], 100, 1, (_, _) => double.NaN).Winner, Is.Null);
    }

    [Test]
    public void TheDefaultsWinATie() => Assert.That(Tune(Mixed, 200, 1, (_, _) => 0).Winner!.Number, Is.Zero);

    [Test]
    public void ASmallSpaceEndsEarly()
    {
        var (winner, trials, _) = Tune([new Choice("kind", "a", ["a", "b", "c"])], 100_000, 1, (values, block) =>
            (values[0] == "c" ? 10 : 10.2) + Noise(values, block)
        );
        Assert.That((winner!.Values[0], trials.Candidates.Count), Is.EqualTo(("c", 3)));
        Assert.That(trials.Spent, Is.LessThan(10_000));
    }

    [Test]
    public void TheAblationUndoesEachChangeOnNewBlocks()
    {
        var space = new ParameterSpace(Mixed);
        var trials = new Trials(50, 10, batch => new double[batch.Count]);
        var ablation = Ablation.Run(
            space,
            trials,
            (trials.Enter(space.Defaults), trials.Enter(["0.1", "2", "b", "7"])).Item2,
            firstBlock: 20
        );
        Assert.That(
            ablation.Without.Select(change => $"{change.Key}: {string.Join(' ', trials.Candidates[change.Value].Values)}"),
            Is.EqualTo((string[])["rate: 0.1 auto b 7", "kind: 0.1 2 none ", "size: 0.1 2 b 500"])
        );
        Assert.That(trials.Candidates.Select(candidate => candidate.Costs.Keys), Is.All.EquivalentTo(Enumerable.Range(20, 10)));
    }

    [Test]
    public void TheModelLearnsWhichCoordinateMatters()
    {
        var (random, process) = (new RandomSource(1), new GaussianProcess([false, false]));
        MeasuredPoint[] data =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(_ => (double[])[random.NextDouble(), random.NextDouble()])
                .Select(x => new MeasuredPoint(x, Math.Sin(6 * x[0]), 1)),
        ];
        for (var fit = 0; fit < 6; fit++)
            process.Fit(data);
        Assert.That(process.Mean([0.25, 0.1]) - process.Mean([0.8, 0.9]), Is.EqualTo(Math.Sin(1.5) - Math.Sin(4.8)).Within(0.1));
    }

    private static double Number(string? value) => NumberRange.Number(value!);

    private static double Bowl(string?[] values) =>
        (20 * Math.Pow(Number(values[0]) - 0.7, 2))
        + (values[1] == "auto" ? 5 : Math.Pow(Math.Log10(Number(values[1]) / 0.01), 2))
        + (values[3] is { } size ? Math.Pow(Math.Log10(Number(size) / 20), 2) : 2);

    private static double Noise(string?[] values, int block) =>
        (2 * new RandomSource(StableHash.Number(Invariant($"{Candidate.KeyOf(values)} {block}"))).NextDouble()) - 1;

    private static (Candidate? Winner, Trials Trials, IReadOnlyList<RaceResult> Races) Tune(
        TunedParameter[] parameters,
        int budget,
        int seed,
        Func<string?[], int, double> cost
    )
    {
        var (space, trials) = (
            new ParameterSpace(parameters),
            new Trials(budget, 10, batch => [.. batch.Select(run => cost(run.Candidate.Values, run.Block))])
        );
        var racing = new IteratedRace(space, trials, (ulong)seed);
        var winner = racing.Run();
        if (winner is not null)
            Ablation.Run(space, trials, winner, racing.Races[^1].Blocks);
        return (winner, trials, racing.Races);
    }
}
