using System.Numerics;
using System.Runtime.InteropServices;
using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Makes the table of two pieces together from the table of each: the step of the dynamic program. Subclasses say what a
/// solution is. No vertex of the graph may have fewer than two edges.
/// </summary>
internal abstract class Joiner(Graph graph, Deadline deadline)
{
    private const int WorkPerJoin = 40,
        WorkPerRow = 3;
    private readonly SpreadTable left = new(),
        right = new();
    private readonly List<Piece.Row> rows = [];
    private readonly List<(int, int)> sources = [];
    private readonly List<(int Vertex, int Outside)> union = [];
    private Dictionary<State, int> index = [];
    private long workLimit;

    public Graph Graph => graph;

    /// <summary>About the number of pairs of rows tried so far.</summary>
    public long Work { get; private set; }

    /// <summary>The vertices of both boundaries. Bit i of a set stands for the i-th.</summary>
    protected List<(int Vertex, int Outside)> Union => union;

    /// <summary>The vertices that stay on the boundary. They are the lowest bits.</summary>
    protected uint Kept { get; private set; }

    /// <summary>The vertices that become inner ones.</summary>
    protected uint Forgotten { get; private set; }

    /// <summary>The vertices with just one edge outside both pieces.</summary>
    protected uint OneEdgeLeft { get; private set; }

    /// <summary>Whether the two pieces reach every vertex of the graph.</summary>
    protected bool Spans { get; private set; }

    public Piece PieceOf(int edge)
    {
        int u = graph.Tails[edge],
            v = graph.Heads[edge];
        return new Piece([u, v], [graph.Degree(u) - 1, graph.Degree(v) - 1], 0) { Edge = edge, Rows = RowsOfEdge(u, v) };
    }

    /// <summary>The joined piece, or null if it is too large or time is up.</summary>
    public Piece? Join(Piece a, Piece b, int mostRows, long mostWork)
    {
        var (kept, shared) = Unite(a, b);
        workLimit = Work + mostWork;
        if (kept > State.MostVertices || Spend(WorkPerJoin + (WorkPerRow * (a.Rows.Length + b.Rows.Length))))
            return null;
        left.Load(a, union, shared);
        right.Load(b, union, shared);
        rows.Clear();
        sources.Clear();

        // Clearing takes time in proportion to the largest table so far.
        if (index.Count > 256)
            index = [];
        index.Clear();
        Begin(shared);
        foreach (var (i, iEnd) in left.Runs)
        {
            foreach (var (j, jEnd) in right.Runs)
            {
                if (!MayFit(left.Rows[i], right.Rows[j]))
                    continue;
                for (var row = i; row < iEnd; row++)
                {
                    Combine(row, j, jEnd);
                    if (Spend(jEnd - j) || rows.Count > mostRows)
                        return null;
                }
            }

            if (Spend(right.Runs.Count / 8))
                return null;
        }

        Prune(rows, sources);
        if (Spend(0))
            return null;
        int[] boundary = new int[kept],
            outside = new int[kept];
        for (var i = 0; i < kept; i++)
            (boundary[i], outside[i]) = union[i];
        return new Piece(boundary, outside, a.Inner + b.Inner + union.Count - kept)
        {
            Left = a,
            Right = b,
            Rows = [.. rows],
            Sources = [.. sources],
        };
    }

    /// <summary>The row that uses an edge, then the row that does not if a solution can do without it.</summary>
    protected abstract Piece.Row[] RowsOfEdge(int u, int v);

    /// <summary>Prepares for a join, given the vertices on both boundaries.</summary>
    protected abstract void Begin(uint shared);

    /// <summary>False if no rows with these degrees at the shared vertices go together.</summary>
    protected abstract bool MayFit(in SpreadTable.Row a, in SpreadTable.Row b);

    /// <summary>Makes the row of two rows together, unless no solution contains both.</summary>
    protected abstract bool TryCombine(
        in SpreadTable.Row a,
        in SpreadTable.Row b,
        ReadOnlySpan<uint> groups,
        int cycles,
        out Piece.Row row
    );

    /// <summary>Drops rows that others can stand in for.</summary>
    protected virtual void Prune(List<Piece.Row> rows, List<(int, int)> sources) { }

    /// <summary>Counts work. Once it says that the join must be given up, it keeps saying so.</summary>
    protected bool Spend(int work)
    {
        Work += work;
        return deadline.PassedAfter(4 * work) || Work > workLimit;
    }

    private (int Kept, uint Shared) Unite(Piece a, Piece b)
    {
        union.Clear();
        for (var i = 0; i < a.Boundary.Length; i++)
            union.Add((a.Boundary[i], a.Outside[i]));
        for (var j = 0; j < b.Boundary.Length; j++)
        {
            var v = b.Boundary[j];
            if (Array.IndexOf(a.Boundary, v) is var i and >= 0)
                union[i] = (v, a.Outside[i] + b.Outside[j] - graph.Degree(v));
            else
                union.Add((v, b.Outside[j]));
        }

        var kept = 0;
        for (var i = 0; i < union.Count; i++)
        {
            if (union[i].Outside > 0)
                (union[kept], union[i], kept) = (union[i], union[kept], kept + 1);
        }

        var shared = OneEdgeLeft = 0;
        for (var i = 0; i < union.Count; i++)
        {
            shared |= a.Boundary.Contains(union[i].Vertex) && b.Boundary.Contains(union[i].Vertex) ? 1u << i : 0;
            OneEdgeLeft |= union[i].Outside == 1 ? 1u << i : 0;
        }

        Kept = (uint)((1UL << kept) - 1);
        Forgotten = (uint)((1UL << union.Count) - 1) & ~Kept;
        Spans = a.Inner + b.Inner + union.Count == graph.VertexCount;
        return (kept, shared);
    }

    private void Combine(int i, int from, int until)
    {
        Span<uint> groups = stackalloc uint[State.MostVertices];
        ref readonly var a = ref left.Rows[i];
        var own = left.GroupsOf(a);
        for (var j = from; j < until; j++)
        {
            ref readonly var b = ref right.Rows[j];
            var (count, cycles) = (0, 0);
            foreach (var group in own)
                groups[count++] = group;
            foreach (var group in right.GroupsOf(b))
            {
                var merged = group;
                for (var k = count - 1; k >= 0; k--)
                {
                    if ((groups[k] & group) == 0)
                        continue;
                    cycles += BitOperations.PopCount(groups[k] & group) - 1;
                    merged |= groups[k];
                    groups[k] = groups[--count];
                }

                groups[count++] = merged;
            }

            if (!TryCombine(a, b, groups[..count], cycles, out var row))
                continue;
            ref var at = ref CollectionsMarshal.GetValueRefOrAddDefault(index, row.State, out var isKnown);
            if (!isKnown)
            {
                at = rows.Count;
                rows.Add(row);
                sources.Add((a.Number, b.Number));
            }
            else if (row.Leaves < rows[at].Leaves)
            {
                (rows[at], sources[at]) = (row, (a.Number, b.Number));
            }
        }
    }
}
