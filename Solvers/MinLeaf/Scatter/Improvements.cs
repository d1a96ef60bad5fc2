using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>The two local improvements of Kardam et al., section 3.3. Neither adds a leaf or allocates.</summary>
internal sealed class Improvements(SimpleGraph graph, TieRule firstChord = TieRule.Random, TieRule droppedEdge = TieRule.InOrder)
{
    private const int StepsBetweenClockReads = 1 << 16;
    private readonly PathFinder paths = new(graph.VertexCount);
    private readonly int[] leaves = new int[graph.VertexCount];

    /// <summary>
    /// IMPROVEMENT1 (Algorithm 5) in O(m): a leaf moves under a sibling leaf that is its neighbour in the graph.
    /// </summary>
    public void JoinSiblingLeaves(RootedTree tree)
    {
        // Below four vertices, the shared neighbour would become a leaf itself.
        if (tree.VertexCount < 4)
            return;

        // With an internal root, each leaf's only neighbour is its parent.
        var (parent, degree) = (tree.Parent, tree.Degree);
        var root = parent.AsSpan().IndexOf(RootedTree.None);
        if (degree[root] == 1)
            tree.Reroot(parent.AsSpan().IndexOf(root));

        foreach (var leaf in MovableLeaves(tree))
        {
            if (degree[leaf] != 1)
                continue;
            foreach (var sibling in graph.Neighbours(leaf))
            {
                if (parent[sibling] != parent[leaf] || degree[sibling] != 1)
                    continue;
                degree[parent[leaf]]--;
                tree.Attach(leaf, sibling);
                break;
            }
        }
    }

    /// <summary>
    /// IMPROVEMENT2 (Algorithm 6), in time proportional to the cycles that it closes: each leaf gains a chord, and the cycle is
    /// broken at a branch vertex.
    /// </summary>
    public void ExchangeAtBranches(RootedTree tree, SolveContext context)
    {
        var steps = 0;
        foreach (var leaf in MovableLeaves(tree))
        {
            // An earlier exchange may have used this leaf up.
            if (tree.Degree[leaf] != 1)
                continue;

            var neighbours = graph.Neighbours(leaf);
            var at = firstChord == TieRule.Random ? context.Random.Next(neighbours.Length) : 0;
            for (var tried = 0; tried < neighbours.Length; tried++, at = at + 1 == neighbours.Length ? 0 : at + 1)
            {
                if (tree.HasEdge(leaf, neighbours[at]))
                    continue;
                var cycle = paths.Between(tree, neighbours[at], leaf);
                steps += cycle.Length;
                var cut =
                    droppedEdge == TieRule.InOrder
                        ? EdgeToDrop(cycle, tree.Degree)
                        : AnyEdgeToDrop(cycle, tree.Degree, context.Random);
                if (cut >= 0)
                {
                    tree.Exchange(cycle, cut);
                    break;
                }
            }

            if (steps < StepsBetweenClockReads)
                continue;
            if (context.TimeIsUp)
                return;
            steps = 0;
        }
    }

    /// <summary>The first edge between two branch vertices (case 1), else the first at one (case 2), else -1 (case 3).</summary>
    private static int EdgeToDrop(ReadOnlySpan<int> cycle, int[] degree)
    {
        var atOneBranch = -1;
        for (var i = 0; i < cycle.Length - 1; i++)
        {
            if (degree[cycle[i]] <= 2)
                continue;
            if (degree[cycle[i + 1]] > 2)
                return i;
            if (atOneBranch < 0)
                atOneBranch = Math.Max(0, i - 1);
        }

        return atOneBranch;
    }

    /// <summary>The same cases, with a uniform choice among the edges that qualify.</summary>
    private static int AnyEdgeToDrop(ReadOnlySpan<int> cycle, int[] degree, RandomSource random)
    {
        var (chosen, mostBranches, ties) = (-1, 1, 0);
        for (var i = 0; i < cycle.Length - 1; i++)
        {
            var branches = (degree[cycle[i]] > 2 ? 1 : 0) + (degree[cycle[i + 1]] > 2 ? 1 : 0);
            if (branches > mostBranches)
                (mostBranches, ties) = (branches, 0);
            if (branches == mostBranches && random.Next(++ties) == 0)
                chosen = i;
        }

        return chosen;
    }

    /// <summary>The leaves that have a chord, ascending.</summary>
    private ReadOnlySpan<int> MovableLeaves(RootedTree tree)
    {
        var (degree, list, count) = (tree.Degree, leaves, 0);
        for (var v = 0; v < degree.Length; v++)
        {
            list[count] = v;
            count += (degree[v] == 1) & (graph.Degree(v) > 1) ? 1 : 0;
        }

        return list.AsSpan(0, count);
    }
}
