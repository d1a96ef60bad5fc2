using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// Graphs in the style of KCTLIB's three classes, with whole weights drawn uniformly. All are connected and simple.
/// </summary>
public static class KTreeFamilies
{
    private const int MostVertices = 10_000_000;

    /// <summary>Random regular graphs, like KCTLIB's g400-4 and g1000-4.</summary>
    public static GraphFamily Regular { get; } =
        GraphFamily.Of<RegularParameters>("regular", DrawRegular, p => (long)p.Vertices * p.Degree / 2) with
        {
            Description = "Random regular graphs with uniform weights (a reconstruction of KCTLIB's g400-4 and g1000-4)",
        };

    /// <summary>Rectangular grids, like KCTLIB's bb15x15 and bb33x33.</summary>
    public static GraphFamily Grid { get; } =
        GraphFamily.Of<GridParameters>("grid", DrawGrid, p => 2L * p.Width * p.Height) with
        {
            Description = "Grids with uniform weights (a reconstruction of KCTLIB's bb15x15 and bb33x33)",
        };

    /// <summary>A random spanning tree plus random edges, like the Steiner graphs that KCTLIB took from the OR-Library.</summary>
    public static GraphFamily Steiner { get; } =
        GraphFamily.Of<SteinerParameters>("steiner", DrawSteiner, p => p.EdgeCount ?? (5L * p.Vertices / 4)) with
        {
            Description =
                "A random tree plus random edges, with uniform weights (a reconstruction of KCTLIB's steinc and steind)",
        };

    private static GraphData DrawRegular(RegularParameters parameters, RandomSource random)
    {
        var (n, degree) = (parameters.Vertices, parameters.Degree);
        if (degree >= n || n * degree % 2 != 0)
        {
            throw new InputException(
                Invariant($"No graph has {n} vertices of degree {degree}. ")
                    + "Give a degree below the number of vertices, and make one of the two even."
            );
        }

        // A ring in which each vertex meets its nearest, shuffled by exchanging the ends of two edges at a time.
        List<(int U, int V)> edges = [];
        for (var step = 1; step <= degree / 2; step++)
            edges.AddRange(Enumerable.Range(0, n).Select(v => Pair(v, (v + step) % n)));
        if (degree % 2 == 1)
            edges.AddRange(Enumerable.Range(0, n / 2).Select(v => Pair(v, v + (n / 2))));
        var present = edges.ToHashSet();
        do
        {
            for (var exchange = 0L; exchange < 10L * edges.Count; exchange++)
                ExchangeEnds(edges, present, random);
        } while (Components.Of(Graph.FromEdges(n, edges)).Count > 1);
        return Weighted(n, edges, parameters.MaxWeight, random);
    }

    private static void ExchangeEnds(List<(int U, int V)> edges, HashSet<(int, int)> present, RandomSource random)
    {
        int i = random.Next(edges.Count),
            j = random.Next(edges.Count);
        var (a, b) = edges[i];
        var (c, d) = random.Next(2) == 0 ? edges[j] : (edges[j].V, edges[j].U);
        if (a == c || b == d || i == j || present.Contains(Pair(a, c)) || present.Contains(Pair(b, d)))
            return;
        present.Remove(edges[i]);
        present.Remove(edges[j]);
        present.Add(edges[i] = Pair(a, c));
        present.Add(edges[j] = Pair(b, d));
    }

    private static GraphData DrawGrid(GridParameters parameters, RandomSource random)
    {
        var (width, n) = (parameters.Width, parameters.Width * parameters.Height);
        var across = Enumerable.Range(0, n).Where(v => v % width < width - 1).Select(v => (v, v + 1));
        var down = Enumerable.Range(0, n - width).Select(v => (v, v + width));
        return Weighted(n, [.. across, .. down], parameters.MaxWeight, random);
    }

    private static GraphData DrawSteiner(SteinerParameters parameters, RandomSource random)
    {
        var n = parameters.Vertices;
        var most = (long)n * (n - 1) / 2;
        var m = parameters.EdgeCount ?? (int)Math.Min(most, 5L * n / 4);
        if (m < n - 1 || m > most)
            throw new InputException(
                Invariant($"A connected graph of {n} vertices cannot have {m} edges. Give {n - 1} to {most}.")
            );

        int[] name = [.. Enumerable.Range(0, n)];
        random.Shuffle<int>(name);
        var edges = Enumerable.Range(1, n - 1).Select(v => Pair(name[v], name[random.Next(v)])).ToHashSet();
        while (edges.Count < m)
        {
            if (Pair(random.Next(n), random.Next(n)) is var edge && edge.U != edge.V)
                edges.Add(edge);
        }

        return Weighted(n, [.. edges], parameters.MaxWeight, random);
    }

    private static (int U, int V) Pair(int u, int v) => u < v ? (u, v) : (v, u);

    private static GraphData Weighted(int vertexCount, List<(int U, int V)> edges, int maxWeight, RandomSource random)
    {
        edges.Sort();
        return new GraphData(Graph.FromEdges(vertexCount, edges))
        {
            Columns = new Dictionary<string, double[]> { ["weight"] = [.. edges.Select(_ => 1.0 + random.Next(maxWeight))] },
        };
    }

    internal record WeightParameters
    {
        [Description("Weights are whole numbers from 1 to this")]
        [Range(1, int.MaxValue)]
        public int MaxWeight { get; init; } = 100;
    }

    internal sealed record RegularParameters : WeightParameters
    {
        [Description("Vertices")]
        [Range(4, MostVertices)]
        public int Vertices { get; init; } = 400;

        [Description("Edges at each vertex")]
        [Range(3, 100)]
        public int Degree { get; init; } = 4;
    }

    internal sealed record GridParameters : WeightParameters
    {
        [Description("Vertices in a row")]
        [Range(2, 3000)]
        public int Width { get; init; } = 15;

        [Description("Vertices in a column")]
        [Range(1, 3000)]
        public int Height { get; init; } = 15;
    }

    internal sealed record SteinerParameters : WeightParameters
    {
        [Description("Vertices")]
        [Range(2, MostVertices)]
        public int Vertices { get; init; } = 500;

        [Description("Edges of the graph; auto is 1.25 a vertex")]
        [Range(1, 50_000_000)]
        public int? EdgeCount { get; init; }
    }
}
