using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Gives the cost of each candidate on its block, or NaN for a lost run.</summary>
internal delegate double[] RunBatch(IReadOnlyList<(Candidate Candidate, int Block)> batch);

/// <summary>
/// The candidates of one tuning and all their runs. Every run goes through here, is made once, and is paid from the budget. Block
/// b is instance b modulo <paramref name="instances"/>, with a seed of its own that all candidates share.
/// </summary>
internal sealed class Trials(int budget, int instances, RunBatch run)
{
    private readonly Dictionary<string, Candidate> byKey = [];
    private readonly List<Candidate> candidates = [];
    private readonly Dictionary<int, double> leastByInstance = [];

    public IReadOnlyList<Candidate> Candidates => candidates;

    public int Budget => budget;

    public int Spent { get; private set; }

    public Candidate? Find(string?[] values) => byKey.GetValueOrDefault(Candidate.KeyOf(values));

    public Candidate Enter(string?[] values)
    {
        if (Find(values) is { } known)
            return known;
        candidates.Add(new(candidates.Count, values));
        return byKey[Candidate.KeyOf(values)] = candidates[^1];
    }

    /// <summary>Makes those of the runs that have not been made, all at once.</summary>
    public void Run(IEnumerable<Candidate> entrants, IReadOnlyList<int> blocks)
    {
        List<(Candidate Candidate, int Block)> batch =
        [
            .. entrants
                .Distinct()
                .SelectMany(c => blocks.Where(block => !c.Costs.ContainsKey(block)).Select(block => (c, block))),
        ];
        if (batch.Count == 0)
            return;
        if ((Spent += batch.Count) > budget)
            throw new InvalidOperationException("A race asked for more runs than the budget has.");
        foreach (var ((candidate, block), cost) in batch.Zip(run(batch)))
        {
            candidate.Costs[block] = cost;
            if (cost <= leastByInstance.GetValueOrDefault(block % instances, double.PositiveInfinity))
                leastByInstance[block % instances] = cost;
        }
    }

    /// <summary>The gap of a valid run to the best run so far on its instance.</summary>
    public double Gap(Candidate candidate, int block) =>
        BestKnown.Gap(candidate.Costs[block], leastByInstance[block % instances], ObjectiveSense.Minimise);
}
