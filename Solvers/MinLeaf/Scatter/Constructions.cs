using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>The construction heuristics of Kardam et al., section 3.1.</summary>
internal enum Heuristic
{
    /// <summary>Depth-first search that prefers low degrees.</summary>
    H1,

    /// <summary>Prim's algorithm with random choices.</summary>
    H2,

    /// <summary>Kruskal's algorithm with random choices.</summary>
    H3,

    /// <summary>Dijkstra's algorithm with unit weights, from a random vertex.</summary>
    H4,

    /// <summary>Random depth-first search.</summary>
    H5,
}

/// <summary>Builds trees by H1 to H5, each in O(m) after a sort on first use.</summary>
internal sealed class Constructions(SimpleGraph graph, RandomSource random, ScatterParameters? reading = null)
{
    private readonly ScatterParameters reading = reading ?? new();
    private readonly int[] cursor = new int[graph.VertexCount];
    private NeighbourOrder? byDegree;
    private NeighbourOrder? unordered;
    private KruskalTrees? kruskal;
    private (int From, int To)[]? frontier;

    public RootedTree Build(Heuristic heuristic)
    {
        var tree = new RootedTree(graph.VertexCount);
        switch (heuristic)
        {
            case Heuristic.H1:
                byDegree ??= new NeighbourOrder(graph, byDegree: true, reading.H1Ties);
                DepthFirst(tree, RandomVertexOfLeastDegree(), byDegree);
                break;
            case Heuristic.H2 when reading.H2Draw == PrimDraw.Vertex:
                PrimByVertices(tree, random.Next(graph.VertexCount));
                break;
            case Heuristic.H2:
                Prim(tree, random.Next(graph.VertexCount));
                break;
            case Heuristic.H3:
                kruskal ??= new KruskalTrees(graph);
                kruskal.Build(kruskal.Shuffled(random), tree);
                break;
            case Heuristic.H4:
                BreadthFirst(tree, random.Next(graph.VertexCount));
                break;
            default:
                unordered ??= new NeighbourOrder(graph, byDegree: false, TieRule.Random);
                DepthFirst(tree, random.Next(graph.VertexCount), unordered);
                break;
        }

        return tree;
    }

    private int RandomVertexOfLeastDegree()
    {
        int least = int.MaxValue,
            ties = 0;
        for (var v = 0; v < graph.VertexCount; v++)
        {
            if (graph.Degree(v) < least)
                (least, ties) = (graph.Degree(v), 0);
            if (graph.Degree(v) == least)
                cursor[ties++] = v;
        }

        return cursor[random.Next(ties)];
    }

    private void DepthFirst(RootedTree tree, int root, NeighbourOrder order)
    {
        tree.Plant(root);
        cursor[root] = graph.FirstArc(root);
        for (int v = root, missing = graph.VertexCount - 1; missing > 0;)
        {
            if (cursor[v] == graph.FirstArc(v + 1))
            {
                v = tree.Parent[v];
                continue;
            }

            var next = order.Draw(cursor[v]++, random);
            if (tree.Degree[next] > 0)
                continue;
            tree.Attach(next, v);
            cursor[next] = graph.FirstArc(next);
            v = next;
            missing--;
        }
    }

    private void Prim(RootedTree tree, int root)
    {
        frontier ??= new (int, int)[graph.ArcCount / 2];
        tree.Plant(root);
        for (int added = root, count = 0, missing = graph.VertexCount - 1; missing > 0; missing--)
        {
            foreach (var w in graph.Neighbours(added))
            {
                if (tree.Degree[w] == 0)
                    frontier[count++] = (added, w);
            }

            int from;
            do
            {
                var pick = random.Next(count);
                (from, added) = frontier[pick];
                frontier[pick] = frontier[--count];
            } while (tree.Degree[added] > 0);
            tree.Attach(added, from);
        }
    }

    private void PrimByVertices(RootedTree tree, int root)
    {
        var (beside, latestNeighbour) = (cursor, new int[graph.VertexCount]);
        Array.Fill(latestNeighbour, RootedTree.None);
        tree.Plant(root);
        latestNeighbour[root] = root;
        for (int added = root, count = 0, missing = graph.VertexCount - 1; missing > 0; missing--)
        {
            foreach (var w in graph.Neighbours(added))
            {
                if (latestNeighbour[w] == RootedTree.None)
                    beside[count++] = w;
                latestNeighbour[w] = added;
            }

            var pick = random.Next(count);
            (added, beside[pick]) = (beside[pick], beside[--count]);
            tree.Attach(added, latestNeighbour[added]);
        }
    }

    private void BreadthFirst(RootedTree tree, int root)
    {
        var queue = cursor;
        tree.Plant(root);
        queue[0] = root;
        for (int head = 0, levelEnd = 1, tail = 1; tail < queue.Length; head++)
        {
            if (head == levelEnd && reading.H4Ties == TieRule.Random)
                random.Shuffle(queue.AsSpan(head..(levelEnd = tail)));
            foreach (var w in graph.Neighbours(queue[head]))
            {
                if (tree.Degree[w] == 0)
                    tree.Attach(queue[tail++] = w, queue[head]);
            }
        }
    }

    /// <summary>Neighbour lists in runs of equal priority, each shuffled as far as a search reads it.</summary>
    private sealed class NeighbourOrder
    {
        private readonly int[] targets;
        private readonly int[] runEnd;

        public NeighbourOrder(SimpleGraph graph, bool byDegree, TieRule ties)
        {
            targets = graph.Targets.ToArray();
            runEnd = new int[targets.Length];
            var keys = new long[graph.VertexCount];
            for (var v = 0; v < graph.VertexCount; v++)
            {
                var first = graph.FirstArc(v);
                var list = keys.AsSpan(0, graph.Degree(v));
                for (var i = 0; i < list.Length; i++)
                    list[i] = ((byDegree ? (long)graph.Degree(targets[first + i]) : 0) << 32) + targets[first + i];
                list.Sort();
                for (var i = list.Length - 1; i >= 0; i--)
                {
                    targets[first + i] = (int)list[i];
                    var tied = ties == TieRule.Random && i + 1 < list.Length && list[i] >> 32 == list[i + 1] >> 32;
                    runEnd[first + i] = tied ? runEnd[first + i + 1] : first + i + 1;
                }
            }
        }

        public int Draw(int arc, RandomSource random)
        {
            var pick = random.Next(arc, runEnd[arc]);
            (targets[arc], targets[pick]) = (targets[pick], targets[arc]);
            return targets[arc];
        }
    }
}
