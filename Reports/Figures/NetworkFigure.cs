using ScottPlot;

namespace TreeLab.Reports;

/// <summary>Named edges drawn over the graph, each layer in its own colour and dash.</summary>
internal sealed record EdgeLayer(string Name, IReadOnlyList<(int U, int V)> Edges);

/// <summary>Named vertices, each layer with its own colour and marker.</summary>
public sealed record VertexLayer(string Name, IReadOnlyList<int> Vertices);

/// <summary>A graph in grey with layers of edges and vertices over it. The first edge layer is the tree.</summary>
internal sealed record NetworkFigure(string Id, string Title, IReadOnlyList<string> Labels, IReadOnlyList<(int U, int V)> Edges)
    : Figure(Id, Title)
{
    public const int MostVertices = 20_000;
    private const int MostLabels = 60;
    private const int MostCrossingTests = 3000;
    private const int MostGreyEdges = 40_000;

    public IReadOnlyList<EdgeLayer> EdgeLayers { get; init; } = [];

    public IReadOnlyList<VertexLayer> VertexLayers { get; init; } = [];

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var plot = NewPlot();
        List<LegendEntry> legend = [];
        var isDense = EdgeLayers.Count > 0 && Edges.Count > Math.Max(2.0 * Labels.Count, Labels.Count / 8.0 * Labels.Count);
        var at = Place(isDense);
        var scale = (float)Math.Clamp(16 / Math.Sqrt(Labels.Count), 0.35, 1.3);
        if (Edges.Count <= (isDense ? 400 : MostGreyEdges))
            AddEdges(new("other edges of the graph", Edges), Color.FromHex("#d2d2d2"), 0.9f, LinePattern.Solid);
        foreach (var (index, layer) in EdgeLayers.Index())
            AddEdges(
                layer,
                Palette.Colour(index),
                scale * (index == 0 && EdgeLayers.Count > 1 ? 3.4f : 2.2f),
                Palette.Dash(index)
            );

        plot.Add.Markers(at, MarkerShape.FilledCircle, 4.5f * scale, Color.FromHex("#444444"));
        foreach (var (index, layer) in VertexLayers.Index().Where(layer => layer.Item.Vertices.Count > 0))
        {
            Coordinates[] points = [.. layer.Vertices.Select(vertex => at[vertex])];
            var colour = Palette.Colour(EdgeLayers.Count + index);
            plot.Add.Markers(points, Palette.Marker(index), 9.5f * scale, colour);
            legend.Add(new(layer.Name, colour, Marker: Palette.Marker(index)));
        }

        var names = ShortNames.Of(Labels.Take(MostLabels), 16);
        for (var vertex = 0; vertex < Labels.Count && Labels.Count <= MostLabels; vertex++)
        {
            var label = plot.Add.Text(names[Labels[vertex]], at[vertex]);
            (label.LabelAlignment, label.OffsetX, label.OffsetY) = (Alignment.LowerLeft, 6, -4);
            (label.LabelFontSize, label.LabelFontColor) = (12, Colors.Black);
        }

        foreach (var axis in plot.Axes.GetAxes())
        {
            axis.TickGenerator = new ScottPlot.TickGenerators.EmptyTickGenerator();
            axis.FrameLineStyle.Width = 0;
        }

        plot.HideGrid();
        plot.Axes.Margins(0.1, 0.08);
        plot.Axes.SquareUnits();
        var width = sheet.IsNarrow || Labels.Count <= MostLabels ? sheet.Width : 1200;
        return [new(plot, width, width * 3 / 4), Legend.Of(legend, width)];

        void AddEdges(EdgeLayer layer, Color colour, float thickness, LinePattern dash)
        {
            foreach (var (u, v) in layer.Edges)
            {
                var line = plot.Add.Line(at[u], at[v]);
                (line.Color, line.LineWidth, line.LinePattern) = (colour, thickness, dash);
            }

            if (layer.Edges.Count > 0)
                legend.Add(new(layer.Name, colour, dash) { Thickness = thickness });
        }
    }

    private static int Crossings(Coordinates[] at, IReadOnlyList<(int U, int V)> edges)
    {
        double Side((int U, int V) edge, int w) =>
            ((at[edge.V].X - at[edge.U].X) * (at[w].Y - at[edge.U].Y))
            - ((at[edge.V].Y - at[edge.U].Y) * (at[w].X - at[edge.U].X));
        bool Separates((int U, int V) edge, (int U, int V) other) => Side(edge, other.U) * Side(edge, other.V) < 0;
        return edges.Select((edge, i) => edges.Take(i).Count(other => Separates(edge, other) && Separates(other, edge))).Sum();
    }

    // A mesh is clearest in its own shape. A dense or random graph has none, so there a spanning tree gives the shape,
    // unless it is nearly a path, which would hide all other edges along one line.
    private Coordinates[] Place(bool isDense)
    {
        var tree = EdgeLayers.Count > 0 ? EdgeLayers[0].Edges : [];
        var leaves = tree.SelectMany(edge => (int[])[edge.U, edge.V])
            .CountBy(vertex => vertex)
            .Count(degree => degree.Value == 1);
        var isBushy = tree.Count == Labels.Count - 1 && leaves > 2 + (tree.Count / 10);
        if (isDense && (isBushy || EdgeLayers.Count > 1))
            return StressLayout.Place(Labels.Count, [.. EdgeLayers.SelectMany(layer => layer.Edges)]);
        var at = StressLayout.Place(Labels.Count, Edges);
        return isBushy && tree.Count <= MostCrossingTests && Crossings(at, tree) > tree.Count / 2
            ? StressLayout.Place(Labels.Count, tree)
            : at;
    }
}
