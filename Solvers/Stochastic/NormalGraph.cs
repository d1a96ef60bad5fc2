using TreeLab.Core;

namespace TreeLab.Stochastic;

/// <summary>A connected graph with a mean and a variance on each edge: a whole instance, or a part of one.</summary>
internal sealed record NormalGraph(Graph Graph, double[] Means, double[] Variances)
{
    /// <summary>Compensated sums, so that the order of the edges does not show in the result.</summary>
    public Moments Sum(ReadOnlySpan<int> edges) =>
        new(Sum(edges, Means, out var magnitude), Sum(edges, Variances, out _)) { Magnitude = magnitude };

    /// <summary>
    /// Each edge's mean plus <paramref name="slope"/> times its variance; for an infinite slope, the variance alone.
    /// </summary>
    public double[] Weights(double slope, double[]? into = null)
    {
        var weights = into ?? GC.AllocateUninitializedArray<double>(Means.Length);
        var (ofMean, ofVariance) = double.IsInfinity(slope) ? (0.0, Math.Sign(slope)) : (1.0, slope);
        for (var e = 0; e < Means.Length; e++)
            weights[e] = (ofMean * Means[e]) + (ofVariance * Variances[e]);
        return weights;
    }

    private static double Sum(ReadOnlySpan<int> edges, double[] values, out double magnitude)
    {
        double sum = 0,
            lost = 0;
        magnitude = 0;
        foreach (var edge in edges)
        {
            double value = values[edge],
                next = sum + value,
                added = next - sum;
            lost += sum - (next - added) + (value - added);
            sum = next;
            magnitude += Math.Abs(value);
        }

        return sum + lost;
    }
}
