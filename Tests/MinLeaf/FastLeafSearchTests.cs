using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.MinLeaf;

namespace TreeLab.Tests.MinLeaf;

public sealed class FastLeafSearchTests
{
    [Test]
    public void TheReducedBlocksAddUpToTheOptimum()
    {
        for (var seed = 0UL; seed < 400; seed++)
        {
            var graph = SmallGraphs.Connected(new RandomSource(seed), maxVertices: 11, maxExtraEdges: 4);
            var reduction = new Reduction(graph, Sample.NoDeadline(graph));
            var sum = 0;
            foreach (var block in reduction.Blocks())
            {
                var best = SmallGraphs.Trees(block.Graph, block.Graph.VertexCount - 1).MinBy(tree => block.LeavesOf(tree));
                reduction.Keep(block, best);
                sum += block.LeavesOf(best);
            }

            var optimum = SmallGraphs.Optimum(Sample.Instance(graph));
            Assert.That(sum + reduction.ForcedLeaves, Is.EqualTo(optimum), $"seed {seed}");
            Assert.That(Sample.Instance(graph).Check(reduction.Assemble().Edges), Is.EqualTo(optimum), $"seed {seed}");
        }
    }

    [Test]
    public void EveryMoveAgreesWithRecountingAndAddsNoLeafUnlessAllowed([Values(1UL, 2UL, 3UL)] ulong seed)
    {
        var graph = Sample.Generate(Type2Graphs.Family, seed, ("vertices", 60));
        var block = Sample.BlockOf(graph, 3, 17, 40);
        var walk = new LeafWalk(block, Kruskal.MinimumForest(graph, new double[graph.EdgeCount]), new RandomSource(seed));
        for (var move = 0; move < 3000; move++)
        {
            var (before, rise) = (walk.Leaves, move % 10 == 0 ? 1 : 0);
            if (rise > 0)
                walk.Shake(rise);
            else
                walk.Move();
            TreeChecker.Require(graph, walk.Edges(), graph.VertexCount - 1);
            Assert.That(walk.Leaves, Is.EqualTo(block.LeavesOf(walk.Edges())).And.LessThanOrEqualTo(before + rise));
        }
    }

    [Test]
    public void MovesAllocateNothing()
    {
        var block = Sample.BlockOf(Sample.Petersen(50));
        var walk = new LeafWalk(block, GreedyPaths.Build(block, Sample.NoDeadline(block.Graph)), new RandomSource(1));
        walk.Move();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var move = 0; move < 1000; move++)
            walk.Move();
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void TheLagrangianBoundIsValidAndNearlyAlwaysTight()
    {
        var tight = 0;
        for (var seed = 0UL; seed < 150; seed++)
        {
            var block = Sample.SmallBlock(new RandomSource(seed));
            var (bound, optimum) = (new LagrangianBound(block), Sample.Optimum(block));
            for (var step = 0; step < 200; step++)
                bound.Step(optimum + 1);
            bound.StepTowards(GreedyPaths.Build(block, Sample.NoDeadline(block.Graph)));
            Assert.That(bound.Value, Is.LessThanOrEqualTo(optimum), $"seed {seed}");
            tight += bound.Value == optimum ? 1 : 0;
        }

        Assert.That(tight, Is.GreaterThan(135));
    }

    [Test]
    public void ProvesAnUnbalancedBipartiteGraph()
    {
        var run = FastLeafSearch.Definition.Solve(
            Sample.Instance(Sample.CompleteBipartite(300, 200)),
            1,
            new Budget(Iterations: 5)
        );
        Assert.That((run.Objective, run.IsOptimal), Is.EqualTo((101.0, true)));
    }

    [Test]
    public void StaysHonestWhereverTimeRunsOut()
    {
        var instance = Sample.Instance(Sample.Mesh(30_000, 1, keep: 0.45));
        var whole = FastLeafSearch.Definition.Solve(instance, 1, new Budget(Iterations: 20));
        for (var milliseconds = 0; milliseconds < 100; milliseconds += 4)
        {
            var solver = FastLeafSearch.Definition.Configure(Settings.None);
            var run = CheckedSolution.Run(instance, solver, 1, new Budget(milliseconds / 1000.0), new SteppingClock());
            Assert.That(run.Bound, Is.LessThanOrEqualTo(whole.Objective));
            Assert.That(run.Objective, Is.GreaterThanOrEqualTo(whole.Bound!));
        }
    }
}
