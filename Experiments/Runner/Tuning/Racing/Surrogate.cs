namespace TreeLab.Runner;

/// <summary>
/// Guesses from all runs so far how good a point will be. It only chooses whom to race: no guess ever counts as a result.
/// </summary>
internal sealed class Surrogate(ParameterSpace space, Trials trials)
{
    private const int Sweeps = 30;

    // In typical gaps of the elites.
    private const double LinearBelow = 4;

    private readonly GaussianProcess process = new([.. space.Parameters.Select(parameter => parameter is Choice)]);

    /// <summary>Lower is better.</summary>
    public double Predict(string?[] values) => process.Mean(Coordinates(values));

    public void Fit(IReadOnlyList<Candidate> elites)
    {
        var scores = Scores(elites);
        var worst = scores.Values.Max();

        // A fit takes cubic time, so this many points keep its cost in proportion to the budget.
        var most = (int)Math.Min(300, 11 * Math.Cbrt(trials.Budget));
        process.Fit([
            .. trials
                .Candidates.Where(candidate => Coordinates(candidate.Values).All(x => x is >= 0 and <= 1))
                .OrderByDescending(candidate => candidate.Number + (4 * candidate.Costs.Count))
                .Take(most)
                .Select(c => new MeasuredPoint(Coordinates(c.Values), scores.GetValueOrDefault(c, worst), c.Costs.Count)),
        ]);
    }

    // An inactive number sits in the middle of its range, and an inactive choice is a value of its own.
    private double[] Coordinates(string?[] values)
    {
        var point = new double[values.Length];
        for (var i = 0; i < point.Length; i++)
            point[i] =
                values[i] is { } value ? space.Parameters[i].Position(value)
                : space.Parameters[i] is Choice ? 0
                : 0.5;
        return point;
    }

    // Candidates have met different blocks, so each run is split into a part for its candidate and a part for its block. The
    // logarithm keeps the very poor candidates from hiding the differences among the good ones.
    private Dictionary<Candidate, double> Scores(IReadOnlyList<Candidate> elites)
    {
        IEnumerable<int> Valid(Candidate c) => c.Costs.Keys.Where(block => !double.IsNaN(c.Costs[block]));
        List<double> PositiveGaps(IEnumerable<Candidate> some) =>
            [.. some.SelectMany(c => Valid(c).Select(block => trials.Gap(c, block))).Where(gap => gap > 0).Order()];

        var fewestLosses = elites.Min(elite => elite.Costs.Count - Valid(elite).Count());
        List<Candidate> sound =
        [
            .. trials.Candidates.Where(c => Valid(c).Any() && c.Costs.Count - Valid(c).Count() <= fewestLosses),
        ];
        var unit =
            LinearBelow * (PositiveGaps(elites) is [_, ..] near ? near[near.Count / 2] : PositiveGaps(sound).FirstOrDefault(1));
        var runs = sound
            .SelectMany(
                (c, i) => Valid(c).Select(block => (Who: i, Block: block, Value: Math.Log(1 + (trials.Gap(c, block) / unit))))
            )
            .ToArray();
        var (ofCandidate, ofBlock) = (new double[sound.Count], new double[runs.Max(run => run.Block) + 1]);
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            Average(ofBlock, runs.Select(run => (run.Block, run.Value - ofCandidate[run.Who])));
            Average(ofCandidate, runs.Select(run => (run.Who, run.Value - ofBlock[run.Block])));
        }

        return sound.Index().ToDictionary(candidate => candidate.Item, candidate => ofCandidate[candidate.Index]);
    }

    private static void Average(double[] means, IEnumerable<(int Group, double Value)> values)
    {
        var counts = new int[means.Length];
        foreach (var (group, value) in values)
            means[group] += (value - means[group]) / ++counts[group];
    }
}
