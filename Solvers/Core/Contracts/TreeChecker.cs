namespace TreeLab.Core;

/// <summary>Feasibility for every problem: the edges form one tree of the right size.</summary>
internal static class TreeChecker
{
    /// <summary>For the result of a user's operator, which the fault names.</summary>
    public static int[] From(string giver, ProblemInstance instance, int[] tree)
    {
        try
        {
            Require(instance.Graph, tree, instance.TreeEdgeCount);
            return tree;
        }
        catch (InvalidSolutionException error)
        {
            throw new InvalidSolutionException($"{giver} gave a wrong tree. {error.Message}");
        }
    }

    public static void Require(Graph graph, ReadOnlySpan<int> tree, int edgeCount)
    {
        if (tree.Length != edgeCount)
            throw new InvalidSolutionException(Invariant($"The tree has {tree.Length} edges, but needs {edgeCount}."));

        var sets = new DisjointSets(graph.VertexCount);
        foreach (var edge in tree)
        {
            if ((uint)edge >= (uint)graph.EdgeCount)
                throw new InvalidSolutionException(
                    Invariant($"The tree uses edge number {edge}, which the graph does not have.")
                );
            if (!sets.Union(graph.Tails[edge], graph.Heads[edge]))
                throw new InvalidSolutionException("The tree repeats an edge or contains a cycle.");
        }

        if (edgeCount > 0 && sets.SizeOf(graph.Tails[tree[0]]) != edgeCount + 1)
            throw new InvalidSolutionException("The tree's edges are not connected.");
    }
}
