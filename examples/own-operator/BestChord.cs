using TreeLab.Core;
using TreeLab.MinLeaf;

namespace OwnOperator;

/// <summary>
/// Scatter search with another improvement: each leaf makes the best of all its exchanges, if that adds no leaf.
/// </summary>
internal static class BestChord
{
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("best-chord", (ScatterParameters given) => new ScatterSearch(given) { Improvement = Improve });

    public static void Improve(LeafTree tree, SolveContext context)
    {
        for (var leaf = 0; leaf < tree.Graph.VertexCount && (leaf % 256 > 0 || !context.TimeIsUp); leaf++)
        {
            if (tree.Degrees[leaf] != 1)
                continue;
            var best = (Delta: 1, Neighbour: -1, Cut: -1);
            foreach (var neighbour in tree.Graph.Neighbours(leaf))
            {
                var path = tree.Path(neighbour, leaf);
                for (var cut = 0; cut < path.Length - 2; cut++)
                {
                    if (tree.LeafDelta(path, cut) is var delta && delta < best.Delta)
                        best = (delta, neighbour, cut);
                }
            }

            if (best.Delta <= 0)
                tree.Exchange(tree.Path(best.Neighbour, leaf), best.Cut);
        }
    }
}
