using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// Cap graphs, rebuilt from their description in Kardam et al.: k paths of three edges hang from one top vertex, and one more
/// path runs along the third level. The optimum has k leaves, where depth-first search leaves about twice as many.
/// </summary>
public static class CapGraphs
{
    /// <summary>The generator.</summary>
    public static GraphFamily Family { get; } =
        GraphFamily.Of<Parameters>("cap", (parameters, _) => Generate(parameters.K), p => 4L * p.K) with
        {
            Description = "Cap graphs: 3k + 1 vertices on four levels, whose best tree has k leaves (a reconstruction)",
        };

    private static GraphData Generate(int k)
    {
        var edges = new List<(int, int)>();
        for (var i = 1; i <= k; i++)
        {
            edges.AddRange((0, i), (i, k + i), (k + i, (2 * k) + i));
            if (i < k)
                edges.Add((k + i, k + i + 1));
        }

        return new GraphData(Graph.FromEdges((3 * k) + 1, edges));
    }

    private sealed record Parameters
    {
        [Description("Vertices on each of the three lower levels")]
        [Range(2, 5_000_000)]
        public int K { get; init; } = 5;
    }
}
