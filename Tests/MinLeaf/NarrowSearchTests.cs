using TreeLab.Core;
using TreeLab.MinLeaf;

namespace TreeLab.Tests.MinLeaf;

public sealed class NarrowSearchTests
{
    [Test]
    public void TheTablesAgreeWithEnumerationInAnyOrderAndUnderAnyLimit()
    {
        for (var seed = 0UL; seed < 500; seed++)
        {
            var random = new RandomSource(seed);
            var block = Sample.SmallBlock(random);
            var optimum = Sample.Optimum(block);
            foreach (var mostLeaves in new[] { optimum - 1, optimum, optimum + 1, 100 })
            {
                var joiner = new TreeJoiner(block, Sample.NoDeadline(block.Graph)) { MostLeaves = mostLeaves };
                var program = Sample.RunInAnyOrder(joiner, random);
                Assert.That(program.IsRefuted, Is.EqualTo(mostLeaves < optimum), $"seed {seed}");
                if (!program.IsRefuted)
                    Assert.That(CheckedLeaves(block, program.Solution!), Is.EqualTo(optimum), $"seed {seed}");
            }
        }
    }

    [Test]
    public void AgreesWithAnIntegerProgram()
    {
        var optima = new HashSet<int>();
        for (var seed = 0UL; seed < 40; seed++)
        {
            var random = new RandomSource(seed);
            var graph = Sample.Narrow(random, random.Next(25, 45), width: random.Next(2, 6));
            var block = Sample.BlockOf(
                graph,
                [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(graph.VertexCount))]
            );
            var search = new NarrowSearch(block, new TableMemory(), random, Sample.NoDeadline(graph));
            int[]? tree = null;

            // As in a run, the walk's leaves fall between the instalments.
            var optimum = LeafPrograms.FewestLeaves(block);
            for (var leaves = optimum + 5; search.IsRunning; leaves = Math.Max(optimum + 1, leaves - 1))
                tree = search.Improve(block.TrivialBound, leaves, work: 2000);
            Assert.That((CheckedLeaves(block, tree!), search.Bound), Is.EqualTo((optimum, optimum)), $"seed {seed}");

            search = new NarrowSearch(block, new TableMemory(), random, Sample.NoDeadline(graph));
            Assert.That(search.Improve(0, optimum, int.MaxValue), Is.Null, $"seed {seed}");
            Assert.That(search.Bound, Is.EqualTo(optimum), $"seed {seed}");
            optima.Add(optimum);
        }

        Assert.That(optima, Has.Count.GreaterThan(5));
    }

    [Test]
    public void AnOrderHasTheWidthThatItStates()
    {
        var graph = Sample.Petersen(40);
        var order = EliminationOrder.Find(graph, 12, new RandomSource(1), Sample.NoDeadline(graph))!;
        var around = Enumerable.Range(0, graph.VertexCount).Select(v => graph.Neighbours(v).ToArray().ToHashSet()).ToList();
        var width = 0;
        foreach (var v in order.Vertices)
        {
            width = Math.Max(width, around[v].Count);
            foreach (var u in around[v])
                around[u] = [.. around[u].Union(around[v]).Except([u, v])];
        }

        Assert.That(order.Vertices.Order(), Is.EqualTo(Enumerable.Range(0, graph.VertexCount)));
        Assert.That(order.Width, Is.EqualTo(width).And.LessThanOrEqualTo(9));
        Assert.That(EliminationOrder.Find(graph, 3, new RandomSource(1), Sample.NoDeadline(graph)), Is.Null);
    }

    [Test]
    public void ClaimsNothingWhenMemoryRunsOutAndGivesItBack()
    {
        var (block, memory) = (Sample.BlockOf(Sample.Petersen(50)), new TableMemory(bytes: 20_000));
        var search = new NarrowSearch(block, memory, new RandomSource(1), Sample.NoDeadline(block.Graph));
        Assert.That(search.IsRunning);
        Assert.That(search.Improve(2, 10, int.MaxValue), Is.Null);
        Assert.That((search.IsRunning, search.Bound), Is.EqualTo((false, 0)));
        memory.Take(20_000);
        Assert.That(memory.IsOverdrawn, Is.False);
    }

    [Test]
    public void ClaimsNothingAfterAnInterrupt()
    {
        using var interrupt = new CancellationTokenSource();
        var block = Sample.BlockOf(Sample.Petersen(500));
        var deadline = new Deadline(new SolveContext(1, cancellation: interrupt.Token), block.Graph);
        var search = new NarrowSearch(block, new TableMemory(), new RandomSource(1), deadline);
        search.Improve(2, 10, work: 10_000);
        Assert.That(search.IsRunning);
        interrupt.Cancel();
        Assert.That(search.Improve(2, 10, int.MaxValue), Is.Null);
        Assert.That((search.IsRunning, search.Bound), Is.EqualTo((false, 0)));
    }

    /// <summary>
    /// A ring of Petersen graphs, each without an edge. A copy has no Hamiltonian path between the ends of that edge, so a tree has
    /// a leaf in it. Fractions of edges need no leaves.
    /// </summary>
    [Test]
    public void FastProvesWhatNoPricesCan()
    {
        const int Copies = 7;
        var petersen = Sample.Petersen(5);
        var edges =
            from copy in Enumerable.Range(0, Copies)
            from e in Enumerable.Range(0, petersen.EdgeCount)
            select ((10 * copy) + petersen.Tails[e], (10 * (e == 0 ? (copy + 1) % Copies : copy)) + petersen.Heads[e]);
        var block = Sample.BlockOf(Graph.FromEdges(10 * Copies, [.. edges]));
        var run = FastLeafSearch.Definition.Solve(Sample.Instance(block.Graph));
        var prices = new LagrangianBound(block);
        for (var step = 0; step < 500; step++)
            prices.Step(Copies);
        Assert.That((run.Objective, run.IsOptimal, prices.Value), Is.EqualTo(((double)Copies, true, 2)));
    }

    private static int CheckedLeaves(Block block, int[] tree)
    {
        TreeChecker.Require(block.Graph, tree, block.Graph.VertexCount - 1);
        return block.LeavesOf(tree);
    }
}
