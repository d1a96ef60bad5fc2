using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Depth-first branch and bound on edges: a reconstruction of the method of Montemanni and Gambardella (2005), which Nikulin only
/// cites. No tree of a node costs less at the upper bounds than the node's cheapest, and the adversary pays no more than when
/// only the excluded edges are at their lower bounds; the difference bounds the regret. An iteration is one node, in O(m log n).
/// </summary>
public sealed class BranchAndBound : ISolver<RobustInstance>
{
    /// <summary>The registration.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("branch-and-bound", () => new BranchAndBound()) with
        {
            Description = "Branch and bound with a bound from two spanning trees; for up to about 20 vertices",
            Origin = SolverOrigin.Reconstruction,
            DefaultBudget = new(Seconds: 60),
        };

    /// <inheritdoc/>
    public Solution Solve(RobustInstance instance, SolveContext context)
    {
        var weak = new WeakGraph(instance.Intervals);
        var search = new Search(weak, context);
        var bound = search.Run();
        return new Solution(weak.Lift(search.Best.Tree), search.Best.Regret)
        {
            Bound = search.Best.Proved(bound),
            IsOptimal = bound >= search.Best.Cutoff,
        };
    }

    private sealed class Search
    {
        private readonly IntervalGraph intervals;
        private readonly SolveContext context;
        private readonly DisjointSets sets;
        private readonly Stack<Node> open = new();

        public Search(WeakGraph weak, SolveContext context)
        {
            (intervals, this.context) = (weak.Intervals, context);
            sets = new DisjointSets(weak.Graph.VertexCount);
            Best = new RegretIncumbent(intervals, intervals.MidpointTree(), _ => context.Improved(Best!.Regret));
            context.Improved(Best.Regret);
            var free = Array.FindAll(EdgeOrder.Ascending(intervals.Upper), edge => edge >= weak.StrongCount);
            open.Push(new Node([.. Enumerable.Range(0, weak.StrongCount)], free, 0));
        }

        public RegretIncumbent Best { get; }

        /// <summary>Returns the least bound of the nodes that are left.</summary>
        public double Run()
        {
            while (open.Count > 0 && context.NextIteration())
                Expand(open.Pop());
            return open.Select(node => node.Bound).DefaultIfEmpty(double.PositiveInfinity).Min();
        }

        private void Expand(Node node)
        {
            var graph = intervals.Graph;
            var tree = new int[graph.VertexCount - 1];
            sets.Reset();
            var included = Kruskal.Scan(graph, node.Included, sets, tree);
            var free = Array.FindAll(node.Free, edge => sets.Find(graph.Tails[edge]) != sets.Find(graph.Heads[edge]));
            if (included + Kruskal.Scan(graph, free, sets, tree.AsSpan(included)) < tree.Length)
                return;
            free = StillWeak(free, tree);

            var costs = intervals.Scenario([.. node.Included, .. free]);
            var adversary = Kruskal.MinimumForest(graph, costs);
            var bound = tree.Sum(edge => costs[edge]) - adversary.Sum(edge => costs[edge]);
            if (bound >= Best.Cutoff)
                return;
            Best.Offer(tree);
            if (included == tree.Length)
                return;

            // Branch on the tree edge whose exclusion raises the bound most: we pay for its replacement, and the adversary gets
            // it cheap.
            var replacement = ReplacementEdges.Of(graph, tree, free);
            var rivals = new Bottlenecks(graph, adversary);
            var (rise, branch) = Enumerable
                .Range(included, tree.Length - included)
                .Max(i => (RiseWithout(tree[i], replacement[i]), tree[i]));
            var rest = Array.FindAll(free, edge => edge != branch);
            if (bound + rise < Best.Cutoff)
                open.Push(new Node(node.Included, rest, bound + rise));
            open.Push(new Node([.. node.Included, branch], rest, bound));

            double RiseWithout(int edge, int replacement) =>
                replacement == ReplacementEdges.None
                    ? double.PositiveInfinity
                    : costs[replacement]
                        - costs[edge]
                        + Math.Max(0, costs[rivals.Between(graph.Tails[edge], graph.Heads[edge])] - intervals.Lower[edge]);
        }

        // An edge whose lower bound exceeds the upper bound of every free edge on its cycle is in no best tree of the node.
        private int[] StillWeak(int[] free, int[] tree)
        {
            var graph = intervals.Graph;
            var bottlenecks = new Bottlenecks(graph, tree);
            return Array.FindAll(free, edge =>
                intervals.Lower[edge] <= intervals.Upper[bottlenecks.Between(graph.Tails[edge], graph.Heads[edge])]
            );
        }
    }

    // Free edges are ordered by upper bound. Edges in neither list are excluded.
    private sealed record Node(int[] Included, int[] Free, double Bound);
}
