using System.Numerics;

namespace TreeLab.MinLeaf;

/// <summary>
/// Tables for a block's spanning trees. A row stands for the forest with the fewest leaves among those of its state, each tree
/// of which reaches the boundary. The degrees of free vertices do not matter and are recorded as zero.
/// </summary>
internal sealed class TreeJoiner(Block block, Deadline deadline) : Joiner(block.Graph, deadline)
{
    private readonly int freeCount = block.Free.AsSpan().Count(true);
    private uint costly;

    /// <summary>Only trees with at most this many leaves are sought. It may be lowered between joins.</summary>
    public required int MostLeaves { get; set; }

    // A tree has two leaves, and one more for each edge beyond two at a vertex.
    private int MostExcess => MostLeaves + freeCount - 2;

    protected override Piece.Row[] RowsOfEdge(int u, int v) =>
        [new(new State(State.Connect(0b11), (block.Free[u] ? 0 : 1u) | (block.Free[v] ? 0 : 2u), 0), 0, 0), default];

    protected override void Begin(uint shared)
    {
        costly = 0;
        for (var i = 0; i < Union.Count; i++)
            costly |= block.Free[Union[i].Vertex] ? 0 : 1u << i;
    }

    protected override bool MayFit(in SpreadTable.Row a, in SpreadTable.Row b)
    {
        var (once, twice) = a.Plus(b);
        return (Forgotten & costly & ~(once | twice)) == 0
            && BitOperations.PopCount(Forgotten & once) <= MostLeaves
            && a.ExcessWith(b) <= MostExcess;
    }

    protected override bool TryCombine(
        in SpreadTable.Row a,
        in SpreadTable.Row b,
        ReadOnlySpan<uint> groups,
        int cycles,
        out Piece.Row row
    )
    {
        row = default;
        var (once, twice) = a.Plus(b);
        var leaves = a.Leaves + b.Leaves + BitOperations.PopCount(Forgotten & once);
        var excess = a.Excess + b.Excess + a.ExcessWith(b);
        var leavesToCome = BitOperations.PopCount(OneEdgeLeft & costly & ~(once | twice));
        if (cycles > 0 || leaves + leavesToCome > MostLeaves || excess > MostExcess)
            return false;
        var (connected, attached) = (0UL, 0u);
        foreach (var group in groups)
        {
            connected |= State.Connect(group & Kept);
            attached |= (group & Kept) != 0 ? group : 0;
        }

        row = new Piece.Row(new State(connected, once & Kept, twice & Kept), leaves, excess);
        return Kept != 0
            ? (Forgotten & ~attached) == 0
            : BitOperations.IsPow2(Forgotten) || (groups is [var all] && all == Forgotten);
    }

    /// <summary>
    /// Of two rows that connect the same vertices, one can replace the other in any tree. Each edge that it lacks at the boundary
    /// then costs a leaf at most, so it makes the other needless if it has saved that many.
    /// </summary>
    protected override void Prune(List<Piece.Row> rows, List<(int, int)> sources)
    {
        var keys = new (ulong Groups, int Leaves, int Lack, int Row)[rows.Count];
        for (var r = 0; r < keys.Length; r++)
            keys[r] = (rows[r].State.Groups, rows[r].Leaves, -BitOperations.PopCount(Edges(rows[r].State)), r);
        Array.Sort(keys);
        var (all, allSources) = (rows.ToArray(), sources.ToArray());
        rows.Clear();
        sources.Clear();
        var first = 0;
        foreach (var (groups, leaves, _, r) in keys)
        {
            if (first < rows.Count && rows[first].State.Groups != groups)
                first = rows.Count;
            var (edges, k) = (Edges(all[r].State), first);
            while (k < rows.Count && rows[k].Leaves + BitOperations.PopCount(edges & ~Edges(rows[k].State)) > leaves)
                k++;
            if (Spend(4 + ((k - first) / 8)))
                return;
            if (k < rows.Count)
                continue;
            rows.Add(all[r]);
            sources.Add(allSources[r]);
        }
    }

    /// <summary>A bit for the first edge of each boundary vertex, and one for the second.</summary>
    private static uint Edges(State state) => state.Once | state.Twice | (state.Twice << State.MostVertices);
}
