using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Draws sets of edges over their graph.</summary>
public static class TreePlot
{
    /// <summary>The graph in grey, with each layer of edges or vertices in its own colour. The first layer is the tree.</summary>
    public static Figure Of(
        GraphData data,
        string title,
        IEnumerable<(string Name, int[] Edges)> layers,
        params IReadOnlyList<VertexLayer> vertices
    )
    {
        var graph = data.Graph;
        if (graph.VertexCount > NetworkFigure.MostVertices)
        {
            var cause = Invariant(
                $"{graph.VertexCount} vertices are too many to draw (the limit is {NetworkFigure.MostVertices})"
            );
            throw InputException.In(data.Source, cause, "Write the tree with --out TREE.graphml and use a graph viewer");
        }

        (int, int)[] Ends(IEnumerable<int> edges) => [.. edges.Select(edge => (graph.Tails[edge], graph.Heads[edge]))];
        return new NetworkFigure(
            "tree",
            title,
            [.. Enumerable.Range(0, graph.VertexCount).Select(data.Label)],
            Ends(Enumerable.Range(0, graph.EdgeCount))
        )
        {
            EdgeLayers = [.. layers.Select(layer => new EdgeLayer(layer.Name, Ends(layer.Edges)))],
            VertexLayers = vertices,
        };
    }
}
