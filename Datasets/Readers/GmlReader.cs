using System.Net;
using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>GML: keys with values or bracketed lists, of which the nodes and edges of one graph are used.</summary>
internal sealed partial class GmlReader(TextSource source, string text)
{
    private readonly AttributedGraph graph = new(source);
    private int position,
        line = 1;

    public static GraphData Read(TextSource source) => new GmlReader(source, TextFile.ReadAllText(source)).Read();

    [GeneratedRegex("""\G(?>\s+|\#.*)*(?<token>[\[\]]|"[^"]*"|[^\s\[\]"]+)""", RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    private GraphData Read()
    {
        while (Next() is { } key)
        {
            if (Require() != "[")
                continue;
            if (key.Equals("graph", StringComparison.OrdinalIgnoreCase))
                ReadGraph();
            else
                SkipList();
        }

        return graph.Build(labelledBy: ["label", "name"]);
    }

    private void ReadGraph()
    {
        graph.Begin(line);
        while (Require() is not "]" and var key)
        {
            var at = line;
            switch (key.ToUpperInvariant(), Require())
            {
                case ("DIRECTED", "1"):
                    graph.IsDirected = true;
                    break;
                case ("NODE", "["):
                    var node = ReadAttributes();
                    var vertex = graph.Vertices.Declare(node.Remove("id", out var id) ? id : null, at);
                    foreach (var (name, value) in node)
                        graph.Vertices.Set(vertex, name.ToLowerInvariant(), value);
                    break;
                case ("EDGE", "["):
                    var edge = ReadAttributes();
                    edge.Remove("source", out var tail);
                    edge.Remove("target", out var head);
                    graph.AddEdge(tail, head, at, edge);
                    break;
                case (_, "["):
                    SkipList();
                    break;
                case (_, "]"):
                    throw NoValue(key);
            }
        }
    }

    private Dictionary<string, string> ReadAttributes()
    {
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (Require() is not "]" and var key)
        {
            var value = Require();
            if (value == "]" || !(char.IsLetter(key[0]) || key[0] == '_'))
                throw NoValue(key);
            if (value == "[")
                SkipList();
            else if (!attributes.TryAdd(key, value[0] == '"' ? WebUtility.HtmlDecode(value[1..^1]) : value))
                attributes[key] = "several values";
        }

        return attributes;
    }

    private InputException NoValue(string key) =>
        source.Error(
            line,
            $"{TextSource.Quote(key)} is not a key with a value",
            "Correct the line, and put text in double quotes"
        );

    private void SkipList()
    {
        for (var depth = 1; depth > 0;)
            depth += Require() switch
            {
                "[" => 1,
                "]" => -1,
                _ => 0,
            };
    }

    private string Require() =>
        Next() ?? throw source.Error(line, "the file ends inside a list", "It seems cut off: copy it again");

    private string? Next()
    {
        var match = Token().Match(text, position);
        (position, line) = (position + match.Length, line + match.ValueSpan.Count('\n'));
        return match.Success ? match.Groups["token"].Value : null;
    }
}
