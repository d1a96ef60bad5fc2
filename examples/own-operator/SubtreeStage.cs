using TreeLab.Core;
using TreeLab.KTree;

namespace OwnOperator;

/// <summary>The ant system with a fifth stage: the best subtree of the lightest forest that holds the tree.</summary>
internal static class SubtreeStage
{
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("five-stages", (AntSystemParameters given) =>
            new AntSystem(given)
            {
                Improvement = (instance, tree, context) =>
                    Improve(instance, AntSystem.FourStages(instance, tree, given, context)),
            }
        );

    private static int[] Improve(KTreeInstance instance, int[] tree)
    {
        var weights = instance.Weights.ToArray();
        foreach (var edge in tree)
            weights[edge] = double.MinValue;
        return Subtrees.Lightest(instance, Kruskal.MinimumForest(instance.Graph, weights)) ?? tree;
    }
}
