using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// Harwell-Boeing and Rutherford-Boeing matrices: compressed columns, or finite elements, each of which is a clique.
/// </summary>
internal static partial class HarwellBoeingReader
{
    /// <summary>Whether this is the header's third line, such as "RSA 48 48 224 0".</summary>
    public static bool IsTypeRow(PreviewRow row) =>
        row.Cells.Length is 4 or 5
        && TypeCode().IsMatch(row.Cells[0])
        && row.Cells.Skip(1).All(cell => cell.All(char.IsAsciiDigit));

    public static GraphData Read(TextSource source)
    {
        var top = Preview.Of(source, RowReader.Blanks, quotes: false).Rows.Take(3).ToList();
        var at = top.FindLastIndex(IsTypeRow);
        if (at < 1)
            throw source.Error("the third line is not a Harwell-Boeing type and size, such as RSA 48 48 224 0", "Check --format");
        var rows = new RowReader(source);
        rows.SkipThrough(top[at].Line - 1);
        rows.Next();
        var type = top[at].Cells[0].ToUpperInvariant();
        var (n, groups, entries) = (
            rows.Whole(1, "number of rows"),
            rows.Whole(2, "number of columns"),
            rows.Whole(3, "number of entries")
        );
        var isElemental = type[2] == 'E';
        if (!isElemental)
            MatrixKind.RequireSquare(source, rows.Line, n, groups);
        else if (type[1] == 'R')
            throw rows.Error("the matrix is not square: its elements are rectangular", "Give an adjacency matrix");
        var size = new DeclaredSize(source, rows.Line, n, entries);

        var formats = rows.Next()
            ? Format().Matches(Encodings.DecodeLeniently(rows.Lines.Current))
            : throw rows.CutOff("in the header");
        var formatLine = rows.Line;
        FortranFields Block(int index, long count, string what) =>
            new(rows, index < formats.Count ? formats[index].Value : "", formatLine, count, what);

        // A fifth header line describes right-hand sides, which follow the matrix and are not read.
        if (top[at - 1].Cells is [_, _, _, _, not "0", ..])
            rows.Next();
        var starts = ReadPointers(Block(0, groups + 1, "pointers"), groups, size, source);
        var kind = new MatrixKind(
            HasValues: type[0] is 'R' or 'I' or 'C' && !isElemental,
            IsComplex: type[0] == 'C',
            IsSkew: type[1] == 'Z'
        );
        var edges = EdgeCollector.Of(source, kind.IsWeighted, size.Capacity);
        ReadIndices(Block(1, entries, "row indices"), starts, size, edges, isElemental);
        if (kind.HasValues)
            ReadValues(Block(2, kind.IsComplex ? 2 * entries : entries, "values"), kind, edges);
        if (isElemental)
            source.Note("The matrix is made of finite elements: all vertices of an element are joined, without weights.");
        return kind.Build(source, edges, size);
    }

    private static List<int> ReadPointers(FortranFields pointers, long groups, DeclaredSize size, TextSource source)
    {
        var starts = new List<int>();
        while (starts.Count <= groups)
        {
            var start = pointers.NextWhole() - 1;
            var least = starts.Count == groups ? size.Entries : starts.LastOrDefault();
            if (start < least || start > (starts.Count == 0 ? 0 : size.Entries))
            {
                throw source.Error(
                    pointers.Line,
                    Invariant($"the pointers must rise from 1 to {size.Entries + 1}, but one is {start + 1}"),
                    "Copy the file again"
                );
            }

            starts.Add((int)start);
        }

        return starts;
    }

    private static void ReadIndices(
        FortranFields indices,
        List<int> starts,
        DeclaredSize size,
        EdgeCollector edges,
        bool isElemental
    )
    {
        var element = new List<int>();
        for (var group = 1; group < starts.Count; group++)
        {
            element.Clear();
            for (var i = starts[group - 1]; i < starts[group]; i++)
            {
                var vertex = size.Vertex(indices.NextWhole(), indices.Line);
                if (!isElemental)
                {
                    edges.Add(vertex, group, indices.Line);
                    continue;
                }

                element.ForEach(earlier => edges.Add(earlier, vertex, indices.Line));
                element.Add(vertex);
            }
        }
    }

    private static void ReadValues(FortranFields values, MatrixKind kind, EdgeCollector edges)
    {
        for (var i = 0; i < (kind.IsComplex ? 2 * edges.Count : edges.Count); i++)
        {
            var value = values.NextReal();
            if (kind.IsWeighted)
                edges.Values(0)[i] = value;
        }
    }

    [GeneratedRegex("^[RCPIQ][SUHZR][AE]$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TypeCode();

    [GeneratedRegex(@"\(([^()]|\([^()]*\))*\)")]
    private static partial Regex Format();
}
