using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// Triangulated grids that lack some edges, but stay connected. Whole, they resemble the finite-element matrices of the
/// Harwell-Boeing collection; thinned, its power networks.
/// </summary>
public static class MeshGraphs
{
    /// <summary>The generator.</summary>
    public static GraphFamily Family { get; } =
        GraphFamily.Of<Parameters>("mesh", Generate, p => (long)(p.Vertices * Math.Max(1, 3 * p.Keep))) with
        {
            Description = "Thinned triangular meshes, which stand in for Harwell-Boeing graphs",
        };

    private static GraphData Generate(Parameters parameters, RandomSource random)
    {
        int n = parameters.Vertices,
            width = (int)Math.Ceiling(Math.Sqrt(n));
        var mesh = new List<(int U, int V)>();
        for (var v = 1; v < n; v++)
        {
            if (v % width > 0)
                mesh.Add((v, v - 1));
            if (v >= width)
                mesh.Add((v, v - width));
            if (v % width > 0 && v >= width)
                mesh.Add((v, v - width - 1));
        }

        var order = mesh.ToArray();
        random.Shuffle<(int, int)>(order);
        var (sets, edges) = (new DisjointSets(n), new EdgeSet(n));
        for (var i = 0; i < order.Length; i++)
        {
            if (sets.Union(order[i].U, order[i].V) || i < parameters.Keep * order.Length)
                edges.Add(order[i].U, order[i].V);
        }

        return new GraphData(edges.Renumbered(random));
    }

    private sealed record Parameters
    {
        [Description("Number of vertices")]
        [Range(2, 20_000_000)]
        public int Vertices { get; init; } = 200;

        [Description("Share of the mesh's edges that is kept, besides those that connect it")]
        [Range(0, 1)]
        public double Keep { get; init; } = 0.7;
    }
}
