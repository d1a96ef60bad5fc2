using System.Text;
using System.Text.Unicode;
using System.Xml;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>GraphML, streamed. A document type is skipped, so no entity is expanded and nothing is fetched.</summary>
internal sealed class GraphMLReader(TextSource source, XmlReader xml, GraphMLReader.NodeLimit limit)
{
    private const int MostDepth = 200;

    private readonly AttributedGraph graph = new(source);
    private readonly Dictionary<string, string> keyNames = [],
        defaults = [];
    private readonly HashSet<string> drawingKeys = [];

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static GraphData Read(TextSource source)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
        };
        var limit = new NodeLimit(source);
        using var text = new StreamReader(limit, EncodingOf(source), detectEncodingFromByteOrderMarks: false);
        try
        {
            // Blank lines above the declaration are illegal XML but common; the offset keeps line numbers true.
            while (text.Peek() is ' ' or '\t' or '\r' or '\n')
                settings.LineNumberOffset += text.Read() == '\n' ? 1 : 0;
            using var xml = XmlReader.Create(text, settings);
            return new GraphMLReader(source, xml, limit).Read();
        }
        catch (XmlException error)
        {
            throw source.Error(
                Math.Max(error.LineNumber, 1),
                $"the XML is broken ({error.Message.TrimEnd('.')})",
                "Correct it, or copy the file again if it is cut off"
            );
        }
        catch (DecoderFallbackException)
        {
            throw source.Error(
                "the text is not UTF-8",
                "Save the file as UTF-8, or name its encoding, such as --encoding windows-1252"
            );
        }
    }

    private static Encoding EncodingOf(TextSource source)
    {
        var head = source.Head.Span;
        head = head[..(head.LastIndexOf((byte)'>') + 1)];
        var line = 1;
        foreach (var range in head.Split((byte)'\n'))
            source.Decode(head[range], line++);
        return Utf8.IsValid(head) ? new UTF8Encoding(false, throwOnInvalidBytes: true) : Encodings.Western;
    }

    private GraphData Read()
    {
        if (xml.MoveToContent() != XmlNodeType.Element || !xml.LocalName.Equals("graphml", StringComparison.OrdinalIgnoreCase))
        {
            throw source.Error(
                Line,
                $"the document is {TextSource.Quote(xml.LocalName)}, not GraphML",
                "Export the graph as GraphML or CSV. If it is a table, pandas.read_xml reads it"
            );
        }

        Children(ReadElement);
        while (NextNode())
            continue;

        // igraph numbers its ids n0, n1, ... and keeps the user's labels in the attribute "name".
        return graph.Build(labelledBy: graph.Vertices.IdsOnlyCount() ? ["name"] : []);
    }

    private void ReadElement()
    {
        switch (xml.LocalName)
        {
            case "key" when xml.GetAttribute("id") is { } id:
                var name = keyNames[id] = xml.GetAttribute("attr.name") ?? id;
                if (xml.GetAttribute("yfiles.type") is not null)
                    drawingKeys.Add(id);
                var isForEdges = xml.GetAttribute("for") is "edge" or "all" or null;
                Children(() => _ = xml.LocalName == "default" && isForEdges ? defaults[name] = Content() : null);
                break;
            case "graph":
                if (xml.Depth == 1)
                    graph.Begin(Line);
                graph.IsDirected |= xml.GetAttribute("edgedefault") == "directed";
                Children(ReadElement);
                break;
            case "node":
                var vertex = graph.Vertices.Declare(xml.GetAttribute("id"), Line);
                Children(() => ReadInNode(vertex));
                break;
            case "edge":
                graph.AddEdge(xml.GetAttribute("source"), xml.GetAttribute("target"), Line, defaults);
                Children(ReadInEdge);
                break;
            case "hyperedge":
                throw source.Error(Line, "the graph has a hyperedge", "Give a graph whose edges have two ends");
        }
    }

    private void ReadInNode(int vertex)
    {
        if (xml.LocalName != "data")
            ReadElement();
        else if (ReadData() is var (name, text))
            graph.Vertices.Set(vertex, name, text);
    }

    private void ReadInEdge()
    {
        if (xml.LocalName == "data" && ReadData() is var (name, text))
            graph.SetOnLastEdge(name, text);
    }

    /// <summary>The attribute in a data element. Of yEd's drawing, only the first label counts.</summary>
    private (string Name, string Text)? ReadData()
    {
        if (xml.GetAttribute("key") is not { } key)
            return null;
        if (!drawingKeys.Contains(key))
            return (keyNames.GetValueOrDefault(key, key), Content());
        var (depth, label) = (xml.Depth, (string?)null);
        for (var isOpen = !xml.IsEmptyElement; isOpen && NextNode() && xml.Depth > depth;)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "NodeLabel" or "EdgeLabel" })
                label ??= Content().Trim() is not "" and var text ? text : null;
        }

        return label is null ? null : ("label", label);
    }

    /// <summary>Calls <paramref name="read"/> on each child element, and stops on the end of the current one.</summary>
    private void Children(Action read)
    {
        var depth = xml.Depth;
        if (depth > MostDepth)
            throw source.Error(Line, Invariant($"graphs are nested more than {MostDepth} elements deep"), "Flatten the graph");
        if (xml.IsEmptyElement)
            return;
        while (NextNode() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
                read();
        }
    }

    private string Content()
    {
        var (depth, text) = (xml.Depth, "");
        if (xml.IsEmptyElement)
            return text;
        while (NextNode() && xml.Depth > depth)
        {
            if (xml.Depth == depth + 1 && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && text.Length < 1000)
                text += xml.Value;
        }

        return text;
    }

    private bool NextNode()
    {
        limit.Used = 0;
        return xml.Read();
    }

    /// <summary>XmlReader holds a whole tag or text in memory, so the limit of a line applies to each.</summary>
    internal sealed class NodeLimit(TextSource source) : ReadOnlyStream(source.Stream)
    {
        public int Used { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var read = Inner.Read(buffer);
            return (Used += read) <= ReadLimits.LineBytes
                ? read
                : throw source.Error(
                    Invariant($"a tag or text is longer than the limit of {ReadLimits.LineBytes >> 20} MB"),
                    "Remove it"
                );
        }
    }
}
