using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>Two vertices without which a graph falls apart, and the vertices of one side.</summary>
internal sealed record SeparationPair(int First, int Second, bool[] Side)
{
    /// <summary>
    /// Makes one random depth-first search, in O(m), for a subtree that touches only its parent and one more vertex. Returns the
    /// most even such separation with at least <paramref name="leastSide"/> vertices on each side.
    /// </summary>
    public static SeparationPair? Find(Graph graph, int leastSide, RandomSource random)
    {
        var n = graph.VertexCount;

        // Vertices are counted from 1 as they are met. Lowest and next are the two lowest counts that a subtree touches.
        int[] count = new int[n],
            met = new int[n + 1];
        var stack = new (int Vertex, int Offset, int Seen, int Lowest, int Next)[n];
        var (depth, total, bestSide) = (-1, 0, leastSide - 1);
        (int First, int Second, int From, int Size)? best = null;
        for (Enter(random.Next(n)); ;)
        {
            ref var top = ref stack[depth];
            var neighbours = graph.Neighbours(top.Vertex);
            if (top.Seen < neighbours.Length)
            {
                var w = neighbours[(top.Offset + top.Seen++) % neighbours.Length];
                if (count[w] == 0)
                    Enter(w);
                else
                    Touch(count[w]);
                continue;
            }

            if (--depth < 0)
                break;
            var (parent, size) = (stack[depth].Vertex, total - count[top.Vertex] + 1);
            if (top.Lowest < count[parent] && top.Next >= count[parent] && Math.Min(size, n - 2 - size) > bestSide)
                (best, bestSide) = ((met[top.Lowest], parent, count[top.Vertex], size), Math.Min(size, n - 2 - size));
            Touch(top.Lowest);
            Touch(top.Next);
        }

        return best is var (first, second, from, length)
            ? new SeparationPair(first, second, Array.ConvertAll(count, at => at >= from && at < from + length))
            : null;

        void Enter(int v)
        {
            met[count[v] = ++total] = v;
            stack[++depth] = (v, random.Next(graph.Degree(v)), 0, total, total);
        }

        void Touch(int at)
        {
            ref var top = ref stack[depth];
            if (at < top.Lowest)
                (top.Lowest, top.Next) = (at, top.Lowest);
            else if (at > top.Lowest && at < top.Next)
                top.Next = at;
        }
    }
}
