using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>What DOT, GML and GraphML have in common: one graph whose nodes have ids, and whose edges have attributes.</summary>
internal sealed class AttributedGraph(TextSource source)
{
    private readonly AttributeTable edges = new(source);
    private bool hasBegun;

    public DeclaredVertices Vertices { get; } = new(source);

    public bool IsDirected { get; set; }

    public void Begin(int line) =>
        hasBegun = hasBegun ? throw source.Error(line, "this is a second graph", "Give each graph its own file") : true;

    public void AddEdge(string? tail, string? head, int line, IEnumerable<KeyValuePair<string, string>> attributes)
    {
        edges.AddEdge(Vertices.IndexOf(tail, line), Vertices.IndexOf(head, line), line);
        foreach (var (name, text) in attributes)
            SetOnLastEdge(name, text);
    }

    public void SetOnLastEdge(string name, string text) => edges.Set(name, text);

    public GraphData Build(params string[] labelledBy)
    {
        if (IsDirected)
            source.Note("The graph is directed. Directions were ignored.");
        return Vertices.Build(edges.Finish(), labelledBy);
    }
}
