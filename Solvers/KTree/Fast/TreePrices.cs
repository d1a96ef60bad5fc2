namespace TreeLab.KTree;

/// <summary>The scales that a good tree sets for prizes and temperatures.</summary>
/// <param name="Mean">The mean weight of its edges.</param>
/// <param name="Marginal">What its last edge cost: the weight of its heaviest leaf edge.</param>
/// <param name="Spread">The typical difference between its weights.</param>
internal readonly record struct TreePrices(double Mean, double Marginal, double Spread)
{
    /// <summary>A first guess at what a vertex is worth.</summary>
    public double Prize => Math.Max(Mean, Marginal);

    public static TreePrices Of(RankedGraph ranked, int[] tree)
    {
        int[] sorted = [.. tree];
        Array.Sort(sorted);
        var degree = new int[ranked.Graph.VertexCount];
        foreach (var edge in tree)
        {
            degree[ranked.Graph.Tails[edge]]++;
            degree[ranked.Graph.Heads[edge]]++;
        }

        var leaf = Array.FindLast(sorted, edge => degree[ranked.Graph.Tails[edge]] == 1 || degree[ranked.Graph.Heads[edge]] == 1);
        double Quantile(double share) => ranked.Weights[sorted[(int)(share * (tree.Length - 1))]];

        // Where the tree's weights hardly differ, the next heavier weight of the graph sets the scale.
        var range = Quantile(0.85) > Quantile(0.15) ? Quantile(0.85) - Quantile(0.15) : StepAbove(ranked.Weights, Quantile(0.5));
        return new(ranked.WeightOf(tree) / tree.Length, ranked.Weights[leaf], range / 2);
    }

    private static double StepAbove(double[] weights, double weight)
    {
        var next = Array.BinarySearch(weights, Math.BitIncrement(weight));
        next = next < 0 ? ~next : next;
        return next < weights.Length ? weights[next] - weight : weights[^1] - weights[0];
    }
}
