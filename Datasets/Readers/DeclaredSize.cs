using System.Runtime.CompilerServices;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// The counts that a header promises, checked against the limits and the file's size before anything is allocated.
/// </summary>
internal sealed class DeclaredSize
{
    // A smaller promise is cheap to believe, and reading on then finds the line at which the file stops.
    private const int AlwaysBelieved = 100_000;

    private readonly TextSource source;
    private readonly int line;

    public DeclaredSize(TextSource source, int line, long vertices, long entries)
    {
        (this.source, this.line) = (source, line);
        if (vertices < 1 || entries < 0)
            throw Error(Invariant($"{vertices} vertices and {entries} edges"), "Correct the header");
        if (vertices > ReadLimits.Vertices)
        {
            throw Error(
                Invariant($"{vertices:N0} vertices, more than the limit of {ReadLimits.Vertices:N0}"),
                "Check the header"
            );
        }

        if (entries > ReadLimits.Edges)
            throw Error(Invariant($"{entries:N0} edges, more than the limit of {ReadLimits.Edges:N0}"), "Check the header");
        if (entries > AlwaysBelieved && entries > source.StoredBytes)
        {
            throw Error(
                Invariant($"{entries:N0} edges, which {source.StoredBytes:N0} bytes cannot hold"),
                "The file seems cut off: copy it again"
            );
        }

        if (vertices > (2 * entries) + ReadLimits.IsolatedVertices)
            throw Error(Invariant($"{vertices:N0} vertices, far more than the file's edges can touch"), "Check the header");
        (Vertices, Entries) = ((int)vertices, (int)entries);
    }

    public int Vertices { get; }

    public int Entries { get; }

    /// <summary>The room to set aside: no more than the file can fill, and little for a file of unknown size.</summary>
    public int Capacity => (int)Math.Min(Entries, source.StoredBytes / 4 ?? AlwaysBelieved);

    /// <summary>A cell as a vertex number. Until all are read, both 0 and n pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Vertex(RowReader row, int cell) => Vertex(row.Whole(cell, "vertex"), row.Line);

    public int Vertex(long number, int at) => (ulong)number <= (ulong)Vertices ? (int)number : throw OutOfRange(number, at);

    /// <summary>Moves to the entry after the <paramref name="done"/> that have been read.</summary>
    public void NextEntry(RowReader rows, long done, string entries = "edges")
    {
        if (!rows.Next())
            throw CutOff(rows, done, entries);
    }

    public InputException CutOff(RowReader rows, long done, string entries = "edges") =>
        rows.CutOff(Invariant($"after {done} of the {Entries} {entries} that line {line} promises"));

    public InputException RowPerVertex(RowReader rows) =>
        source.Error(
            rows.Lines.Number,
            Invariant($"the file ends after {Vertices} of the {Entries} edges that line {line} promises"),
            "If it is cut off, copy it again. If each line lists the neighbours of a vertex, pass --format metis"
        );

    public InputException Surplus(int at, string entries = "edges") =>
        source.Error(
            at,
            Invariant($"the file goes on after the {Entries} {entries} that line {line} promises"),
            "Correct the count or remove the rest"
        );

    /// <summary>The number of the first vertex in a format that numbers from 1.</summary>
    public int FirstByStandard(EdgeCollector edges) => Require(source.Options.FirstVertex ?? 1, edges);

    /// <summary>The number of the first vertex, from whether the edges use 0 or n.</summary>
    public int FirstByUse(EdgeCollector edges, int usual)
    {
        if (source.Options.FirstVertex is { } given)
            return Require(given, edges);
        var (zero, last) = (LineOf(0, edges), LineOf(Vertices, edges));
        if (zero is not null && last is not null)
        {
            throw source.Error(
                Math.Max(zero.Value, last.Value),
                Invariant($"the edges use both vertex 0 (line {zero}) and vertex {Vertices} (line {last}), ")
                    + Invariant($"one more than line {line} promises"),
                "Correct the vertex or the count"
            );
        }

        if (zero is null && last is null)
        {
            source.Note(
                Invariant($"No edge uses vertex 0 or {Vertices}, so one of them is an isolated vertex. ")
                    + Invariant($"Numbered from {usual}; --first-vertex {1 - usual} gives the other reading.")
            );
        }

        return zero is not null ? 0
            : last is not null ? 1
            : usual;
    }

    private static int? LineOf(int vertex, EdgeCollector edges) =>
        Math.Min((uint)edges.Tails.IndexOf(vertex), (uint)edges.Heads.IndexOf(vertex)) is < uint.MaxValue and var e
            ? edges.Lines[(int)e]
            : null;

    private int Require(int first, EdgeCollector edges)
    {
        var outside = first == 0 ? Vertices : 0;
        return LineOf(outside, edges) is not { } at
            ? first
            : throw source.Error(
                at,
                Invariant($"there is no vertex {outside} among {Vertices} that are numbered from {first}"),
                Invariant($"Correct it, or pass --first-vertex {1 - first}")
            );
    }

    private InputException OutOfRange(long number, int at) =>
        source.Error(
            at,
            Invariant($"there is no vertex {number}: line {line} promises {Vertices} vertices"),
            "Correct the vertex or the count"
        );

    private InputException Error(string promise, string remedy) => source.Error(line, $"the header promises {promise}", remedy);
}
