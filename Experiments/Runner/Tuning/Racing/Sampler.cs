using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Draws the newcomers of a race: at first from the whole space, and later ever closer to the elites.</summary>
internal sealed class Sampler(ParameterSpace space, Trials trials, RandomSource random)
{
    // Standard deviations, as shares of a range.
    private const double FirstSpread = 0.3,
        LastSpread = 0.08;

    // A newcomer is the most promising of this many draws.
    private const int Draws = 20;

    private readonly Surrogate surrogate = new(space, trials);

    /// <summary>Up to that many different candidates. <paramref name="progress"/> goes from 0 to 1 over the tuning.</summary>
    public List<Candidate> Draw(int count, IReadOnlyList<Candidate> elites, double progress)
    {
        if (count == 0)
            return [];
        if (elites.All(elite => elite.Costs.Values.All(double.IsNaN)))
            return [.. LatinHypercube(count).Select(trials.Enter).Distinct()];

        surrogate.Fit(elites);
        var spread = FirstSpread * Math.Pow(LastSpread / FirstSpread, progress);
        List<Candidate> drawn = [];
        for (var i = 0; i < count; i++)
        {
            // The model may be wrong, so every fourth newcomer is drawn with little regard to it.
            var draws = i % 4 == 3 ? 2 : Draws;

            // Where the draws only repeat known candidates, they widen again.
            var values = Enumerable
                .Range(0, 3 * Draws)
                .Select(attempt => Near(elites, attempt < Draws ? spread : 2 * spread * attempt / Draws))
                .Where(point => trials.Find(point) is null)
                .Take(draws)
                .MinBy(surrogate.Predict);
            if (values is null)
                break;
            drawn.Add(trials.Enter(values));
        }

        // Once a small space has nothing new, those that left a race get another chance.
        var former = trials.Candidates.Except([.. elites, .. drawn]).Where(candidate => !candidate.HasLost);
        return [.. drawn, .. former.OrderBy(candidate => surrogate.Predict(candidate.Values)).Take(count - drawn.Count)];
    }

    private IEnumerable<string?[]> LatinHypercube(int count)
    {
        int[][] strata = [.. space.Parameters.Select(_ => Enumerable.Range(0, count).ToArray())];
        foreach (var order in strata)
            random.Shuffle<int>(order);
        return Enumerable
            .Range(0, count)
            .Select(n => space.Point(i => space.Parameters[i].At((strata[i][n] + random.NextDouble()) / count)));
    }

    private string?[] Near(IReadOnlyList<Candidate> elites, double spread)
    {
        var parent = elites[Math.Min(random.Next(elites.Count), random.Next(elites.Count))];

        // Short and long steps are mixed, since nobody knows how wide the good region is.
        spread *= Math.Pow(2, (3 * random.NextDouble()) - 2);
        return space.Point(i =>
            parent.Values[i] is { } value
                ? space.Parameters[i].Near(value, spread, random)
                : space.Parameters[i].At(random.NextDouble())
        );
    }
}
