using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Scatter search for the minimum-leaf problem (Kardam, Srivastava, Jain and Martí, Scatter Search for the Minimum Leaf Spanning
/// Tree Problem). An iteration makes and improves two children for each pair of the reference set.
/// </summary>
public sealed class ScatterSearch : ISolver<MinLeafInstance>
{
    private readonly ScatterParameters parameters;

    /// <summary>The paper's search, until you replace an operator.</summary>
    public ScatterSearch(ScatterParameters parameters) => this.parameters = parameters;

    /// <summary>The solver <c>scatter</c>.</summary>
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of<MinLeafInstance, ScatterParameters>("scatter", parameters => new ScatterSearch(parameters)) with
        {
            Description = "Scatter search of Kardam, Srivastava, Jain and Martí",
            Origin = SolverOrigin.Paper,
        };

    /// <summary>
    /// Gives the edge numbers of one spanning tree of the first population. Null stands for the paper's H1 to H4. Restarts always
    /// use the paper's random trees.
    /// </summary>
    public Func<MinLeafInstance, SolveContext, int[]>? Construction { get; init; }

    /// <summary>Changes each constructed or combined tree in place. It must not keep the tree, which the search reuses.</summary>
    public Action<LeafTree, SolveContext> Improvement { get; init; } = PaperImprovement;

    /// <summary>The paper's two improvements, once each.</summary>
    public static void PaperImprovement(LeafTree tree, SolveContext context)
    {
        tree.JoinSiblingLeaves();
        tree.ExchangeAtBranches(context);
    }

    /// <inheritdoc/>
    public Solution Solve(MinLeafInstance instance, SolveContext context)
    {
        if (parameters.ReferenceSet > parameters.Population)
        {
            throw new InputException(
                Invariant($"A reference set of {parameters.ReferenceSet} cannot be chosen from {parameters.Population} trees.")
                    + " Raise population."
            );
        }

        return new Run(instance, this, context).Solve();
    }

    /// <summary>The heuristic of each tree of a mixed population: H1 to H4 in the shares 50, 19, 28 and 3 of Table 2.</summary>
    internal static Heuristic HeuristicOf(int index, int population) =>
        (100L * index / population) switch
        {
            < 50 => Heuristic.H1,
            < 69 => Heuristic.H2,
            < 97 => Heuristic.H3,
            _ => Heuristic.H4,
        };

    private sealed class Run
    {
        private readonly MinLeafInstance instance;
        private readonly Graph graph;
        private readonly ScatterSearch operators;
        private readonly ScatterParameters parameters;
        private readonly SolveContext context;
        private readonly Constructions constructions;
        private readonly LeafTree inHand;
        private readonly bool neverAddsLeaves;
        private readonly Combination combination;
        private readonly RootedTree first,
            second,
            best;
        private readonly Dictionary<string, double> metrics = [];
        private readonly List<(int Best, int Combined, int Improved)> history = [];
        private int bestLeaves = int.MaxValue;

        // The fewest leaves since the iteration began, before and after improvement.
        private int fewestRaw = int.MaxValue,
            fewestImproved = int.MaxValue;

        public Run(MinLeafInstance instance, ScatterSearch operators, SolveContext context)
        {
            (this.instance, this.operators, this.context) = (instance, operators, context);
            (graph, parameters) = (instance.Graph, operators.parameters);
            var simple = SimpleGraph.Of(graph);
            constructions = new Constructions(simple, context.Random, parameters);
            neverAddsLeaves = operators.Improvement == PaperImprovement;
            inHand = new LeafTree(graph, simple, parameters);
            combination = new Combination(graph.VertexCount);
            (first, second, best) = (new(graph.VertexCount), new(graph.VertexCount), new(graph.VertexCount));
        }

        /// <summary>Algorithm 1.</summary>
        public Solution Solve()
        {
            var population = ImprovedPopulation();
            KeepIfBest(population.MinBy(member => member.Leaves)!.Tree);
            (metrics["constructed_best"], metrics["initial_best"]) = (fewestRaw, bestLeaves);
            EndIteration();

            if (population.Count == parameters.Population)
                Iterate(new ReferenceSet(FirstMembers(population)));

            return new Solution(best.EdgesIn(graph), bestLeaves) { Metrics = metrics, Series = Series() };
        }

        /// <summary>Algorithm 2.</summary>
        private void Iterate(ReferenceSet referenceSet)
        {
            if (context.TimeIsUp)
                return;
            var initialDiversity = metrics["initial_diversity"] = referenceSet.Diversity;
            metrics["restarts"] = metrics["last_update"] = 0;
            for (long iter = 1, held = 0; iter <= parameters.MaxIter && context.NextIteration();)
            {
                var updated = false;
                Member[] members = [.. referenceSet.Members];
                for (var i = 0; i < members.Length; i++)
                {
                    for (var j = i + 1; j < members.Length; j++)
                    {
                        if (context.TimeIsUp)
                            return;
                        var child = BetterChild(members[i], members[j]);
                        updated |= referenceSet.Offer(child, child.Leaves);
                        if (KeepIfBest(child))
                            iter = held = 0;
                    }
                }

                if (updated)
                    metrics["last_update"] = context.Iterations;
                if (referenceSet.Diversity < initialDiversity / 2)
                {
                    referenceSet.ReplaceWorseHalf(RestartTree);
                    metrics["restarts"]++;
                }

                if (updated && parameters.Progress == ScatterProgress.ReferenceSet && held < parameters.MaxIter)
                    iter = 0;

                // As printed, the count stays at zero while the set is updated, which restarts can keep up for ever.
                if (!updated || iter != 0 || ++held > parameters.MaxIter)
                    iter++;
                EndIteration();
            }
        }

        private IEnumerable<Member> FirstMembers(List<Member> population)
        {
            var size = Math.Min(population.Count, parameters.ReferenceSet ?? (graph.VertexCount <= 300 ? 5 : 10));
            if (parameters.Variant is ScatterVariant.SS3 or ScatterVariant.SS4)
                return ReferenceSelection.ClusterCentres(population, size, context);
            return parameters.DistanceTo == DistanceBase.Elite
                ? ReferenceSelection.EliteAndDistant(population, size, context)
                : ReferenceSelection.EliteThenFarthest(population, size, context);
        }

        private RootedTree RestartTree()
        {
            var tree = constructions.Build(Heuristic.H5);
            if (parameters.ImproveRestarts)
            {
                Improve(tree);
                KeepIfBest(tree);
            }

            return tree;
        }

        private List<Member> ImprovedPopulation()
        {
            var mixed = parameters.Variant is ScatterVariant.SS1 or ScatterVariant.SS3;
            var population = new List<Member>();
            do
            {
                var tree = operators.Construction is { } own
                    ? LeafTree.Rooted(graph, TreeChecker.From(nameof(Construction), instance, own(instance, context)))
                    : constructions.Build(mixed ? HeuristicOf(population.Count, parameters.Population) : Heuristic.H1);
                Improve(tree);
                population.Add(new Member(tree));
            } while (population.Count < parameters.Population && !context.TimeIsUp);
            return population;
        }

        private RootedTree BetterChild(Member a, Member b)
        {
            int from = context.Random.Next(graph.VertexCount),
                to = context.Random.Next(graph.VertexCount);
            combination.GenerateChild(a, b, from, to, first);
            var leaves = Improve(first);
            if (context.TimeIsUp)
                return first;
            combination.GenerateChild(b, a, from, to, second);
            return leaves <= Improve(second) ? first : second;
        }

        private int Improve(RootedTree tree)
        {
            var raw = tree.Leaves;
            fewestRaw = Math.Min(fewestRaw, raw);

            // A user's improvement may add leaves, and the search then loses this tree.
            if (neverAddsLeaves)
                Report(raw);
            if (!context.TimeIsUp)
            {
                inHand.Tree = tree;
                operators.Improvement(inHand, context);
            }

            var leaves = tree.Leaves;
            fewestImproved = Math.Min(fewestImproved, leaves);
            Report(leaves);
            return leaves;
        }

        private void Report(int leaves)
        {
            if (leaves < bestLeaves)
                context.Improved(leaves);
        }

        private bool KeepIfBest(RootedTree tree)
        {
            if (tree.Leaves >= bestLeaves)
                return false;
            best.CopyFrom(tree);
            bestLeaves = tree.Leaves;
            return true;
        }

        private void EndIteration()
        {
            if (parameters.History)
                history.Add((bestLeaves, fewestRaw, fewestImproved));
            fewestRaw = fewestImproved = int.MaxValue;
        }

        private Dictionary<string, double[]> Series() =>
            !parameters.History
                ? []
                : new()
                {
                    ["best"] = [.. history.Select(step => (double)step.Best)],
                    ["combined"] = [.. history.Select(step => (double)step.Combined)],
                    ["improved"] = [.. history.Select(step => (double)step.Improved)],
                };
    }
}
