using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Tables for a Hamiltonian cycle. A row stands for disjoint paths through all inner vertices, and connects the two ends of each.
/// </summary>
internal sealed class CycleJoiner(Graph graph, Deadline deadline) : Joiner(graph, deadline)
{
    private uint needOne;

    protected override Piece.Row[] RowsOfEdge(int u, int v)
    {
        var used = new Piece.Row(new State(State.Connect(0b11), Once: 0b11, Twice: 0), 0, 0);
        return Graph.Degree(u) == 2 || Graph.Degree(v) == 2 ? [used] : [used, default];
    }

    protected override void Begin(uint shared) => needOne = OneEdgeLeft & shared;

    protected override bool MayFit(in SpreadTable.Row a, in SpreadTable.Row b)
    {
        var (once, twice) = a.Plus(b);
        return (Forgotten & ~twice) == 0 && (needOne & ~(once | twice)) == 0 && a.ExcessWith(b) == 0;
    }

    protected override bool TryCombine(
        in SpreadTable.Row a,
        in SpreadTable.Row b,
        ReadOnlySpan<uint> groups,
        int cycles,
        out Piece.Row row
    )
    {
        var (once, twice) = a.Plus(b);
        var ends = 0UL;
        foreach (var path in groups)
            ends |= State.Connect(path & once);
        row = new Piece.Row(new State(ends, once, twice & Kept), 0, 0);
        return cycles == 0 || (Spans && groups.Length == 1 && twice == (Kept | Forgotten));
    }
}
