using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// The min-max regret spanning tree problem: each cost lies in an interval, and a tree is judged by the most that it can cost
/// above the minimum spanning tree of the same scenario. NP-hard (Aron and Van Hentenryck, 2004).
/// </summary>
public sealed class RobustInstance : ProblemInstance
{
    private const string Header = "u,v,lower,upper";
    private const double LargestCost = 1e100;

    internal RobustInstance(IntervalGraph intervals)
        : base(intervals.Graph) => Intervals = intervals;

    /// <summary>Each edge's least cost.</summary>
    public ReadOnlySpan<double> Lower => Intervals.Lower;

    /// <summary>Each edge's greatest cost.</summary>
    public ReadOnlySpan<double> Upper => Intervals.Upper;

    internal IntervalGraph Intervals { get; }

    /// <summary>Makes the instance of a connected graph with the columns <c>lower</c> and <c>upper</c>.</summary>
    public static RobustInstance From(GraphData data)
    {
        double[] lower = data.RequireColumn("lower", Header),
            upper = data.RequireColumn("upper", Header);
        for (var e = 0; e < data.Graph.EdgeCount; e++)
        {
            if (!(Math.Abs(lower[e]) <= LargestCost && Math.Abs(upper[e]) <= LargestCost))
                throw data.ErrorAt(e, "a bound is out of range", "Keep both within ±1e100");
            if (lower[e] > upper[e])
            {
                throw data.ErrorAt(
                    e,
                    Invariant($"the lower bound {lower[e]} is above the upper bound {upper[e]}"),
                    Invariant($"Swap them, or give a lower bound of at most {upper[e]}")
                );
            }
        }

        data.RequireConnected();
        return new RobustInstance(new IntervalGraph(data.Graph, lower, upper));
    }

    /// <summary>The worst-case scenario: the adversary's tree, and what both trees cost there.</summary>
    public override TreeDetails Describe(ReadOnlySpan<int> tree)
    {
        var worst = Intervals.WorstCase(tree);
        return new TreeDetails
        {
            Values = new Dictionary<string, double>
            {
                ["worst_case_cost"] = tree.ToArray().Sum(edge => worst.Costs[edge]),
                ["adversary_cost"] = worst.Adversary.Sum(edge => worst.Costs[edge]),
            },
            EdgeSets = new Dictionary<string, int[]> { ["adversary_edges"] = [.. worst.Adversary.Order()] },
        };
    }

    /// <inheritdoc/>
    protected override double Evaluate(ReadOnlySpan<int> tree) => Intervals.WorstCase(tree).Regret;
}
