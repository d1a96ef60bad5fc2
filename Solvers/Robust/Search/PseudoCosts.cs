namespace TreeLab.Robust;

/// <summary>Rates edges, or vertices, for branching by how much their two branches have raised the bound before.</summary>
internal sealed class PseudoCosts(int count)
{
    private const double SmallestChange = 0.05;
    private const double SmallestShare = 1e-3;

    // Entry 2i is for taking the share of item i down to 0, entry 2i + 1 for taking it up to 1.
    private readonly Mean[] gains = new Mean[2 * count];
    private Mean overall;

    /// <summary>The product of the two expected gains, relative to those of all items.</summary>
    public double Score(int item, double share) =>
        (SmallestShare + share) * Estimate(2 * item) * (SmallestShare + 1 - share) * Estimate((2 * item) + 1);

    public void Learn(int item, double share, bool up, double gain)
    {
        var perUnit = Math.Max(0, gain) / Math.Max(SmallestChange, up ? 1 - share : share);
        gains[(2 * item) + (up ? 1 : 0)].Add(perUnit);
        overall.Add(perUnit);
    }

    // As a multiple of the overall mean, which also counts as one observation.
    private double Estimate(int entry) =>
        overall.Sum > 0 ? (1 + (gains[entry].Sum * overall.Count / overall.Sum)) / (1 + gains[entry].Count) : 1;

    private record struct Mean(double Sum, long Count)
    {
        public void Add(double value) => (Sum, Count) = (Sum + value, Count + 1);
    }
}
