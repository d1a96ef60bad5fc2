using System.Globalization;
using Microsoft.VisualBasic.FileIO;
using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>
/// One edge as a user gave it: two vertex labels and optionally the edge's values, and its number in the source.
/// </summary>
internal readonly record struct GivenEdge(long Number, string Text, string[] Fields);

/// <summary>Turns edges given by their vertex labels into a checked tree, or names the first that is at fault.</summary>
internal sealed class TreeText
{
    private const int LettersShown = 60;
    private static readonly string[] ColumnOrder = ["weight", "lower", "upper", "mean", "variance", "sd"];
    private readonly Dictionary<string, int> vertices = [];
    private readonly GraphData data;
    private readonly ProblemInstance instance;
    private readonly string source;
    private readonly bool hasHashLabel;

    public TreeText(GraphData data, ProblemInstance instance, string source = "the program's output")
    {
        (this.data, this.instance, this.source) = (data, instance, source);
        for (var vertex = 0; vertex < data.Graph.VertexCount; vertex++)
            vertices[data.Label(vertex)] = vertex;
        hasHashLabel = vertices.Keys.Any(label => label.StartsWith('#'));
        LongestText = (4L << 20) + (64L * data.Graph.VertexCount) + (8L * (data.Labels?.Sum(label => (long)label.Length) ?? 0));
    }

    /// <summary>More than any tree needs.</summary>
    public long LongestText { get; }

    public ObjectiveSense Sense => instance.Sense;

    public int EdgeCount => instance.TreeEdgeCount;

    /// <summary>The values that tell parallel edges apart, in the order in which they follow the labels.</summary>
    public string[] ValueNames => [.. ColumnOrder.Where(data.Columns.ContainsKey)];

    public static string Shown(ReadOnlySpan<char> text) =>
        PlainText.Printable(text.Length > LettersShown ? $"{text[..LettersShown]}..." : text.ToString());

    public bool IsVertex(string label) => vertices.ContainsKey(label);

    public bool IsComment(ReadOnlySpan<char> line) => line is ['#', ..] && !(hasHashLabel && HasLabels(Split(line.ToString())));

    /// <summary>The lines other than empty ones, comments and a header.</summary>
    public IEnumerable<GivenEdge> Lines(string text, long number = 1)
    {
        var isFirst = true;
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        for (; reader.ReadLine()?.Trim() is { } line; number++)
        {
            if (line.Length == 0 || IsComment(line))
                continue;
            var fields = Split(line);
            if (!isFirst || fields is not ["u", "v", ..] || HasLabels(fields))
                yield return new(number, line, fields);
            isFirst = false;
        }
    }

    public int[] Parse(string text, long firstLine = 1) => Resolve(Lines(text, firstLine));

    /// <summary>The edges' numbers in the graph. <paramref name="unit"/> is what their own numbers count.</summary>
    public int[] Resolve(IEnumerable<GivenEdge> edges, string unit = "Line")
    {
        List<int> tree = [];
        var parts = new DisjointSets(data.Graph.VertexCount);
        foreach (var (number, text, fields) in edges)
        {
            string cause;
            if (fields.Length < 2 || !vertices.TryGetValue(fields[0], out var u) || !vertices.TryGetValue(fields[1], out var v))
            {
                cause =
                    "does not start with two vertex labels of the instance"
                    + (fields.Length < 2 ? "" : $": there is no vertex '{Shown(fields.First(field => !IsVertex(field)))}'");
            }
            else if (Choose(u, v, fields[2..], out cause) is { } edge)
            {
                if (parts.Union(u, v))
                {
                    tree.Add(edge);
                    continue;
                }

                cause = tree.Contains(edge) ? "repeats an edge" : "closes a cycle";
            }

            throw new InvalidSolutionException(Invariant($"{unit} {number} of {source}, '{Shown(text)}', {cause}."));
        }

        return [.. tree];
    }

    /// <summary>
    /// The checker's value of resolved edges. A fault names vertices that they fail to join, and ends with the place.
    /// </summary>
    public double Check(int[] tree, string place = "")
    {
        try
        {
            return instance.Check(tree);
        }
        catch (InvalidSolutionException error)
        {
            throw new InvalidSolutionException(error.Message + Gap(tree) + place);
        }
    }

    private static string[] Split(string line)
    {
        if (!line.AsSpan().ContainsAny(',', '\t', '"'))
            return line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var separator =
            line.Contains('\t', StringComparison.Ordinal) ? "\t"
            : line.Contains(',', StringComparison.Ordinal) ? ","
            : " ";
        if (!line.Contains('"', StringComparison.Ordinal))
            return line.Split(separator, StringSplitOptions.TrimEntries);
        try
        {
            using var parser = new TextFieldParser(new StringReader(line)) { Delimiters = [separator] };
            return parser.ReadFields() ?? [];
        }
        catch (MalformedLineException)
        {
            return [];
        }
    }

    private bool HasLabels(string[] fields) => fields is [var u, var v, ..] && IsVertex(u) && IsVertex(v);

    private string Gap(int[] tree)
    {
        if (tree.Length == 0)
            return "";
        var graph = data.Graph;
        var parts = new DisjointSets(graph.VertexCount);
        foreach (var edge in tree)
            parts.Union(graph.Tails[edge], graph.Heads[edge]);
        var start = graph.Tails[tree[0]];
        var isSpanning = EdgeCount == graph.VertexCount - 1;
        var needed = isSpanning ? Enumerable.Range(0, graph.VertexCount) : tree.Select(e => graph.Tails[e]);
        return needed
            .Where(vertex => parts.Find(vertex) != parts.Find(start))
            .Select(vertex => $" No path joins '{Shown(data.Label(start))}' and '{Shown(data.Label(vertex))}'.")
            .FirstOrDefault("");
    }

    private int? Choose(int u, int v, string[] values, out string cause)
    {
        var graph = data.Graph;
        (u, v) = graph.Degree(u) <= graph.Degree(v) ? (u, v) : (v, u);
        List<int> edges = [];
        foreach (var edge in graph.IncidentEdges(u))
        {
            if (graph.Opposite(edge, u) == v)
                edges.Add(edge);
        }

        cause = "is not an edge of the instance";
        if (edges.Count <= 1)
            return edges.Count == 0 ? null : edges[0];
        return AmongParallel(edges, values, out cause);
    }

    private int? AmongParallel(List<int> edges, string[] values, out string cause)
    {
        var names = ValueNames;
        cause = $"does not say which of several parallel edges it is: add its {string.Join(" and ", names)}";
        double[] ValuesOf(int edge) => [.. names.Select(name => data.Columns[name][edge])];
        if (edges.All(edge => ValuesOf(edge).SequenceEqual(ValuesOf(edges[0]))))
            return edges[0];
        if (values.Length == 0 && names is ["weight"])
            return edges.MinBy(edge => ValuesOf(edge)[0]);

        double[] given =
        [
            .. values.Select(text =>
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN
            ),
        ];
        return edges
            .Where(edge =>
                given.Length == names.Length
                && ValuesOf(edge).Zip(given).All(pair => Objectives.AreEqual(pair.First, pair.Second))
            )
            .Select(edge => (int?)edge)
            .FirstOrDefault();
    }
}
