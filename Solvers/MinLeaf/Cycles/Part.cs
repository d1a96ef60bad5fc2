using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// A graph in which a Hamiltonian cycle is sought. Where two vertices separate it, the cycle must cross each side in one path
/// between them. So each side becomes a part of its own, in which a last vertex of degree two stands for the other side.
/// </summary>
/// <param name="Graph">The part with its own numbers. No single vertex separates it.</param>
/// <param name="BlockEdges">Each edge's number in the block, or -1 if it only stands for other edges.</param>
internal sealed record Part(Graph Graph, int[] BlockEdges)
{
    // A smaller side is left to the tables.
    private const int LeastSide = 12;

    // A search misses a pair about every other time, which costs speed and nothing else.
    private const int Searches = 16;

    /// <summary>The whole block. A path between two free vertices is a cycle through one more vertex that joins them.</summary>
    public static Part Of(Block block)
    {
        var graph = block.FreeVertices() is { Length: 2 } ends ? block.WithApex(ends) : block.Graph;
        return new Part(
            graph,
            [.. Enumerable.Range(0, graph.EdgeCount).Select(edge => edge < block.Graph.EdgeCount ? edge : -1)]
        );
    }

    /// <summary>Parts that all have Hamiltonian cycles exactly if this one has. Their cycles together make it.</summary>
    public IEnumerable<Part> Split(RandomSource random, Deadline deadline, int leastSide = LeastSide)
    {
        var waiting = new Stack<Part>([this]);
        while (waiting.TryPop(out var part))
        {
            SeparationPair? pair = null;
            for (var i = 0; i < Searches && pair is null && !deadline.PassedAfter(4 * part.Graph.EdgeCount); i++)
                pair = SeparationPair.Find(part.Graph, leastSide, random);
            if (pair is null)
            {
                yield return part;
                continue;
            }

            waiting.Push(part.SideOf(pair, true));
            waiting.Push(part.SideOf(pair, false));
        }
    }

    public IEnumerable<int> InBlock(IEnumerable<int> edges) => edges.Select(edge => BlockEdges[edge]).Where(edge => edge >= 0);

    /// <summary>
    /// One side of a split as a block. For a path across it, the two vertices of the split and the last vertex are free: a tree
    /// without other leaves then holds such a path.
    /// </summary>
    public Block AsBlock(bool isPathAcross)
    {
        var free = new bool[Graph.VertexCount];
        free[0] = free[1] = free[^1] = isPathAcross;
        return new Block(Graph, free, BlockEdges);
    }

    private Part SideOf(SeparationPair pair, bool side)
    {
        var (number, count) = (new int[Graph.VertexCount], 2);
        for (var v = 0; v < number.Length; v++)
        {
            number[v] =
                v == pair.First ? 0
                : v == pair.Second ? 1
                : pair.Side[v] == side ? count++
                : -1;
        }

        List<int> tails = [0, 1],
            heads = [count, count],
            edges = [-1, -1];
        for (var e = 0; e < Graph.EdgeCount; e++)
        {
            int u = number[Graph.Tails[e]],
                v = number[Graph.Heads[e]];
            if (Math.Min(u, v) < 0 || Math.Max(u, v) < 2)
                continue;
            tails.Add(u);
            heads.Add(v);
            edges.Add(BlockEdges[e]);
        }

        return new Part(new Graph(count + 1, [.. tails], [.. heads]), [.. edges]);
    }
}
