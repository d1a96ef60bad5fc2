using System.Runtime.InteropServices;

namespace TreeLab.MinLeaf;

/// <summary>A path through a piece between two of its boundary vertices, which is there when a literal is true.</summary>
/// <param name="Literal">The literal.</param>
/// <param name="From">One end.</param>
/// <param name="To">The other end.</param>
/// <param name="Length">Its share of the boundary vertices. The shares of a cover's links always have the same sum.</param>
internal readonly record struct Link(int Literal, int From, int To, int Length);

/// <summary>
/// Follows the paths that the true links form, and forbids each link that would close one into a short cycle. The clause that
/// says why is only written out if a conflict needs it.
/// </summary>
internal sealed class ShortCycles
{
    private readonly Link[] links;
    private readonly int[][] linksOf,
        linksAt;

    // For the end of a path: its other end and its length. A vertex without links is a path of its own.
    private readonly int[] otherEnd,
        length;

    // Two places for the true links of each vertex, in the order of their coming.
    private readonly int[] attached;
    private readonly Stack<(int TrailIndex, int Link, int FromEnd, int ToEnd, int FromLength, int ToLength)> changes = [];
    private readonly List<int> clause = [];

    public ShortCycles(Link[] links, int vertices, int variables)
    {
        this.links = links;
        var numbers = Enumerable.Range(0, links.Length);
        linksOf = Lists(2 * variables, numbers.Select(i => (links[i].Literal, i)));
        linksAt = Lists(vertices, numbers.SelectMany(i => new[] { (links[i].From, i), (links[i].To, i) }));
        (otherEnd, length, attached) = ([.. Enumerable.Range(0, vertices)], new int[vertices], new int[2 * vertices]);
        Array.Fill(attached, -1);
    }

    /// <summary>Cycles of less than this length are forbidden.</summary>
    public int LeastLength { get; set; }

    /// <summary>
    /// Takes in a true literal. Returns a link that closes a short cycle, or -1. The clauses must have been propagated, so that
    /// no vertex has three links.
    /// </summary>
    public int Take(int trailIndex, Propagator state)
    {
        foreach (var number in linksOf[state.Trail[trailIndex]])
        {
            var (_, u, v, own) = links[number];
            var (a, b) = (otherEnd[u], otherEnd[v]);
            if (a == v)
            {
                if (length[u] + own < LeastLength)
                    return number;
                continue;
            }

            changes.Push((trailIndex, number, a, b, length[a], length[b]));
            attached[(2 * u) + (a == u ? 0 : 1)] = attached[(2 * v) + (b == v ? 0 : 1)] = number;
            length[a] = length[b] = length[a] + length[b] + own;
            (otherEnd[a], otherEnd[b]) = (b, a);
            foreach (var closing in linksAt[linksAt[a].Length <= linksAt[b].Length ? a : b])
            {
                ref readonly var link = ref links[closing];
                if ((link.From ^ link.To) == (a ^ b) && state.Value(link.Literal) == 0 && length[a] + link.Length < LeastLength)
                    state.Forbid(link.Literal, closing);
            }
        }

        return -1;
    }

    /// <summary>Undoes what the literals from a place on the trail onwards have done.</summary>
    public void Backtrack(int trailIndex)
    {
        while (changes.TryPeek(out var change) && change.TrailIndex >= trailIndex)
        {
            var (_, number, a, b, aLength, bLength) = changes.Pop();
            var (_, u, v, _) = links[number];
            attached[(2 * u) + (a == u ? 0 : 1)] = attached[(2 * v) + (b == v ? 0 : 1)] = -1;
            (otherEnd[a], otherEnd[b], length[a], length[b]) = (u, v, aLength, bLength);
        }
    }

    /// <summary>The clause against the cycle that a link closes. It is valid until the next call.</summary>
    public ReadOnlySpan<int> Explain(int closing)
    {
        var (literal, v, end, _) = links[closing];
        clause.Clear();
        clause.Add(literal ^ 1);
        for (var number = attached[2 * v]; ; number ^= attached[2 * v] ^ attached[(2 * v) + 1])
        {
            clause.Add(links[number].Literal ^ 1);
            if ((v ^= links[number].From ^ links[number].To) == end)
                return CollectionsMarshal.AsSpan(clause);
        }
    }

    private static int[][] Lists(int count, IEnumerable<(int Key, int Link)> entries)
    {
        var lookup = entries.ToLookup(entry => entry.Key, entry => entry.Link);
        return [.. Enumerable.Range(0, count).Select(key => lookup[key].ToArray())];
    }
}
