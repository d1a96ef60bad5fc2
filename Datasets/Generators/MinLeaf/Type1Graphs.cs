using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// Sparse graphs like the Type 1 set of Carrabs, Cerulli, Gaudioso and Gentili, rebuilt from the degrees of the public files: a
/// tree whose inner vertices have degree four, plus chords.
/// </summary>
public static class Type1Graphs
{
    private const int ChildrenPerVertex = 3;

    /// <summary>The generator.</summary>
    public static GraphFamily Family { get; } =
        GraphFamily.Of<Parameters>("type1", Generate, p => EdgeCount(p.Vertices, p.Density)) with
        {
            Description = "Sparse graphs with many pendant vertices, after Carrabs et al. (a reconstruction)",
        };

    /// <summary>The edge count of all 250 public files. The formula that Kardam et al. print rounds differently.</summary>
    internal static int EdgeCount(int vertices, int density) =>
        (int)Math.Ceiling(vertices - 1 + (1.5 * density * Math.Ceiling(Math.Sqrt(vertices))));

    private static GraphData Generate(Parameters parameters, RandomSource random)
    {
        int n = parameters.Vertices,
            m = EdgeCount(parameters.Vertices, parameters.Density);
        if (m > (long)n * (n - 1) / 2)
            throw new InputException(Invariant($"{n} vertices cannot hold {m} edges. Lower density or raise vertices."));

        var edges = new EdgeSet(n);
        List<int> leaves = [0],
            inner = [];
        for (var next = 1; next < n;)
        {
            inner.Add(TakeRandom(leaves, random));
            for (var children = next == 1 ? ChildrenPerVertex + 1 : ChildrenPerVertex; children > 0 && next < n; children--)
            {
                edges.Add(inner[^1], next);
                leaves.Add(next++);
            }
        }

        var paired = (parameters.PairedChords ?? n > 500) && inner.Count >= 3;
        while (paired && edges.Count < m && leaves.Count > 0)
        {
            var leaf = TakeRandom(leaves, random);
            for (var target = Math.Min(m, edges.Count + 2); edges.Count < target;)
                edges.Add(leaf, inner[random.Next(inner.Count)]);
        }

        while (edges.Count < m)
            edges.Add(random.Next(n), random.Next(n));
        return new GraphData(edges.Renumbered(random));
    }

    private static int TakeRandom(List<int> items, RandomSource random)
    {
        var at = random.Next(items.Count);
        (var item, items[at]) = (items[at], items[^1]);
        items.RemoveAt(items.Count - 1);
        return item;
    }

    private sealed record Parameters
    {
        [Description("Number of vertices")]
        [Range(5, 20_000_000)]
        public int Vertices { get; init; } = 200;

        [Description("k in m = ceil(n - 1 + 1.5 k ceil(sqrt n)); the paper has 1 to 5")]
        [Range(0, 10_000)]
        public int Density { get; init; } = 3;

        [Description(
            "Chords go in pairs from a leaf to inner vertices, not anywhere; auto is true above 500 vertices, as in the files"
        )]
        public bool? PairedChords { get; init; }
    }
}
