using TreeLab.Core;
using TreeLab.Robust;

namespace TreeLab.Tests.Robust;

public class MoveTests
{
    [Test]
    public void SwapsAgreeWithTheChecker()
    {
        for (var seed = 0UL; seed < 100; seed++)
        {
            var random = new RandomSource(seed);
            var instance = SmallIntervals.Draw(random, maxVertices: 20, maxExtraEdges: 40);
            var state = new TreeRegret(instance.Intervals, instance.Intervals.MidpointTree());
            for (var step = 0; step < 60; step++)
            {
                var entering = random.Next(instance.Graph.EdgeCount);
                if (state.Tree.Contains(entering))
                    continue;
                var cycle = state.Tree.Cycle(entering);
                var (leaving, before) = (cycle[random.Next(cycle.Length)], instance.Check(state.Tree.Edges));
                var (delta, floor) = (
                    state.SwapDelta(leaving, entering),
                    state.CostOfAdding(entering) - state.GainOfRemoving(leaving)
                );
                state.Swap(leaving, entering);

                Assert.That(state.Regret, Is.EqualTo(instance.Check(state.Tree.Edges)).Within(1e-9));
                Assert.That(delta, Is.EqualTo(state.Regret - before).Within(1e-9));
                Assert.That(floor, Is.LessThanOrEqualTo(delta + 1e-9));
            }
        }
    }

    [Test]
    public void FlipsAgreeWithRecomputation()
    {
        for (var seed = 0UL; seed < 100; seed++)
        {
            var random = new RandomSource(seed);
            var intervals = SmallIntervals.Draw(random, maxVertices: 12, maxExtraEdges: 12).Intervals;
            HashSet<int> edges = [.. Enumerable.Range(0, intervals.Graph.EdgeCount)];
            var state = new ConnectedSubgraph(intervals, [.. edges]);
            for (var step = 0; step < 80; step++)
            {
                int first = random.Next(intervals.Graph.EdgeCount),
                    second = random.Next(intervals.Graph.EdgeCount);
                var flip = new Flip(first, first == second || random.Next(2) == 0 ? null : second);
                HashSet<int> next = [.. edges];
                next.SymmetricExceptWith([first, flip.Second ?? first]);
                var expected = Regret(intervals, [.. next]);
                Assert.That(state.Regret + state.Delta(flip), Is.EqualTo(expected).Within(1e-9));
                Assert.That(state.Regret + state.DeltaFromScratch(flip), Is.EqualTo(expected).Within(1e-9));
                if (double.IsInfinity(expected))
                    continue;
                state.Apply(flip);
                edges = next;
                Assert.That(state.Regret, Is.EqualTo(expected).Within(1e-9));
                Assert.That(state.EdgeCount, Is.EqualTo(edges.Count));
            }
        }
    }

    [Test]
    public void InsertionsAgreeWithKruskal()
    {
        for (var seed = 0UL; seed < 100; seed++)
        {
            var intervals = SmallIntervals.Draw(new RandomSource(seed), maxVertices: 30, maxExtraEdges: 40).Intervals;
            var (graph, dendrogram) = (intervals.Graph, SmallIntervals.AllTrees(intervals).Adversary);
            double[] costs = [.. intervals.Upper];
            for (var e = 0; e < graph.EdgeCount; e++)
            {
                var before = dendrogram.Weight;
                var saving = dendrogram.Insert(graph.Tails[e], graph.Heads[e], costs[e] = intervals.Lower[e]);
                Assert.That(
                    dendrogram.Weight,
                    Is.EqualTo(Kruskal.MinimumForest(graph, costs).Sum(edge => costs[edge])).Within(1e-9)
                );
                Assert.That(saving, Is.EqualTo(before - dendrogram.Weight).Within(1e-9));
            }
        }
    }

    private static double Regret(IntervalGraph intervals, int[] edges)
    {
        var (graph, costs) = (intervals.Graph, intervals.Scenario(edges));
        return Minor.Of(graph, edges, []).Graph.VertexCount > 1
            ? double.PositiveInfinity
            : edges.Sum(edge => costs[edge]) - Kruskal.MinimumForest(graph, costs).Sum(edge => costs[edge]);
    }
}
