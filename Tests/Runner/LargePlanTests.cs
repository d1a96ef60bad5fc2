using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>A plan whose graphs do not fit in the cache holds only those in use, and gives the same results.</summary>
internal sealed class LargePlanTests
{
    private const int Vertices = 100_000;
    private static readonly Problem MinLeaf = Lab.Problem("min-leaf");

    [Test]
    public void OnlyTheGraphsInUseAreHeld()
    {
        const int Graphs = 24;
        using var bench = new Bench();
        List<WeakReference<Graph>> drawn = [];
        var cache = new GraphCache();
        var mostHeld = 0;
        GraphData Draw(int number)
        {
            var data = Line(Vertices + number);
            lock (drawn)
                drawn.Add(new(data.Graph));
            return data;
        }

        void Count(PlannedRun run, StoredRun result)
        {
            Assert.That(result.Objective, Is.EqualTo(2), result.Message);
            GC.Collect();
            lock (drawn)
                mostHeld = Math.Max(mostHeld, drawn.Count(graph => graph.TryGetTarget(out _)));
        }

        PlanInstance[] instances =
        [
            .. Enumerable.Range(0, Graphs).Select(i => new PlanInstance($"g{i}", cache.Add(() => Draw(i)))),
        ];
        var workload = new Workload(
            new Plan(MinLeaf, instances, [new(SolverDefinition.Of("all", () => new AllEdges()))]) { Runs = 2 }
        );
        using var store = ResultStore.OpenToWrite(bench.Out);
        workload.SaveTo(store, Assert.Fail);
        new LocalExecutor(workload, store) { Finished = Count }.Run(
            workload.Pending(store.Succeeded()),
            2,
            CancellationToken.None
        );

        Assert.That(store.Succeeded(), Has.Count.EqualTo(2 * Graphs));
        Assert.That(mostHeld, Is.InRange(1, Graphs / 2), "the cache, one batch, and the runs that overlap the next");
        Assert.That(drawn, Has.Count.AtMost(3 * Graphs), "to key it, to store it, and for all its runs");
    }

    [Test]
    public void AGraphThatChangesMeanwhileIsNotSolvedUnderItsOldKey()
    {
        using var bench = new Bench();
        var vertices = 5;
        var workload = new Workload(new Plan(MinLeaf, [new("g", () => Line(vertices))], [new(MinLeaf.Solver("fast"))]));
        using var store = ResultStore.OpenToWrite(bench.Out);
        workload.SaveTo(store, Assert.Fail);
        vertices++;

        Assert.That(
            () => new LocalExecutor(workload, store).Run(workload.Pending(store.Succeeded()), 1, CancellationToken.None),
            Throws.TypeOf<InputException>().With.Message.Contains("has changed since the command began")
        );
        Assert.That(store.Succeeded(), Is.Empty);
    }

    [Test]
    public void APlanOfOrdinarySizeReadsItsFilesAtOnce()
    {
        using var bench = new Bench();
        var path = bench.Plan(Bench.Generated, Bench.Scatter);
        var plan = Lab.ReadPlan(path);
        bench.Scratch.Write("kite.csv", "");

        Assert.That(plan.Instances[0].Data.Graph.EdgeCount, Is.EqualTo(5));
        Assert.That(() => Lab.ReadPlan(path), Throws.TypeOf<InputException>());
    }

    [Test]
    public void TheKeyOfALargeGraphIsTheHashOfItsWholeText()
    {
        var data = Line(5000);
        byte[] text =
        [
            .. "5000 4999\0"u8,
            .. StoreEncoding.Pack(data.Graph.Tails),
            .. StoreEncoding.Pack(data.Graph.Heads),
            .. System.Text.Encoding.UTF8.GetBytes(string.Join('\0', Enumerable.Range(1, 5000))),
        ];
        var key = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(text))[..24];

        Assert.That(StableHash.OfGraph(data), Is.EqualTo(key));
        Assert.That(
            StableHash.OfGraph(data with { Labels = [.. Enumerable.Range(0, 5000).Select(data.Label)] }),
            Is.EqualTo(key)
        );
    }

    [Test]
    public void AnInstanceIsStillAValue()
    {
        var (first, second) = (Line(3), Line(4));
        Assert.That(new PlanInstance("g", first) with { Data = second }, Is.EqualTo(new PlanInstance("g", second)));
        Assert.That((new PlanInstance("g", () => first) with { Data = second }).Data, Is.SameAs(second));
    }

    private static GraphData Line(int vertices) =>
        new(new Graph(vertices, [.. Enumerable.Range(0, vertices - 1)], [.. Enumerable.Range(1, vertices - 1)]));

    private sealed class AllEdges : ISolver<ProblemInstance>
    {
        public Solution Solve(ProblemInstance instance, SolveContext context) =>
            new([.. Enumerable.Range(0, instance.TreeEdgeCount)]);
    }
}
