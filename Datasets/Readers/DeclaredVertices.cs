using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>The vertices of a format that may list them apart from the edges, in the order of first mention.</summary>
internal sealed class DeclaredVertices(TextSource source)
{
    private static readonly string[] UsualLabels = ["label", "name"];

    private readonly OrderedDictionary<string, int> firstLines = [];
    private readonly HashSet<int> declared = [];
    private readonly Dictionary<string, Dictionary<int, string>> attributes = new(StringComparer.OrdinalIgnoreCase);

    public int Count => firstLines.Count;

    /// <summary>The first vertex that only edges mention, in a file that declares others.</summary>
    public KeyValuePair<string, int>? Undeclared =>
        declared.Count > 0 && declared.Count < Count
            ? firstLines.GetAt(Enumerable.Range(0, Count).First(vertex => !declared.Contains(vertex)))
            : null;

    public int IndexOf(string? id, int line)
    {
        var name = CellText.Clean(id ?? "");
        if (name == "")
            throw source.Error(line, "a vertex has no name", "Give every node an id, and every edge a source and a target");
        if (firstLines.TryAdd(name, line, out var index) && Count > ReadLimits.Vertices)
            throw source.TooMany("vertices", ReadLimits.Vertices, line);

        return index;
    }

    /// <summary>Adds a node of a format that lists each one once. The edges may then use no others.</summary>
    public int Declare(string? id, int line) =>
        IndexOf(id, line) is var vertex && declared.Add(vertex)
            ? vertex
            : throw source.Error(line, $"a second node has the id {TextSource.Quote(id!)}", "Give each node its own");

    /// <summary>Keeps an attribute if it may label the vertices.</summary>
    public void Set(int vertex, string attribute, string text)
    {
        if (!UsualLabels.Append(source.Options.VertexLabels).Contains(attribute, StringComparer.OrdinalIgnoreCase))
            return;
        attributes.TryAdd(attribute, []);
        attributes[attribute][vertex] = CellText.Clean(text);
    }

    /// <summary>Whether the ids are n0, n1, ... and so say nothing.</summary>
    public bool IdsOnlyCount() => Numbering.CountFrom(firstLines.Keys, 0, "n");

    /// <summary>Makes the graph, labelled by the first of these attributes that tells all vertices apart, or by id.</summary>
    public GraphData Build(EdgeCollector edges, params string[] labelledBy)
    {
        if (Count == 0)
            throw source.Error("the file has no vertices", "Check that it was saved whole");
        if (Undeclared is var (id, line))
            throw source.Error(line, $"no node has the id {TextSource.Quote(id)}", "Correct the edge or add the node");
        return edges.Build(Count, 0) with { Labels = Labels(labelledBy), FirstNumber = 1 };
    }

    private string[] Labels(string[] labelledBy)
    {
        string[] ids = [.. firstLines.Keys];
        if (source.Options.VertexLabels is { } wanted)
        {
            return LabelsFrom(wanted)
                ?? (
                    wanted == "id"
                        ? ids
                        : throw source.Error(
                            $"the attribute {TextSource.Quote(wanted)} does not give every vertex a label of its own",
                            "Correct the labels, or pass --vertex-labels id"
                        )
                );
        }

        foreach (var name in labelledBy)
        {
            if (LabelsFrom(name) is not { } labels)
                continue;
            source.Note($"Vertices are labelled by their attribute '{name}'. --vertex-labels id keeps their ids.");
            return labels;
        }

        if (UsualLabels.FirstOrDefault(name => LabelsFrom(name)?.SequenceEqual(ids) == false) is { } offered)
        {
            var example = TextSource.Quote(LabelsFrom(offered)![0]);
            source.Note($"Vertices are labelled by their ids. For labels such as {example}, pass --vertex-labels {offered}.");
        }

        return ids;
    }

    private string[]? LabelsFrom(string attribute) =>
        attributes.TryGetValue(attribute, out var texts) && texts.Values.Where(text => text != "").Distinct().Count() == Count
            ? [.. Enumerable.Range(0, Count).Select(vertex => texts[vertex])]
            : null;
}
