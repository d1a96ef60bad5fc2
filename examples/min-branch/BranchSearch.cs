using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;
using TreeLab.MinLeaf;

namespace MinBranch;

internal sealed record BranchParameters
{
    [Description("The chance that an exchange is made although it adds one branch vertex")]
    [Range(0.0, 1.0)]
    public double Uphill { get; init; } = 0.002;
}

/// <summary>
/// Local search by edge exchanges. In an iteration, each edge outside the tree may replace a random edge of its cycle.
/// </summary>
internal sealed class BranchSearch(BranchParameters parameters) : ISolver<BranchInstance>
{
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("exchange", (BranchParameters given) => new BranchSearch(given)) with
        {
            Description = "Edge exchanges, a few of them uphill",
            DefaultBudget = new(Iterations: 5000),
        };

    public Solution Solve(BranchInstance instance, SolveContext context)
    {
        var (graph, random) = (instance.Graph, context.Random);
        var best = Kruskal.MinimumForest(graph, [.. Enumerable.Range(0, graph.EdgeCount).Select(_ => random.NextDouble())]);
        var tree = new LeafTree(graph, best);
        var branches = instance.Check(best);
        var fewest = branches;
        context.Improved(fewest);
        while (fewest > 0 && context.NextIteration())
        {
            for (var edge = 0; edge < graph.EdgeCount && (edge % 1024 > 0 || !context.TimeIsUp); edge++)
            {
                if (tree.HasEdge(graph.Tails[edge], graph.Heads[edge]))
                    continue;
                var path = tree.Path(graph.Tails[edge], graph.Heads[edge]);
                var cut = random.Next(path.Length - 1);
                var delta = Delta(tree.Degrees, path, cut);
                if (delta > 0 && random.NextDouble() >= Math.Pow(parameters.Uphill, delta))
                    continue;
                tree.Exchange(path, cut);
                if ((branches += delta) >= fewest)
                    continue;
                (best, fewest) = (tree.ToEdges(), branches);
                context.Improved(fewest);
            }
        }

        // TreeLab holds this count against the checker's, so a wrong delta fails the run.
        return new Solution(best, fewest);
    }

    // At each end of the path, one vertex gains an edge and one loses one. They may be the same.
    private static int Delta(ReadOnlySpan<int> degrees, ReadOnlySpan<int> path, int cut) =>
        Shift(degrees, path[0], path[cut]) + Shift(degrees, path[^1], path[cut + 1]);

    private static int Shift(ReadOnlySpan<int> degrees, int gains, int loses) =>
        gains == loses ? 0 : (degrees[gains] == 2 ? 1 : 0) - (degrees[loses] == 3 ? 1 : 0);
}
