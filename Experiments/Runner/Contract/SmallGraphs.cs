using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Seeded graphs that are small enough to enumerate.</summary>
public static class SmallGraphs
{
    /// <summary>
    /// A connected graph of up to 8 vertices, with parallel edges and a column of each name. The values are never negative, and
    /// often tie or are zero.
    /// </summary>
    public static GraphData With(RandomSource random, params IReadOnlyList<string> columns)
    {
        var graph = Connected(random);
        return new(graph) { Columns = columns.ToDictionary(name => name, _ => Values(random, graph.EdgeCount)) };
    }

    /// <summary>A random tree plus random edges, parallel ones included, in random order.</summary>
    internal static Graph Connected(RandomSource random, int maxVertices = 8, int maxExtraEdges = 7)
    {
        var n = random.Next(2, maxVertices + 1);
        int[] name = [.. Enumerable.Range(0, n)];
        random.Shuffle<int>(name);
        var edges = new (int, int)[n - 1 + random.Next(maxExtraEdges + 1)];
        for (var e = 0; e < edges.Length; e++)
        {
            var u = e < n - 1 ? e + 1 : random.Next(1, n);
            edges[e] = random.Next(2) == 0 ? (name[u], name[random.Next(u)]) : (name[random.Next(u)], name[u]);
        }

        random.Shuffle<(int, int)>(edges);
        return Graph.FromEdges(n, edges);
    }

    /// <summary>Non-negative values: mostly few whole numbers, so with ties and zeros; sometimes fractions.</summary>
    internal static double[] Values(RandomSource random, int count)
    {
        var kind = random.Next(3);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                    kind switch
                    {
                        0 => random.Next(3),
                        1 => random.Next(10),
                        _ => random.Next(1000) / 100.0,
                    }
                ),
        ];
    }

    /// <summary>Every tree with that many edges, in the order of their edge numbers.</summary>
    public static IEnumerable<int[]> Trees(Graph graph, int edgeCount)
    {
        return Extend([], [.. Enumerable.Range(0, graph.VertexCount)]);

        IEnumerable<int[]> Extend(int[] forest, int[] part)
        {
            if (forest.Length == edgeCount)
                return forest.All(edge => part[graph.Tails[edge]] == part[graph.Tails[forest[0]]]) ? [forest] : [];
            var first = forest.LastOrDefault(-1) + 1;
            return from edge in Enumerable.Range(first, graph.EdgeCount - first)
                   let ends = (Tail: part[graph.Tails[edge]], Head: part[graph.Heads[edge]])
                   where ends.Tail != ends.Head
                   from tree in Extend([.. forest, edge], Array.ConvertAll(part, one => one == ends.Tail ? ends.Head : one))
                   select tree;
        }
    }

    /// <summary>The optimum by enumeration, among the trees that the checker accepts; NaN if it accepts none.</summary>
    public static double Optimum(ProblemInstance instance)
    {
        var values = Trees(instance.Graph, instance.TreeEdgeCount).Select(Value);
        return (instance.Sense == ObjectiveSense.Minimise ? values.Min() : values.Max()) ?? double.NaN;

        double? Value(int[] tree)
        {
            try
            {
                return instance.Check(tree);
            }
            catch (InvalidSolutionException)
            {
                return null;
            }
        }
    }
}
