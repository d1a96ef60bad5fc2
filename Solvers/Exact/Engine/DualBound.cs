namespace TreeLab.Exact;

/// <summary>
/// The Lagrangian bound of a set of row multipliers. It holds for any multipliers, so it depends neither on the LP solver's
/// tolerances nor on which columns were in the LP. Its own rounding error is estimated and subtracted.
/// </summary>
internal sealed class DualBound(List<Column> columns)
{
    // Sums are compensated or short, so a few units in the last place of the summed magnitudes cover them.
    private const double RoundingShare = 2e-15;
    private readonly double[] magnitudes = new double[columns.Count];
    private readonly double[] lost = new double[columns.Count];
    private double sum,
        sumLost,
        magnitude;

    public double Value { get; private set; } = double.NegativeInfinity;

    /// <summary>
    /// What moving a column by one, away from the bound at which it is cheapest, adds to <see cref="Value"/> at least.
    /// </summary>
    public double[] ReducedCosts { get; } = new double[columns.Count];

    public void Start(bool withCosts = true)
    {
        (sum, sumLost, magnitude) = (0, 0, 0);
        for (var j = 0; j < ReducedCosts.Length; j++)
        {
            var cost = withCosts ? columns[j].Cost : 0;
            (ReducedCosts[j], magnitudes[j], lost[j]) = (cost, Math.Abs(cost), 0);
        }
    }

    public void Add(Row row, double multiplier)
    {
        var side = multiplier > 0 ? row.Lower : row.Upper;
        if (multiplier == 0 || !double.IsFinite(side * multiplier))
            return;
        Accumulate(ref sum, ref sumLost, side * multiplier);
        magnitude += Math.Abs(side * multiplier);
        for (var i = 0; i < row.Columns.Length; i++)
        {
            var (j, term) = (row.Columns[i], multiplier * row.Coefficients[i]);
            Accumulate(ref ReducedCosts[j], ref lost[j], -term);
            magnitudes[j] += Math.Abs(term);
        }
    }

    public void Finish(Domains domains)
    {
        for (var j = 0; j < ReducedCosts.Length; j++)
        {
            var (cost, error) = (ReducedCosts[j] + lost[j], RoundingShare * magnitudes[j]);
            var (lower, upper) = (domains.Lower[j], domains.Upper[j]);
            var term = Math.Min((cost * lower) - (error * Math.Abs(lower)), (cost * upper) - (error * Math.Abs(upper)));
            Accumulate(ref sum, ref sumLost, term);
            magnitude += Math.Abs(term);
            ReducedCosts[j] = Math.CopySign(Math.Max(0, Math.Abs(cost) - error), cost);
        }

        var value = sum + sumLost - (RoundingShare * magnitude);
        Value = double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    private static void Accumulate(ref double total, ref double error, double term)
    {
        var next = total + term;
        var taken = next - total;
        error += total - (next - taken) + (term - taken);
        total = next;
    }
}
