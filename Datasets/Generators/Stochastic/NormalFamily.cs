using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Random graphs with a mean and a variance on each edge.</summary>
public static class NormalFamily
{
    /// <summary>The registration.</summary>
    public static GraphFamily Family { get; } =
        GraphFamily.Of<Parameters>("normal", Generate, p => Topologies.RandomEdges(p.Vertices, p.Edges)) with
        {
            Description = "Connected random graph with uniform means and standard deviations",
        };

    private static GraphData Generate(Parameters parameters, RandomSource random)
    {
        if (parameters.MaxMean < parameters.MinMean)
            throw new InputException(Invariant($"max_mean is too small. Give at least min_mean, {parameters.MinMean}."));
        if (parameters.MaxSd < parameters.MinSd)
            throw new InputException(Invariant($"max_sd is too small. Give at least min_sd, {parameters.MinSd}."));

        var graph = Topologies.Random(parameters.Vertices, parameters.Edges, random);
        double[] means = new double[graph.EdgeCount],
            variances = new double[graph.EdgeCount];
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            var price = random.NextDouble();
            var risk = (parameters.TradeOff * (1 - price)) + ((1 - parameters.TradeOff) * random.NextDouble());
            var sd = parameters.MinSd + ((parameters.MaxSd - parameters.MinSd) * risk);
            means[e] = Math.Round(parameters.MinMean + ((parameters.MaxMean - parameters.MinMean) * price), parameters.Decimals);
            variances[e] = Math.Round(sd * sd, parameters.Decimals);
        }

        return new GraphData(graph)
        {
            Columns = new Dictionary<string, double[]> { ["mean"] = means, ["variance"] = variances },
        };
    }

    private sealed record Parameters
    {
        [Description("The number of vertices")]
        [Range(2, Topologies.MostEdges)]
        public int Vertices { get; init; } = 50;

        [Description("The number of edges; auto is five per vertex")]
        public int? Edges { get; init; }

        [Description("The least mean")]
        [Range(-1e15, 1e15)]
        public double MinMean { get; init; } = 10;

        [Description("The greatest mean")]
        [Range(-1e15, 1e15)]
        public double MaxMean { get; init; } = 50;

        [Description("The least standard deviation")]
        [Range(0.0, 1e15)]
        public double MinSd { get; init; } = 1;

        [Description("The greatest standard deviation")]
        [Range(0.0, 1e15)]
        public double MaxSd { get; init; } = 15;

        [Description("At 0, mean and standard deviation are independent; at 1, the cheaper edge is always the riskier")]
        [Range(0.0, 1.0)]
        public double TradeOff { get; init; }

        [Description("Means and variances are rounded to this many decimals")]
        [Range(0, 12)]
        public int Decimals { get; init; } = 2;
    }
}
