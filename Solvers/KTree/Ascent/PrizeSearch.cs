namespace TreeLab.KTree;

/// <summary>
/// Looks for the prize at which a dual ascent proves most. The bound is about concave in the prize, so steps that double find an
/// interval around the peak, and golden sections narrow it.
/// </summary>
internal sealed class PrizeSearch(TreePrices first, double lightest)
{
    private const int MostTrials = 12;
    private const double Golden = 0.382;

    // As shares of the first prize's height above the lightest edge.
    private const double FirstStep = 0.02;
    private const double Precision = 0.008;
    private readonly double scale = first.Prize > lightest ? first.Prize - lightest : first.Spread;

    // The nearest prizes on either side of the best that proved less.
    private double below = double.NegativeInfinity,
        above = double.PositiveInfinity;
    private double bestBound = double.NegativeInfinity;
    private double step = FirstStep;
    private int trials;

    public double Best { get; private set; } = first.Prize;

    public double Next { get; private set; } = first.Prize;

    public bool IsDone => trials >= MostTrials || above - below <= Precision * scale;

    /// <summary>Takes note of the bound at <see cref="Next"/>, and of the prize that the best tree now suggests.</summary>
    public void Record(double bound, double suggested)
    {
        var worse = Next;
        if (bound > bestBound)
            (worse, Best, bestBound, step) = (Best, Next, bound, trials > 1 ? 2 * step : step);
        (below, above) = (worse < Best ? worse : below, worse > Best ? worse : above);
        var room = above - Best > Best - below ? above - Best : below - Best;
        Next =
            trials++ == 0 && Math.Abs(suggested - Best) > step * scale
                ? suggested
                : Best + Math.Clamp(Golden * room, -step * scale, step * scale);
    }
}
