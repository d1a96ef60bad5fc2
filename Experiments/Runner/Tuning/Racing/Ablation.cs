namespace TreeLab.Runner;

/// <summary>
/// Runs the winner, the defaults, and the winner with each of its changes undone. The blocks are new, since the winner was chosen
/// for its results on the old ones, and every change would look good there.
/// </summary>
/// <param name="FirstBlock">The first of its blocks.</param>
/// <param name="Blocks">The number of its blocks.</param>
/// <param name="Without">For each parameter that the winner changed, the number of the candidate that has it at its default.</param>
internal sealed record Ablation(int FirstBlock, int Blocks, Dictionary<string, int> Without)
{
    private const int FewestBlocks = 2,
        MostBlocks = 100;

    private const double ShareOfBudget = 0.08;

    public static int Reserve(ParameterSpace space, int budget) =>
        Math.Clamp((int)(ShareOfBudget * budget), FewestBlocks * (space.Count + 2), MostBlocks * (space.Count + 2));

    public static Ablation Run(ParameterSpace space, Trials trials, Candidate winner, int firstBlock)
    {
        string Value(int i) => winner.Values[i] ?? space.Parameters[i].Default;
        var without = space
            .Parameters.Index()
            .Where(parameter => Value(parameter.Index) != parameter.Item.Default)
            .ToDictionary(
                parameter => parameter.Item.Key,
                parameter => trials.Enter(space.Point(i => i == parameter.Index ? parameter.Item.Default : Value(i)))
            );
        HashSet<Candidate> entrants = [winner, trials.Candidates[0], .. without.Values];
        var blocks = without.Count == 0 ? 0 : Math.Min(MostBlocks, (trials.Budget - trials.Spent) / entrants.Count);
        trials.Run(entrants, [.. Enumerable.Range(firstBlock, blocks)]);
        return new(firstBlock, blocks, without.ToDictionary(change => change.Key, change => change.Value.Number));
    }
}
