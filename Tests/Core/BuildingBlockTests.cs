using TreeLab.Core;
using TreeLab.KTree;
using TreeLab.MinLeaf;
using TreeLab.Robust;
using TreeLab.Studies;

namespace TreeLab.Tests.Core;

/// <summary>The public structures from which users build their operators.</summary>
internal sealed class BuildingBlockTests
{
    private static readonly Graph Kite = Graph.FromEdges(4, [(0, 1), (1, 2), (2, 3), (0, 2)]);

    [Test]
    public void ALeafDeltaIsWhatTheExchangeGives()
    {
        for (var seed = 0UL; seed < 200; seed++)
        {
            var random = new RandomSource(seed);
            var graph = SmallGraphs.Connected(random);
            var instance = MinLeafInstance.From(new(graph));
            var tree = new LeafTree(graph, SmallGraphs.Trees(graph, graph.VertexCount - 1).First());
            for (var step = 0; step < 20; step++)
            {
                var edge = random.Next(graph.EdgeCount);
                var path = tree.Path(graph.Tails[edge], graph.Heads[edge]);
                var cut = random.Next(path.Length - 1);
                var expected = tree.Leaves + tree.LeafDelta(path, cut);
                tree.Exchange(path, cut);
                Assert.That(
                    (instance.Check(tree.ToEdges()), tree.Leaves),
                    Is.EqualTo(((double)expected, expected)),
                    $"seed {seed}"
                );
                Assert.That(tree.HasEdge(graph.Tails[edge], graph.Heads[edge]));
            }
        }
    }

    [Test]
    public void ASwapDeltaIsWhatTheSwapGives()
    {
        for (var seed = 0UL; seed < 200; seed++)
        {
            var instance = (RobustInstance)new RobustModule().SmallInstance(new RandomSource(seed));
            var tree = new TreeRegret(instance, SmallGraphs.Trees(instance.Graph, instance.TreeEdgeCount).First());
            foreach (var entering in Enumerable.Range(0, instance.Graph.EdgeCount).Where(edge => !tree.Contains(edge)))
            {
                var cycle = tree.Cycle(entering);
                var (before, kept) = (tree.Regret, cycle.ToArray());
                var delta = tree.SwapDelta(cycle[0], entering);
                Assert.That(cycle.ToArray(), Is.EqualTo(kept));
                tree.Swap(cycle[0], entering);
                Assert.That(new[] { tree.Regret, before + delta }, Is.All.EqualTo(instance.Check(tree.Edges)).Within(1e-9));
            }
        }
    }

    [Test]
    public void TheLightestSubtreeIsThatOfEnumeration()
    {
        for (var seed = 0UL; seed < 400; seed++)
        {
            var random = new RandomSource(seed);
            var graph = SmallGraphs.Connected(random);
            var weights = Array.ConvertAll(SmallGraphs.Values(random, graph.EdgeCount), weight => weight - 1);
            var data = new GraphData(graph) { Columns = new Dictionary<string, double[]> { ["weight"] = weights } };
            var instance = KTreeInstance.From(data, new() { Edges = random.Next(1, graph.VertexCount) });
            var forest = Array.FindAll(Kruskal.MinimumForest(graph, SmallGraphs.Values(random, graph.EdgeCount)), _ =>
                random.Next(6) > 0
            );
            var optimum = SmallGraphs
                .Trees(graph, instance.TreeEdgeCount)
                .Where(tree => tree.All(forest.Contains))
                .Min(tree => (double?)instance.Check(tree));
            var found = Subtrees.Lightest(instance, forest);
            Assert.That(found ?? [], Is.SubsetOf(forest));
            Assert.That(found is null ? 99 : instance.Check(found), Is.EqualTo(optimum ?? 99).Within(1e-9), $"seed {seed}");
        }
    }

    [Test]
    public void AMisuseIsRefused()
    {
        var tree = new LeafTree(Kite, [0, 1, 2]);
        Assert.That(() => tree.Exchange([0, 1, 2, 3], 0), Throws.ArgumentException.With.Message.Contains("no edge"));
        Assert.That(() => tree.Exchange([0, 3, 2], 0), Throws.ArgumentException.With.Message.Contains("no path"));
        Assert.That(() => tree.Exchange([0, 1, 2], 2), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => new LeafTree(Kite, [0, 1, 3]), Throws.InstanceOf<InvalidSolutionException>());

        double[] ones = [1, 1, 1, 1];
        var data = new GraphData(Kite)
        {
            Columns = new Dictionary<string, double[]>
            {
                ["lower"] = ones,
                ["upper"] = ones,
                ["weight"] = ones,
            },
        };
        Assert.That(() => new TreeRegret(RobustInstance.From(data), [0, 1, 2]).Swap(2, 3), Throws.ArgumentException);
        Assert.That(() => Subtrees.Lightest(KTreeInstance.From(data, new() { Edges = 1 }), [0, 1, 3]), Throws.ArgumentException);
        Assert.That(() => new IncrementalMst(Graph.FromEdges(3, [(0, 1)]), [1]), Throws.ArgumentException);
    }
}
