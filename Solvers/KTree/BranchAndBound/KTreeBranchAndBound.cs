using System.ComponentModel;
using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// The method of the blog post "Solving KMST using Branch and Bound": an upper bound from Prim's algorithm, a limited enumeration
/// from every vertex, then a full one. Exponential, and exact when it finishes. One iteration is one call of the enumeration.
/// </summary>
public sealed class KTreeBranchAndBound : ISolver<KTreeInstance>
{
    private readonly BranchAndBoundParameters parameters;

    private KTreeBranchAndBound(BranchAndBoundParameters parameters) => this.parameters = parameters;

    /// <summary>The solver <c>branch-and-bound</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<KTreeInstance, BranchAndBoundParameters>("branch-and-bound", p => new KTreeBranchAndBound(p)) with
        {
            Description = "The blog post's enumeration with a Prim start and a cheapest-edges bound; exact if it finishes",
            Origin = SolverOrigin.Paper,
            DefaultBudget = new(Seconds: 30),
        };

    /// <inheritdoc/>
    public Solution Solve(KTreeInstance instance, SolveContext context)
    {
        var ranked = RankedGraph.Of(instance);
        var best = new BestTree(ranked, context);
        var starts = ByRatio(ranked);
        var prim = new Subtree(ranked);
        var primStarts = parameters.PrimBound switch
        {
            PrimBound.None => [],
            PrimBound.BestVertex => starts[..1],
            _ => starts,
        };
        foreach (var start in primStarts.TakeWhile(_ => !context.TimeIsUp))
        {
            prim.Start(start);
            prim.GrowTo(ranked.K);
            best.Offer(prim);
        }

        Dictionary<string, double> metrics = [];
        if (best.Exists)
            metrics["prim_weight"] = best.Weight;
        var finished = !context.TimeIsUp;
        if (finished)
        {
            var enumeration = new Enumeration(ranked, starts, parameters, best, context);
            var calls = 2L * instance.Graph.VertexCount;
            finished = !parameters.LimitedEnumeration || starts.All(start => enumeration.From(start, calls));
            metrics["first_bound_calls"] = context.Iterations;
            if (best.Exists)
                metrics["first_bound_weight"] = best.Weight;
            finished = finished && EnumerateAll(enumeration, starts);
        }

        best.EnsureExists();
        var bound = ranked.WeightOf([.. Enumerable.Range(0, ranked.K)]);
        return best.ToSolution() with { IsOptimal = finished, Bound = finished ? best.Weight : bound, Metrics = metrics };
    }

    /// <summary>The vertices by the post's "edge/weight ratio", read as their mean edge weight.</summary>
    private static int[] ByRatio(RankedGraph ranked) =>
        [.. ranked.Vertices.OrderBy(vertex => ranked.WeightOf(ranked.Graph.IncidentEdges(vertex)) / ranked.Graph.Degree(vertex))];

    private static bool EnumerateAll(Enumeration enumeration, int[] starts)
    {
        foreach (var start in starts)
        {
            if (!enumeration.From(start, calls: null))
                return false;
            enumeration.Exclude(start);
        }

        return true;
    }
}

internal enum PrimBound
{
    None,
    BestVertex,
    EveryVertex,
}

internal enum LowerBound
{
    None,
    Cheap,
    Tight,
}

internal enum BranchOrder
{
    Ratio,
    Weight,
}

internal sealed record BranchAndBoundParameters
{
    [Description("Where Prim's algorithm starts: the post's text says the best vertex, its listing every vertex")]
    public PrimBound PrimBound { get; init; } = PrimBound.BestVertex;

    [Description("First search 2n calls from every vertex, and 2n more for each better tree")]
    public bool LimitedEnumeration { get; init; } = true;

    [Description("Complete a partial tree with nothing, the lightest edges (cheap), or the lightest not in it (tight)")]
    public LowerBound LowerBound { get; init; } = LowerBound.Cheap;

    [Description("Add first the vertex of least mean edge weight (the post's text) or the lightest edge (its listing)")]
    public BranchOrder Order { get; init; } = BranchOrder.Ratio;
}
