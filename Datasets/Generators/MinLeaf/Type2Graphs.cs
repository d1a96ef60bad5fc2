using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// The Type 2 graphs of Cerrone, Cerulli and Raiconi, rebuilt from one sentence of Kardam et al.: a cycle of four grows by new
/// vertices that are joined to two random vertices which are not adjacent. Two new vertices a step give optima of the published
/// size.
/// </summary>
public static class Type2Graphs
{
    /// <summary>The generator.</summary>
    public static GraphFamily Family { get; } =
        GraphFamily.Of<Parameters>("type2", Generate, p => 2L * p.Vertices) with
        {
            Description = "A four-cycle grown by new four-cycles, after Cerrone et al. (a reconstruction)",
        };

    private static GraphData Generate(Parameters parameters, RandomSource random)
    {
        var edges = new EdgeSet(parameters.Vertices);
        for (var v = 0; v < 4; v++)
            edges.Add(v, (v + 1) % 4);
        for (var added = 4; added < parameters.Vertices;)
        {
            int u = random.Next(added),
                v = random.Next(added);
            if (u == v || edges.Contains(u, v))
                continue;
            for (var end = Math.Min(parameters.Vertices, added + parameters.Step); added < end; added++)
            {
                edges.Add(u, added);
                edges.Add(v, added);
            }
        }

        return new GraphData(edges.Renumbered(random));
    }

    private sealed record Parameters
    {
        [Description("Number of vertices")]
        [Range(4, 20_000_000)]
        public int Vertices { get; init; } = 200;

        [Description("New vertices for each chosen pair; two make a new four-cycle")]
        [Range(1, 100)]
        public int Step { get; init; } = 2;
    }
}
