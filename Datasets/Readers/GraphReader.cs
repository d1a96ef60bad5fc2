using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// Reads a graph from a file in any of <see cref="Formats"/>, plain or gzipped. docs/formats.md describes them.
/// </summary>
public static class GraphReader
{
    private static readonly OrderedDictionary<string, Func<TextSource, GraphData>> Readers = new(StringComparer.OrdinalIgnoreCase)
    {
        ["csv"] = ReadTable,
        ["tsv"] = ReadTable,
        ["xlsx"] = EdgeListReader.ReadAny,
        ["edge-list"] = EdgeListReader.Read,
        ["adjacency-list"] = NeighbourListReader.ReadAdjacencyList,
        ["sif"] = NeighbourListReader.ReadSif,
        ["metis"] = MetisReader.Read,
        ["matrix"] = source => MatrixReader.Read(source, zeroIsEdge: null),
        ["adjacency-matrix"] = source => MatrixReader.Read(source, zeroIsEdge: false),
        ["distance-matrix"] = source => MatrixReader.Read(source, zeroIsEdge: true),
        ["gml"] = GmlReader.Read,
        ["graphml"] = GraphMLReader.Read,
        ["dot"] = DotReader.Read,
        ["matrix-market"] = MatrixMarketReader.Read,
        ["harwell-boeing"] = HarwellBoeingReader.Read,
        ["rutherford-boeing"] = HarwellBoeingReader.Read,
        ["dimacs"] = DimacsReader.Read,
        ["tsplib"] = TsplibReader.Read,
        ["steinlib"] = SteinLibReader.Read,
        ["counted"] = CountedListReader.Read,
        ["or-library"] = CountedListReader.Read,
        ["kctlib"] = CountedListReader.Read,
        ["carrabs"] = CountedListReader.Read,
        ["tu-wien"] = CountedListReader.Read,
        ["rnd"] = CountedListReader.Read,
    };

    /// <summary>The names that <see cref="ReadOptions.Format"/> takes.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. Readers.Keys];

    /// <summary>Reads a graph. The format is recognised by content; the file's name plays no part.</summary>
    /// <exception cref="InputException">The file is missing, damaged or too large, or has more than one reading.</exception>
    public static GraphData Read(string path, ReadOptions? options = null)
    {
        using var source = TextSource.Open(path, options);
        return Read(source);
    }

    internal static GraphData Read(TextSource source)
    {
        var read = (source.Options.Format ?? FormatDetector.Detect(source)) is { } format
            ? Readers.GetValueOrDefault(FormatNames.Canonical(format)) ?? throw InputException.Unknown("format", format, Formats)
            : EdgeListReader.ReadAny;
        var data = read(source) with { Source = source.Name, Notes = source.Notes };
        if (source.LineEndingInDigit is { } last && data.EdgeLines is [.., var lastEdge] && lastEdge == last)
            source.Note(Invariant($"Line {last} has no line end. If the file is cut off, its last number is wrong."));
        return source.Options.LargestComponent ? Subgraphs.LargestComponent(data) : data;
    }

    private static GraphData ReadTable(TextSource source) =>
        MatrixReader.TryRead(source) ?? TableReader.TryRead(source) ?? EdgeListReader.ReadRows(source);
}
