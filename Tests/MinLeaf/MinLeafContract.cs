using TreeLab.Core;
using TreeLab.Studies;

namespace TreeLab.Tests.MinLeaf;

[TestFixtureSource(nameof(Names))]
public sealed class MinLeafContract(string name) : SolverContractTests
{
    protected override SolverDefinition Solver => MinLeafModule.MinLeaf.Solver(name);

    protected override bool IsExact => name == "exact";

    protected override double RequiredHitRate => name == "fast" ? 1 : 0.95;

    private static IEnumerable<string> Names => MinLeafModule.MinLeaf.Solvers.Select(solver => solver.Name);

    [TestCase(1, 0)]
    [TestCase(2, 2)]
    [TestCase(3, 2)]
    public void SolvesTheSmallestCompleteGraphs(int vertices, int leaves)
    {
        var graph = Graph.FromEdges(
            vertices,
            [.. Enumerable.Range(0, vertices).SelectMany(u => Enumerable.Range(0, u).Select(v => (u, v)))]
        );
        Assert.That(Solver.Solve(Sample.Instance(graph)).Objective, Is.EqualTo(leaves));
    }

    [Test]
    public void SurvivesALongCycle()
    {
        const int Length = 100_000;
        var cycle = Graph.FromEdges(Length, [.. Enumerable.Range(0, Length).Select(v => (v, (v + 1) % Length))]);
        var settings = name is "scatter" or "memetic" ? Settings.Of(("population", 3)) : Settings.None;
        Assert.That(Solver.Solve(Sample.Instance(cycle), 1, new Budget(Iterations: 1), settings).Objective, Is.EqualTo(2));
    }

    protected override ProblemInstance SmallInstance(RandomSource random) =>
        Sample.Instance(SmallGraphs.Connected(random, maxVertices: 10, maxExtraEdges: 5));
}
