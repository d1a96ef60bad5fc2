using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Graphviz DOT with node, edge and attribute statements. Subgraphs and ports are refused.</summary>
internal sealed partial class DotReader(TextSource source, string text)
{
    private readonly AttributedGraph graph = new(source);
    private readonly Dictionary<string, string> edgeDefaults = [];
    private int position,
        line = 1;

    // The current token: a mark such as "--", or else a name. Both are null at the end of the file.
    private string? mark,
        name;
    private bool isQuoted;

    public static GraphData Read(TextSource source) => new DotReader(source, TextFile.ReadAllText(source)).Read();

    [GeneratedRegex("""\G(?>\s+|//.*|^\#.*|/\*[\s\S]*?\*/)*""", RegexOptions.Multiline)]
    private static partial Regex Gap();

    [GeneratedRegex(
        """\G((?<mark>--|->|[{}\[\];,=])|"(?<quoted>(?>[^"\\]+|\\[\s\S])*)"|(?<bare>-?[\w.]+((?<=[0-9][eE])[-+][0-9]+)?))""",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();

    [GeneratedRegex("""\\(["\\])|\\\n""")]
    private static partial Regex Escape();

    private GraphData Read()
    {
        Advance();
        TakeKeyword("strict");
        graph.IsDirected = TakeKeyword("digraph");
        if (!graph.IsDirected && !TakeKeyword("graph"))
            throw Unexpected("'graph'");
        if (name is not null)
            Advance();
        Require("{");
        while (!Take("}"))
            ReadStatement();
        return mark is null && name is null ? graph.Build() : throw Unexpected("the end of the file");
    }

    private void ReadStatement()
    {
        if (mark == "{" || TakeKeyword("subgraph"))
            throw source.Error(line, "subgraphs are not read", "List each edge on its own, or export the graph as GraphML");
        if (TakeKeyword("edge"))
            ReadAttributes(edgeDefaults);
        else if (TakeKeyword("node") || TakeKeyword("graph"))
            ReadAttributes([]);
        else if (mark != ";")
            ReadChain();
        Take(";");
    }

    private void ReadChain()
    {
        var (at, first) = (line, TakeName());
        if (Take("="))
        {
            TakeName();
            return;
        }

        var vertex = graph.Vertices.IndexOf(first, at);
        List<string> chain = [first];
        while (Take("--") || Take("->"))
            chain.Add(TakeName());
        var attributes = ReadAttributes(new(edgeDefaults));
        foreach (var (key, value) in chain.Count == 1 ? attributes.Except(edgeDefaults) : [])
            graph.Vertices.Set(vertex, key, value);
        for (var i = 1; i < chain.Count; i++)
            graph.AddEdge(chain[i - 1], chain[i], at, attributes);
    }

    private Dictionary<string, string> ReadAttributes(Dictionary<string, string> attributes)
    {
        while (Take("["))
        {
            while (!Take("]"))
            {
                var key = TakeName();
                Require("=");
                attributes[key] = TakeName();
                _ = Take(",") || Take(";");
            }
        }

        return attributes;
    }

    private bool Take(string wanted) => mark == wanted && Advance();

    private bool TakeKeyword(string keyword) =>
        !isQuoted && keyword.Equals(name, StringComparison.OrdinalIgnoreCase) && Advance();

    private string TakeName() => name is { } taken && Advance() ? taken : throw Unexpected("a name");

    private void Require(string wanted)
    {
        if (!Take(wanted))
            throw Unexpected($"'{wanted}'");
    }

    private bool Advance()
    {
        Consume(Gap().Match(text, position));
        var token = Token().Match(text, position);
        if (!token.Success && position < text.Length)
        {
            throw source.Error(
                line,
                $"{TextSource.Quote(text[position..].Split('\n', 2)[0])} cannot be read as DOT",
                "Put names in double quotes, without ports"
            );
        }

        Consume(token);
        isQuoted = token.Groups["quoted"].Success;
        mark = token.Groups["mark"].Success ? token.Value : null;
        name =
            isQuoted ? Escape().Replace(token.Groups["quoted"].Value, "$1")
            : token.Groups["bare"].Success ? token.Value
            : null;
        return true;
    }

    // The text's last line end starts no new line.
    private void Consume(Match match)
    {
        position += match.Length;
        line += match.ValueSpan.Count('\n') - (position == text.Length && match.ValueSpan.EndsWith('\n') ? 1 : 0);
    }

    private InputException Unexpected(string wanted) =>
        (mark ?? name) is { } found
            ? source.Error(line, $"{TextSource.Quote(found)} stands where DOT has {wanted}", "Correct the line")
            : source.Error(line, $"the file ends where DOT has {wanted}", "It seems cut off: copy it again");
}
