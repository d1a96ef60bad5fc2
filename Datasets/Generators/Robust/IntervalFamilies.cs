using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Random graphs with a cost interval on each edge.</summary>
public static class IntervalFamilies
{
    /// <summary>The complete graphs of Nikulin (2007), section 5.</summary>
    public static GraphFamily Complete { get; } =
        GraphFamily.Of<CompleteParameters>(
            "interval-complete",
            (parameters, random) => Uniform(Topologies.Complete(parameters.Vertices), parameters, random),
            parameters => Topologies.Pairs(parameters.Vertices)
        ) with
        {
            Description = "Complete graph with uniform cost intervals; the defaults are Nikulin's",
        };

    /// <summary>The same intervals on a sparse random graph.</summary>
    public static GraphFamily Sparse { get; } =
        GraphFamily.Of<SparseParameters>(
            "interval-sparse",
            (parameters, random) => Uniform(Topologies.Random(parameters.Vertices, parameters.Edges, random), parameters, random),
            parameters => Topologies.RandomEdges(parameters.Vertices, parameters.Edges)
        ) with
        {
            Description = "Connected random graph with uniform cost intervals",
        };

    /// <summary>Points in a square, with intervals around their distances.</summary>
    public static GraphFamily Geometric { get; } =
        GraphFamily.Of<GeometricParameters>("interval-geometric", AroundDistances, p => Topologies.Pairs(p.Vertices)) with
        {
            Description = "Complete graph on random points in a square, with cost intervals around the distances",
        };

    /// <summary>Wide, similar intervals on a random graph, which are the hardest for min-max regret.</summary>
    public static GraphFamily Wide { get; } =
        GraphFamily.Of<WideParameters>("interval-wide", Apart, p => Topologies.RandomEdges(p.Vertices, p.EdgeCount)) with
        {
            Description = "Connected random graph whose lower bounds all lie far below its upper bounds",
        };

    private static GraphData Apart(WideParameters parameters, RandomSource random)
    {
        var (maxLower, minUpper, maxUpper) = (parameters.MaxLower, parameters.MinUpper, parameters.MaxUpper);
        if (minUpper < maxLower || maxUpper < minUpper)
        {
            throw new InputException(
                Invariant($"max_lower ({maxLower}), min_upper ({minUpper}) and max_upper ({maxUpper}) are out of order. ")
                    + "Give each at least the value of the one before."
            );
        }

        var graph = Topologies.Random(parameters.Vertices, parameters.EdgeCount, random);
        double[] Between(double least, double most) =>
            [
                .. Enumerable
                    .Range(0, graph.EdgeCount)
                    .Select(_ => Math.Round(least + ((most - least) * random.NextDouble()), parameters.Decimals)),
            ];
        return new GraphData(graph)
        {
            Columns = new Dictionary<string, double[]>
            {
                ["lower"] = Between(0, maxLower),
                ["upper"] = Between(minUpper, maxUpper),
            },
        };
    }

    private static GraphData Uniform(Graph graph, UniformParameters parameters, RandomSource random)
    {
        if (parameters.MaxUpper < parameters.MaxLower)
            throw new InputException(Invariant($"max_upper is too small. Give at least max_lower, {parameters.MaxLower}."));
        return Draw(graph, _ => (0, parameters.MaxLower, parameters.MaxUpper), parameters.Decimals, random);
    }

    private static GraphData AroundDistances(GeometricParameters parameters, RandomSource random)
    {
        var graph = Topologies.Complete(parameters.Vertices);
        var points = new (double X, double Y)[graph.VertexCount];
        for (var v = 0; v < points.Length; v++)
            points[v] = (parameters.Side * random.NextDouble(), parameters.Side * random.NextDouble());
        return Draw(graph, Ranges, parameters.Decimals, random);

        (double, double, double) Ranges(int edge)
        {
            var (a, b) = (points[graph.Tails[edge]], points[graph.Heads[edge]]);
            var distance = Math.Sqrt(((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)));
            return (distance * (1 - parameters.Spread), distance, distance * (1 + parameters.Spread));
        }
    }

    // The lower bound is uniform in its range, and the upper bound uniform from there to its limit.
    private static GraphData Draw(
        Graph graph,
        Func<int, (double MinLower, double MaxLower, double MaxUpper)> ranges,
        int decimals,
        RandomSource random
    )
    {
        double[] lower = new double[graph.EdgeCount],
            upper = new double[graph.EdgeCount];
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            var (minLower, maxLower, maxUpper) = ranges(e);
            var least = minLower + ((maxLower - minLower) * random.NextDouble());
            lower[e] = Math.Round(least, decimals);
            upper[e] = Math.Round(least + ((maxUpper - least) * random.NextDouble()), decimals);
        }

        return new GraphData(graph)
        {
            Columns = new Dictionary<string, double[]> { ["lower"] = lower, ["upper"] = upper },
        };
    }

    private abstract record RoundedParameters
    {
        [Description("Bounds are rounded to this many decimals")]
        [Range(0, 12)]
        public int Decimals { get; init; } = 2;
    }

    private abstract record UniformParameters : RoundedParameters
    {
        [Description("Lower bounds are uniform from 0 to this")]
        [Range(0.0, 1e15)]
        public double MaxLower { get; init; } = 20;

        [Description("Upper bounds are uniform from the lower bound to this")]
        [Range(0.0, 1e15)]
        public double MaxUpper { get; init; } = 40;
    }

    private sealed record CompleteParameters : UniformParameters
    {
        [Description("The number of vertices")]
        [Range(2, Topologies.MostCompleteVertices)]
        public int Vertices { get; init; } = 25;
    }

    private sealed record SparseParameters : UniformParameters
    {
        [Description("The number of vertices")]
        [Range(2, Topologies.MostEdges)]
        public int Vertices { get; init; } = 100;

        [Description("The number of edges; auto is five per vertex")]
        public int? Edges { get; init; }
    }

    private sealed record WideParameters : RoundedParameters
    {
        [Description("The number of vertices")]
        [Range(2, Topologies.MostEdges)]
        public int Vertices { get; init; } = 60;

        [Description("The number of edges; auto is two per vertex")]
        public int? Edges { get; init; }

        [Description("Lower bounds are uniform from 0 to this")]
        [Range(0.0, 1e15)]
        public double MaxLower { get; init; } = 10;

        [Description("Upper bounds are uniform from this")]
        [Range(0.0, 1e15)]
        public double MinUpper { get; init; } = 90;

        [Description("Upper bounds are uniform up to this")]
        [Range(0.0, 1e15)]
        public double MaxUpper { get; init; } = 100;

        internal int EdgeCount =>
            Edges ?? (int)Math.Min(2L * Vertices, Math.Min(Topologies.Pairs(Vertices), Topologies.MostEdges));
    }

    private sealed record GeometricParameters : RoundedParameters
    {
        [Description("The number of vertices")]
        [Range(2, Topologies.MostCompleteVertices)]
        public int Vertices { get; init; } = 25;

        [Description("The side of the square")]
        [Range(0.0, 1e15, MinimumIsExclusive = true)]
        public double Side { get; init; } = 50;

        [Description("Bounds stray from the distance by up to this share of it")]
        [Range(0.0, 1.0)]
        public double Spread { get; init; } = 0.5;
    }
}
