namespace TreeLab.Runner;

/// <summary>The size of a race, which bounds its cost before it starts.</summary>
/// <param name="Newcomers">The candidates that challenge the elites.</param>
/// <param name="FirstCut">The blocks that every newcomer runs.</param>
/// <param name="Blocks">The blocks that a candidate has run when it finishes.</param>
internal readonly record struct RaceShape(int Newcomers, int FirstCut, int Blocks)
{
    /// <summary>The most newcomers that can have that many runs.</summary>
    public static RaceShape Within(int runs, int firstCut, int blocks)
    {
        var (fits, exceeds) = (0, Math.Max(0, runs) + 1);
        while (exceeds - fits > 1)
        {
            var middle = (fits + exceeds) / 2;
            (fits, exceeds) = new RaceShape(middle, firstCut, blocks).MostRuns() <= runs ? (middle, exceeds) : (fits, middle);
        }

        return new(fits, firstCut, blocks);
    }

    /// <summary>The most newcomers that may run the block at that place, from 1. They halve as the blocks double.</summary>
    public int Places(int block) =>
        block <= FirstCut ? Newcomers : Math.Min(Newcomers, Math.Max(1, (int)Math.Round((double)Newcomers * FirstCut / block)));

    private long MostRuns()
    {
        var runs = 0L;
        for (var block = 1; block <= Blocks; block++)
            runs += Places(block);
        return runs;
    }
}
