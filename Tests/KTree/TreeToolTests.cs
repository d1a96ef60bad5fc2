using TreeLab.Core;
using TreeLab.KTree;

namespace TreeLab.Tests.KTree;

public class TreeToolTests
{
    [Test]
    public void RankSetAgreesWithASortedSet([Values(1, 64, 4096, 9000)] int capacity)
    {
        var (random, set, expected) = (new RandomSource(1), new RankSet(capacity), new SortedSet<int>());
        for (var step = 0; step < 2000; step++)
        {
            var item = expected.Count > 5 ? expected.ElementAt(random.Next(5)) : random.Next(capacity);
            set.Toggle(item);
            expected.SymmetricExceptWith([item]);
            var probe = random.Next(capacity);
            Assert.That((set.First, set.Last), Is.EqualTo((expected.FirstOrDefault(-1), expected.LastOrDefault(-1))));
            Assert.That(set.After(probe), Is.EqualTo(expected.FirstOrDefault(other => other > probe, -1)));
            Assert.That(set.Before(probe), Is.EqualTo(expected.LastOrDefault(other => other < probe, -1)));
        }
    }

    [Test]
    public void SubtreeAgreesWithRecomputation()
    {
        var ranked = RankedGraph.Of(KTreeCases.Random(20, 50, 5));
        var (graph, random, tree) = (ranked.Graph, new RandomSource(1), new Subtree(ranked));
        tree.Start(0);
        for (var step = 0; step < 500; step++)
        {
            tree.GrowTo(random.Next(1, 20));
            tree.TrimTo(random.Next(1, 20));
            var edges = tree.Edges.ToArray();
            random.Shuffle<int>(edges);
            if (step % 3 == 0)
                tree.Load(edges);

            int Degree(int vertex) => edges.Count(e => graph.Tails[e] == vertex || graph.Heads[e] == vertex);
            var all = Enumerable.Range(0, graph.EdgeCount).ToList();
            Assert.That(tree.Weight, Is.EqualTo(ranked.WeightOf(edges)));
            Assert.That(
                all.Where(tree.Frontier.Contains),
                Is.EqualTo(all.Where(e => Degree(graph.Tails[e]) > 0 != Degree(graph.Heads[e]) > 0))
            );
            Assert.That(
                all.Where(tree.LeafEdges.Contains),
                Is.EquivalentTo(edges.Where(e => Degree(graph.Tails[e]) == 1 || Degree(graph.Heads[e]) == 1))
            );
        }
    }

    [Test]
    public void DynamicProgramAgreesWithEnumerationOnTrees()
    {
        for (var seed = 0UL; seed < 100; seed++)
        {
            var random = new RandomSource(seed);
            var graph = SmallGraphs.Connected(random, maxVertices: 12, maxExtraEdges: 0);
            var weights = Array.ConvertAll(SmallGraphs.Values(random, graph.EdgeCount), value => value - 2);
            var instance = KTreeCases.Of(KTreeCases.Data(graph, weights), random.Next(1, graph.VertexCount));
            var ranked = RankedGraph.Of(instance);
            var polisher = new TreePolisher(ranked, new SolveContext(1));
            polisher.Forest.SpanAll();
            Assert.That(
                instance.Check(ranked.ToOriginal([.. polisher.BestOfForest()])),
                Is.EqualTo(SmallGraphs.Optimum(instance)).Within(1e-9)
            );
        }
    }

    [Test]
    public void VectorConvolutionAgreesWithItsDefinition()
    {
        var (random, kernel) = (new RandomSource(1), new VectorMinPlus(80));
        for (var trial = 0; trial < 300; trial++)
        {
            var longer = SmallGraphs.Values(random, random.Next(1, 81));
            var shorter = SmallGraphs.Values(random, random.Next(1, longer.Length + 1));
            var result = new double[random.Next(longer.Length, shorter.Length + longer.Length)];
            kernel.Convolve(shorter, longer, result);
            double Least(int j) =>
                Enumerable
                    .Range(0, shorter.Length)
                    .Where(i => i <= j && j - i < longer.Length)
                    .Min(i => shorter[i] + longer[j - i]);
            Assert.That(result, Is.EqualTo(Enumerable.Range(0, result.Length).Select(Least)));
        }
    }

    [Test]
    public void PricedSubtreeIsCloseToTheBest([Values(1, 40, 150, 300, 800, 899)] int k)
    {
        var instance = KTreeCases.Grid(30, k);
        var (ranked, context, tree) = (RankedGraph.Of(instance), new SolveContext(1), new int[k]);
        var polisher = new TreePolisher(ranked, context);
        polisher.Forest.SpanAll();
        new PricedSubtree(ranked).Solve(polisher.Forest, tree, context);
        var best = ranked.WeightOf(polisher.BestOfForest());
        Assert.That(instance.Check(ranked.ToOriginal(tree)), Is.InRange(best, 1.03 * best));
    }

    [Test]
    public void AnnealingKeepsATreeOfAboutTheRightSizeAndAllocatesNothing()
    {
        var ranked = RankedGraph.Of(KTreeCases.Grid(15, 80));
        var start = new BestTree(ranked);
        start.EnsureExists();
        Array.Sort(start.Edges);
        var annealer = new TreeAnnealer(ranked, new RandomSource(1), new SolveContext(1));
        annealer.Anneal(start.Edges, 25, 20, 2, 1000);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var tree = annealer.Anneal(start.Edges, 25, 20, 2, 100_000);
        Assert.That(GC.GetAllocatedBytesForCurrentThread(), Is.EqualTo(before));
        Assert.That(tree.Length, Is.InRange(65, 95));
        TreeChecker.Require(ranked.Graph, tree, tree.Length);
    }
}
