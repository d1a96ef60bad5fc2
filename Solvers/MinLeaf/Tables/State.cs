using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeLab.MinLeaf;

/// <summary>All that the rest of a graph needs to know about the edges chosen in a <see cref="Piece"/>.</summary>
/// <param name="Groups">
/// Four bits for each boundary vertex: 1 + the first boundary vertex that is connected to it, or 0 if none comes before it.
/// </param>
/// <param name="Once">A bit for each boundary vertex with one chosen edge.</param>
/// <param name="Twice">A bit for each boundary vertex with two or more.</param>
internal readonly record struct State(ulong Groups, uint Once, uint Twice)
{
    public const int MostVertices = 16;

    /// <summary>The part of <see cref="Groups"/> that connects the vertices of a set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Connect(uint vertices)
    {
        var (first, groups) = ((ulong)BitOperations.TrailingZeroCount(vertices) + 1, 0UL);
        for (vertices &= vertices - 1; vertices != 0; vertices &= vertices - 1)
            groups |= first << (4 * BitOperations.TrailingZeroCount(vertices));
        return groups;
    }

    /// <summary>The first vertex that is connected to this one, or -1 if none comes before it.</summary>
    public int FirstOf(int vertex) => (int)((Groups >> (4 * vertex)) & 15) - 1;

    public int Degree(int vertex) => (int)(((Once >> vertex) & 1) + (2 * ((Twice >> vertex) & 1)));

    public override int GetHashCode() =>
        (int)(((Groups ^ (Groups >> 29) ^ ((ulong)((Twice << 16) | Once) * 0xD6E8FEB86659FD93)) * 0x9E3779B97F4A7C15) >> 32);
}
