using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Edges without a header: "u v" or "u v weight". The first line may turn out to be counts of the same width.</summary>
internal static class EdgeListReader
{
    private const string IfEdge = "If that line is an edge, pass --format edge-list";

    /// <summary>Reads a file of rows, with or without column names and counts.</summary>
    public static GraphData ReadAny(TextSource source)
    {
        if ((MatrixReader.TryRead(source) ?? TableReader.TryRead(source)) is { } table)
            return table;
        var layout = PlainLayout.Of(source, mayHaveCounts: true);
        return layout.Counts.Count > 0 ? CountedListReader.Read(source, layout) : Read(source, layout, isCertain: false);
    }

    /// <summary>Reads a file that the user says is an edge list.</summary>
    public static GraphData Read(TextSource source) =>
        (source.Options.Header ? TableReader.TryRead(source) : null)
        ?? Read(source, PlainLayout.Of(source, mayHaveCounts: false), isCertain: true);

    /// <summary>Reads a file that the user says is a table, but that has no header.</summary>
    public static GraphData ReadRows(TextSource source)
    {
        var layout = PlainLayout.Of(source, mayHaveCounts: false);
        OtherReadings.Note(source, layout);
        return Read(source, layout, isCertain: true);
    }

    private static GraphData Read(TextSource source, PlainLayout layout, bool isCertain)
    {
        var first = layout.Body[0];
        var rows = layout.Open(source, first, watchComments: true);
        if (layout.HasAttributes)
            return AttributeListReader.Read(rows);
        if (layout.Width < 2)
            throw PlainLayout.Unrecognised(source, first);
        if (source.Options.Columns?.Contains('=') == true || (!isCertain && LooksLikeHeader(layout)))
            throw PlainLayout.UnknownHeader(source, first);
        var given = ColumnRoles.Given(source.Options);
        var hasRowNames = given is null && !isCertain && OtherReadings.HasQuotedIndex(layout);
        if (hasRowNames)
            source.Note(
                "Read the first column as R's row names, since only it has quotes. --format edge-list reads it as vertices."
            );
        var roles = given ?? (hasRowNames ? ColumnRoles.ByPosition("-,u,v") : ColumnRoles.ByWidth(source, first));
        var list = new EdgeRows(rows, layout.Separator, roles).ReadAll();
        if (!isCertain && list.Edges.Count == 1 && !IsBipartite(source) && MayBeStump(layout, rows))
        {
            throw source.Error(
                first.Line,
                "the file ends after this one line of data, which may be part of a header",
                "If it is cut off, copy it again. " + IfEdge
            );
        }

        var counted =
            !isCertain && !IsBipartite(source) && roles is { Tail: 0, Head: 1, Width: <= 3 } && PlainLayout.IsWhole(first)
                ? TryCounted(source, list.Edges, first, rows)
                : null;
        if (counted is null && !isCertain && !hasRowNames)
            OtherReadings.Note(source, layout);
        return counted ?? (IsBipartite(source) ? list.BuildBipartite() : list.Build());
    }

    /// <summary>KONECT numbers each side of a bipartite graph from 1, and says so in its first line.</summary>
    private static bool IsBipartite(TextSource source) =>
        Preview.Open(source, RowReader.Blanks) is var top && top.Next() && top.Keywords('%') is ["BIP", ..] && top[0][0] == '%';

    /// <summary>Whether a lone row may be what is left of a file of another format, such as "160 179" or "p edge 4".</summary>
    private static bool MayBeStump(PlainLayout layout, RowReader rows)
    {
        var (u, v) = (layout.Body[0].Cells[0], layout.Body[0].Cells[1]);
        var mayBeCounts = PlainLayout.IsWhole(layout.Body[0]) && u is not ("0" or "1" or "2");
        return layout.Preview.Rows.Count > 1 || mayBeCounts || (!rows.Lines.IsTerminated && u.Length + v.Length > 2);
    }

    /// <summary>Two words above a table of names, neither of which comes again.</summary>
    private static bool LooksLikeHeader(PlainLayout layout) =>
        layout.Separator != RowReader.Blanks
        && layout.Body.Count > 1
        && !layout.Body[0].Cells.Any(NumberReader.IsNumber)
        && !layout.Body.Skip(1).Any(row => row.Cells.Intersect(layout.Body[0].Cells).Any());

    /// <summary>
    /// The graph if the first row is "n m", "n m 0" or "n n m"; null if it is an edge; an error if it may be either.
    /// </summary>
    private static GraphData? TryCounted(TextSource source, EdgeCollector edges, PreviewRow first, RowReader rows)
    {
        var (n, second, below) = (edges.Tails[0], edges.Heads[0], edges.Count - 1);
        if (n < 2 || second < 0 || below == 0)
            return null;

        // Names have negative codes. A few vertices beyond n may be slips in a file with counts; many show an edge list.
        int most = 0,
            outside = 0,
            firstOutside = 0;
        for (var e = 1; e < edges.Count && 4 * outside <= below; e++)
        {
            var larger = Math.Max((uint)edges.Tails[e], (uint)edges.Heads[e]);
            if (larger <= n)
                most = Math.Max(most, (int)larger);
            else if (outside++ == 0)
                firstOutside = edges.Lines[e];
        }

        var weighted = edges.Columns.Count > 0;
        var isCarrabs = weighted && !edges.Values(0).ContainsAnyExcept(0.0);
        var isMatrix = weighted && !isCarrabs && n == second;
        var m = isMatrix ? (long)edges.Values(0)[0] : second;
        if (4 * outside > below || (outside > 0 && m != below))
            return null;

        var cause = Invariant(
            $"{TextSource.Quote(string.Join(' ', first.Cells))} may be an edge, or promise {n} vertices and {m} edges"
        );
        if (outside > 0)
        {
            throw source.Error(
                firstOutside,
                Invariant($"a vertex is not a number up to {n}, and on line {first.Line} {cause}"),
                "Correct the vertex. " + IfEdge
            );
        }

        if (m != below)
        {
            // Enough edges to connect n vertices, and a number that is no vertex elsewhere or too few rows: damaged counts.
            if (m < n - 1 || (m <= most + 1 && m <= below + 1 && !isCarrabs))
                return null;
            throw source.Error(
                first.Line,
                Invariant($"{cause}, but the file ends on line {rows.Line} after {below}"),
                "If it is cut off, copy it again. "
                    + IfEdge
                    + (below == n ? ". If it starts a METIS file, pass --format metis" : "")
            );
        }

        if (!isCarrabs && !isMatrix && (weighted || m <= n + 1))
            throw source.Error(first.Line, cause, "If it gives the counts, pass --format counted. " + IfEdge);

        var size = new DeclaredSize(source, first.Line, n, m);
        if (!isCarrabs)
            source.Note(Invariant($"Read line {first.Line} as {n} vertices and {m} edges. {IfEdge}."));
        edges.RemoveWhere(e => e == 0);
        var data = edges.Build(n, size.FirstByUse(edges, usual: 1));
        return isCarrabs ? CountedListReader.WithoutWeights(data) : data;
    }
}
