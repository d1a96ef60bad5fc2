using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Running;
using TreeLab.Core;
using TreeLab.MinLeaf;
using TreeLab.Studies;

namespace OwnOperator;

/// <summary>The time of one improvement of the same random tree. What the time buys is a question for plan.toml.</summary>
[MemoryDiagnoser]
public class ImprovementBenchmark
{
    private int[] start = [];
    private LeafTree tree = null!;

    /// <summary>The size of the Type 1 graph.</summary>
    [Params(200, 1000)]
    public int Vertices { get; set; }

    /// <summary>Draws the graph and the tree.</summary>
    [GlobalSetup]
    public void Draw()
    {
        var graph = Lab.Family("type1").Generate(Settings.Of(("vertices", Vertices)), seed: 1).Graph;
        var random = new RandomSource(1);
        start = Kruskal.MinimumForest(graph, [.. Enumerable.Range(0, graph.EdgeCount).Select(_ => random.NextDouble())]);
        tree = new LeafTree(graph, start);
    }

    /// <summary>What both spend on getting the tree back.</summary>
    [Benchmark]
    public int LoadOnly() => Improve((_, _) => { });

    /// <summary>The paper's improvement.</summary>
    [Benchmark(Baseline = true)]
    public int Paper() => Improve(ScatterSearch.PaperImprovement);

    /// <summary>Yours.</summary>
    [Benchmark]
    public int Mine() => Improve(BestChord.Improve);

    // A benchmark that fails prints NA and throws nothing.
    internal static int Run(string[] options) =>
        BenchmarkRunner.Run<ImprovementBenchmark>(args: options) is { Reports: [_, ..] reports }
        && reports.All(one => one.Success)
            ? 0
            : 1;

    private int Improve(Action<LeafTree, SolveContext> improvement)
    {
        tree.Load(start);
        improvement(tree, new SolveContext(seed: 1));
        return tree.Leaves;
    }
}
