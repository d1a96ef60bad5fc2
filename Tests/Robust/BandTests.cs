using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.Robust;

namespace TreeLab.Tests.Robust;

public class BandTests
{
    [Test]
    public void TheBandAndTheNarrowedIntervalsAddUpToTheRegret()
    {
        foreach (var (instance, band, _) in Draw(150))
        {
            int[][] trees = [.. SmallGraphs.Trees(instance.Graph, instance.TreeEdgeCount)];
            Assert.That(
                trees.Select(tree => band.RegretOf(tree) + band.Narrowed.WorstCase(tree).Regret),
                Is.EqualTo(trees.Select(tree => instance.Check(tree))).Within(1e-9)
            );
        }
    }

    [Test]
    public void DecisionsOnTheCoreLoseNoBetterTree([Values(1, 7, 60)] int steps)
    {
        var survivors = 0;
        foreach (var (instance, band, random) in Draw(300))
        {
            int[][] trees = [.. SmallGraphs.Trees(instance.Graph, instance.TreeEdgeCount)];
            var incumbent = new RegretIncumbent(instance.Intervals, trees.MaxBy(tree => instance.Check(tree))!, _ => { });
            var node = SmallIntervals.AllTrees(instance.Intervals).With(band);
            var model = Outside(instance, band, trees[random.Next(trees.Length)]);
            var decided = Enumerable.Range(0, model.Length).Where(_ => random.Next(3) == 0).ToList();
            decided.ForEach(vertex => node.Place(vertex, model[vertex]));
            new SubmodularBound(band.Narrowed, incumbent, new SolveContext(1)).Tighten(node, steps, memory: 0);

            var weights = node.Free.ToDictionary(free => free.Edge, free => free.Weight);
            foreach (var tree in trees.Where(tree => instance.Check(tree) < incumbent.Regret - 1e-9))
            {
                var outside = Outside(instance, band, tree);
                if (decided.Exists(vertex => outside[vertex] != model[vertex]))
                    continue;
                survivors++;
                Assert.That(node.Included, Is.SubsetOf(tree));
                Assert.That(node.Vertices.Where((vertex, v) => vertex.IsOutside == !outside[v]), Is.Empty);
                var floor =
                    node.Constant
                    + tree.Except(node.Included).Sum(edge => weights[edge])
                    + node.Vertices.Where((_, v) => outside[v]).Sum(vertex => vertex.Weight);
                Assert.That(instance.Check(tree), Is.GreaterThanOrEqualTo(Math.Max(floor, node.Bound) - 1e-9));
            }
        }

        Assert.That(survivors, Is.GreaterThan(20));
    }

    [Test]
    public void BranchingOnTheCoreAloneReachesTheOptimum()
    {
        foreach (var (instance, band, _) in Draw(300))
        {
            var incumbent = new RegretIncumbent(instance.Intervals, instance.Intervals.MidpointTree(), _ => { });
            var root = SmallIntervals.AllTrees(instance.Intervals).With(band);
            new BestFirstSearch(instance.Intervals, root, incumbent, new SolveContext(1)).Advance(long.MaxValue);
            Assert.That(incumbent.Regret, Is.EqualTo(SmallGraphs.Optimum(instance)).Within(1e-9));
        }
    }

    [TestCase("vertices=11")]
    [TestCase("vertices=11", "max_lower=0", "min_upper=1", "max_upper=1")]
    [TestCase("vertices=12", "max_lower=30", "min_upper=70", "decimals=0")]
    [TestCase("vertices=7", "edges=21")]
    public void AgreesWithTheIntegerProgram(params string[] settings)
    {
        var instance = RobustInstance.From(IntervalFamilies.Wide.Generate(Settings.Parse(settings), 1));
        var (program, search) = (RegretMip.Definition.Solve(instance), new BlockSearch(instance.Intervals, new(1), _ => { }));
        search.Branch(long.MaxValue);

        Assert.That(program.IsOptimal && search.IsSolved);
        Assert.That(search.Best.Regret, Is.EqualTo(program.Objective).Within(1e-9));
    }

    [Test]
    public void FastFindsTheBestStarOfACompleteGraph()
    {
        var instance = RobustInstance.From(IntervalFamilies.Wide.Generate(Settings.Parse("vertices=20", "edges=190"), 1));
        var bestStar = Enumerable.Range(0, 20).Min(v => instance.Check(instance.Graph.IncidentEdges(v)));
        Assert.That(FastRobust.Definition.Solve(instance, 1, new Budget(Iterations: 12)).Objective, Is.AtMost(bestStar + 1e-9));
    }

    [Test]
    public void BucketsSortAnyKeys([Values(0, 1, 50)] int count, [Values(0, 1e-320, 1, 1e100)] double scale)
    {
        var keys = Array.ConvertAll(SmallGraphs.Values(new RandomSource(1), count), key => (key - 2) * scale);
        var order = new int[count];
        new BucketOrder(60).Sort(order, keys);
        Assert.That(order, Is.EqualTo(Enumerable.Range(0, count).OrderBy(i => keys[i])));
    }

    // Most edges cross the band, and some lie below or above it. There are ties, negative costs and parallel edges.
    private static IEnumerable<(RobustInstance Instance, Band Band, RandomSource Random)> Draw(int count)
    {
        for (var seed = 0UL; count > 0; seed++)
        {
            var random = new RandomSource(seed);
            var (graph, lower, upper) = SmallIntervals.Draw(random, maxVertices: 7).Intervals;
            var (scale, shift) = (random.Next(4) == 0 ? 0 : 1, random.Next(2) * -15);
            for (var e = 0; e < graph.EdgeCount; e++)
            {
                var kind = random.Next(8);
                lower[e] = (scale * lower[e]) + shift + (kind == 0 ? 40 : 0);
                upper[e] = (scale * upper[e]) + shift + (kind == 1 ? 0 : 40);
            }

            var instance = SmallIntervals.Of(graph, lower, upper);
            if (Band.Of(instance.Intervals, double.PositiveInfinity) is not { } band)
                continue;
            count--;
            yield return (instance, band, random);
        }
    }

    private static bool[] Outside(RobustInstance instance, Band band, int[] tree)
    {
        var (graph, costs) = (instance.Graph, instance.Intervals.Scenario(tree));
        var linked = new DisjointSets(graph.VertexCount);
        foreach (var edge in Enumerable.Range(0, costs.Length).Where(edge => costs[edge] <= band.Floor))
            linked.Union(graph.Tails[edge], graph.Heads[edge]);
        return [.. Enumerable.Range(0, graph.VertexCount).Select(v => linked.Find(v) != linked.Find(band.Hub))];
    }
}
