using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeLab.MinLeaf;

/// <summary>
/// A piece's table made ready for a join: as sets of the vertices of both boundaries, and sorted into runs of rows that have the
/// same degrees at the shared vertices.
/// </summary>
internal sealed class SpreadTable
{
    private const int MostGroups = State.MostVertices / 2;
    private uint[] groups = [];
    private ulong[] keys = [];

    public Row[] Rows { get; private set; } = [];

    public List<(int From, int Until)> Runs { get; } = [];

    /// <summary>The sets of two or more vertices that the row connects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<uint> GroupsOf(in Row row) => groups.AsSpan(MostGroups * row.Number, row.GroupCount);

    public void Load(Piece piece, List<(int Vertex, int Outside)> union, uint shared)
    {
        var count = piece.Rows.Length;
        if (Rows.Length < count)
            (Rows, keys, groups) = (new Row[2 * count], new ulong[2 * count], new uint[2 * count * MostGroups]);
        Span<uint> bits = stackalloc uint[piece.Boundary.Length];
        for (var i = 0; i < union.Count; i++)
        {
            if (Array.IndexOf(piece.Boundary, union[i].Vertex) is var at and >= 0)
                bits[at] = 1u << i;
        }

        for (var r = 0; r < count; r++)
        {
            var (state, leaves, excess) = piece.Rows[r];
            var groupCount = SpreadGroups(state, bits, groups.AsSpan(MostGroups * r, MostGroups));
            Rows[r] = new Row(Spread(state.Once, bits), Spread(state.Twice, bits), leaves, excess, r, groupCount);
            keys[r] = ((ulong)(Rows[r].Once & shared) << 32) | (Rows[r].Twice & shared);
        }

        Array.Sort(keys, Rows, 0, count);
        Runs.Clear();
        for (int from = 0, until = 1; until <= count; until++)
        {
            if (until < count && keys[until] == keys[from])
                continue;
            Runs.Add((from, until));
            from = until;
        }
    }

    private static uint Spread(uint set, ReadOnlySpan<uint> bits)
    {
        var spread = 0u;
        for (; set != 0; set &= set - 1)
            spread |= bits[BitOperations.TrailingZeroCount(set)];
        return spread;
    }

    private static int SpreadGroups(State state, ReadOnlySpan<uint> bits, Span<uint> into)
    {
        var count = 0;
        for (var rest = state.Groups; rest != 0;)
        {
            var vertex = BitOperations.TrailingZeroCount(rest) / 4;
            rest &= ~(15UL << (4 * vertex));
            var (first, k) = (bits[state.FirstOf(vertex)], 0);
            while (k < count && (into[k] & first) == 0)
                k++;
            if (k == count)
                into[count++] = first;
            into[k] |= bits[vertex];
        }

        return count;
    }

    /// <summary>A <see cref="Piece.Row"/>, whose place in its own table is <paramref name="Number"/>.</summary>
    internal readonly record struct Row(uint Once, uint Twice, int Leaves, int Excess, int Number, int GroupCount)
    {
        /// <summary>The vertices that have one edge, and those that have more, in this row and another together.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (uint Once, uint Twice) Plus(in Row other)
        {
            var twice = Twice | other.Twice | (Once & other.Once);
            return ((Once | other.Once) & ~twice, twice);
        }

        /// <summary>The edges beyond two that arise when this row meets another.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int ExcessWith(in Row other) =>
            BitOperations.PopCount(Twice & (other.Once | other.Twice)) + BitOperations.PopCount(other.Twice & (Once | Twice));
    }
}
