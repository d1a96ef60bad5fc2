namespace TreeLab.Statistics;

/// <summary>The effect of one factor, or of a pair beyond the sum of their own effects.</summary>
/// <param name="Factors">The one or two factors, by position.</param>
/// <param name="Range">The largest minus the smallest effect among the levels, or pairs of levels.</param>
/// <param name="Term">The row of the ANOVA table.</param>
/// <param name="HolmP">Its p, corrected for the number of effects.</param>
internal sealed record FactorEffect(int[] Factors, double Range, AnovaTerm Term, double? HolmP = null);

/// <summary>
/// Repeated-measures ANOVA of a full grid of factors that was measured on several blocks. Each effect is tested against how much
/// it varies between blocks, so the block is the unit, with Greenhouse and Geisser's correction of the degrees of freedom.
/// </summary>
internal static class FactorialAnova
{
    /// <summary>Main effects, then pairs.</summary>
    /// <param name="names">The factors.</param>
    /// <param name="levels">For each point of the grid, the level of each factor.</param>
    /// <param name="blocks">For each block, the value at each point.</param>
    public static List<FactorEffect> Of(IReadOnlyList<string> names, IReadOnlyList<int[]> levels, IReadOnlyList<double[]> blocks)
    {
        int[] all = [.. Enumerable.Range(0, names.Count)];
        int[][] terms = [.. all.Select(a => (int[])[a]), .. all.SelectMany(a => all.Skip(a + 1).Select(b => (int[])[a, b]))];
        var effects = terms.Select(term => Effect(term, string.Join(':', term.Select(i => names[i])), levels, blocks)).ToList();
        var adjusted = Holm.Adjust([.. effects.Select(effect => effect.Term.Test.P)]);
        return [.. effects.Select((effect, i) => effect with { HolmP = adjusted[i] })];
    }

    private static FactorEffect Effect(int[] factors, string name, IReadOnlyList<int[]> levels, IReadOnlyList<double[]> blocks)
    {
        int rows = 1 + levels.Max(point => point[factors[0]]),
            columns = factors.Length == 2 ? 1 + levels.Max(point => point[factors[1]]) : 1,
            df = (rows - 1) * Math.Max(1, columns - 1),
            points = levels.Count / (rows * columns);
        int[] cells = [.. Enumerable.Range(0, rows * columns)];

        double[] EffectsIn(double[] block)
        {
            var means = new double[cells.Length];
            foreach (var (i, point) in levels.Index())
                means[(point[factors[0]] * columns) + (columns > 1 ? point[factors[1]] : 0)] += (block[i] - block[0]) / points;
            foreach (var column in cells.GroupBy(cell => cell % columns))
                Centre(means, column);
            foreach (var row in cells.Where(_ => columns > 1).GroupBy(cell => cell / columns))
                Centre(means, row);
            return means;
        }

        double[][] effects = [.. blocks.Select(EffectsIn)];
        double[] mean = [.. cells.Select(cell => effects.Average(block => block[cell]))];
        double Product(int a, int b) => effects.Sum(block => (block[a] - mean[a]) * (block[b] - mean[b]));
        double squares = blocks.Count * mean.Sum(Sample.Square),
            error = cells.Sum(cell => Product(cell, cell)),
            noise = blocks.Count * levels.Count * Sample.Square(Sample.Noise(blocks.SelectMany(block => block)));
        var range = squares > noise ? mean.Max() - mean.Min() : 0;
        if (blocks.Count < 2 || error <= noise)
        {
            var reason = blocks.Count < 2 ? "nothing is repeated" : "the effect does not vary";
            return new(factors, range, new(name, df, range > 0 ? points * squares : 0, TestResult.Untestable(reason), null));
        }

        var effectiveDf = Sample.Square(error) / cells.Sum(a => cells.Sum(b => Sample.Square(Product(a, b))));
        var f = squares / error * (blocks.Count - 1);
        var test = TestResult.Of(f, Tails.Fisher(f, effectiveDf, effectiveDf * (blocks.Count - 1)));
        return new(factors, range, new(name, df, points * squares, test, squares / (squares + error)));
    }

    private static void Centre(double[] values, IEnumerable<int> positions)
    {
        var mean = positions.Average(i => values[i]);
        foreach (var i in positions)
            values[i] -= mean;
    }
}
