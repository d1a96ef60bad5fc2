using MathNet.Numerics.Distributions;
using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Stochastic;

namespace TreeLab.Studies;

/// <summary>What the study holds the solvers against.</summary>
internal static class StochasticProbes
{
    public const int Samples = 100_000;

    /// <summary>The best of all trees.</summary>
    public static SolverDefinition Enumeration { get; } =
        Define("enumeration", (instance, _) =>
            new Solution(
                SmallGraphs.Trees(instance.Graph, instance.TreeEdgeCount).MaxBy(tree => instance.Signed(instance.Check(tree)))!
            )
            {
                IsOptimal = true,
            }
        );

    /// <summary>The tree of one who ignores the variances.</summary>
    public static SolverDefinition TreeOfMeans { get; } =
        Define("tree-of-means", (instance, _) => new Solution(Kruskal.MinimumForest(instance.Graph, instance.Normals.Means)));

    /// <summary>The best tree, with how often it met the budget when each edge's weight was drawn.</summary>
    public static SolverDefinition MonteCarlo { get; } = Define("monte-carlo", (instance, context) =>
        {
            var tree = new HullSearch().Solve(instance, context).Edges;
            var (_, means, variances) = instance.Normals;
            var hits = Enumerable
                .Range(0, Samples)
                .Count(_ =>
                    tree.Sum(edge =>
                        means[edge] + (Math.Sqrt(variances[edge]) * Normal.InvCDF(0, 1, context.Random.NextDouble()))
                    ) <= instance.Budget
                );
            return new Solution(tree)
            {
                Metrics = new Dictionary<string, double>
                {
                    ["probability"] = instance.Describe(tree).Values["probability"],
                    ["frequency"] = (double)hits / Samples,
                },
            };
        });

    private static SolverDefinition Define(string name, Func<StochasticInstance, SolveContext, Solution> solve) =>
        SolverDefinition.Of(name, () => new Probe(solve));

    private sealed class Probe(Func<StochasticInstance, SolveContext, Solution> solve) : ISolver<StochasticInstance>
    {
        public Solution Solve(StochasticInstance instance, SolveContext context) => solve(instance, context);
    }
}
