using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

internal sealed class TuningShapeTests
{
    // There are 156 graphs on six vertices, up to their numbering.
    [Test]
    public void CertificatesTellAllSmallGraphsApartAndNoCopies()
    {
        (int, int)[] pairs = [.. Enumerable.Range(0, 6).SelectMany(u => Enumerable.Range(0, u).Select(v => (u, v)))];
        var certificates = Enumerable
            .Range(0, 1 << pairs.Length)
            .Select(mask => Graph.FromEdges(6, [.. pairs.Where((_, i) => (mask >> i & 1) == 1)]))
            .Select(graph => new GraphShape(graph, []).Certificate())
            .ToHashSet();
        Assert.That(certificates, Has.Count.EqualTo(156).And.None.Null);
    }

    [TestCase("family = \"regular\", vertices = 100, degree = 3", 4)]
    [TestCase("family = \"type1\", vertices = 1000", 4)]
    [TestCase("family = \"type2\", vertices = 300", 4)]
    [TestCase("family = \"grid\", width = 20, height = 20", 1)]
    public void WithoutValuesACopyIsFoundAndAnotherGraphIsNot(string family, int different)
    {
        using var bench = new Bench();
        var random = new RandomSource(1);
        var plan = Lab.ReadPlan(bench.Plan($"instances = [{{ {family}, count = 4 }}]", Bench.Scatter));
        HashSet<ulong?> certificates = [];
        foreach (var graph in plan.Instances.Select(instance => instance.Data.Graph))
        {
            int[] names = [.. Enumerable.Range(0, graph.VertexCount)];
            random.Shuffle<int>(names);
            var edges = Enumerable
                .Range(0, graph.EdgeCount)
                .Reverse()
                .Select(e => (names[graph.Heads[e]], names[graph.Tails[e]]));
            var (shape, copy) = (new GraphShape(graph, []), new GraphShape(Graph.FromEdges(names.Length, [.. edges]), []));
            Assert.That(copy.Sketch(), Is.EqualTo(shape.Sketch()));
            Assert.That(copy.Certificate(), Is.Not.Null.And.EqualTo(shape.Certificate()));
            certificates.Add(shape.Certificate());
        }

        Assert.That(certificates, Has.Count.EqualTo(different));
    }

    [Test]
    public void TheSameValuesOnOtherEdgesMakeAnotherGraph()
    {
        var path = Graph.FromEdges(4, [(0, 1), (1, 2), (2, 3)]);
        ulong? Of(params double[] weights) => new GraphShape(path, [weights]).Certificate();
        Assert.That(Of(0, 1, 2), Is.EqualTo(Of(2, 1, -0.0)).And.Not.EqualTo(Of(1, 0, 2)));
    }
}
