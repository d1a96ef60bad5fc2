using TreeLab.Core;
using TreeLab.MinLeaf;

namespace TreeLab.Studies;

/// <summary>
/// Builds the 30 trees of section 4.1.2 by one heuristic, without improvement, and reports their mean leaves and diversity.
/// </summary>
internal sealed class ConstructionProbe(ConstructionProbe.Parameters parameters) : ISolver<MinLeafInstance>
{
    private const int Trees = 30;

    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<MinLeafInstance, Parameters>("construction", given => new ConstructionProbe(given)) with
        {
            Origin = SolverOrigin.Paper,
        };

    public Solution Solve(MinLeafInstance instance, SolveContext context)
    {
        var reading = new ScatterParameters
        {
            H1Ties = parameters.H1Ties,
            H2Draw = parameters.H2Draw,
            H4Ties = parameters.H4Ties,
        };
        var (constructions, heuristic) = (
            new Constructions(SimpleGraph.Of(instance.Graph), context.Random, reading),
            parameters.Heuristic
        );
        var trees = new ReferenceSet(Enumerable.Range(0, Trees).Select(_ => new Member(constructions.Build(heuristic))));
        return new Solution(trees.Members[0].Tree.EdgesIn(instance.Graph))
        {
            Metrics = new Dictionary<string, double>
            {
                ["mean_leaves"] = trees.Members.Average(member => member.Leaves),
                ["diversity"] = trees.Diversity,
            },
        };
    }

    internal sealed record Parameters
    {
        public Heuristic Heuristic { get; init; }

        public TieRule H1Ties { get; init; }

        public PrimDraw H2Draw { get; init; }

        public TieRule H4Ties { get; init; }
    }
}
