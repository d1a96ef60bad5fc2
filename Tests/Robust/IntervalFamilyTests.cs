using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Robust;

namespace TreeLab.Tests.Robust;

public class IntervalFamilyTests
{
    [Test]
    public void CompleteGraphsHaveThePapersRanges()
    {
        var (graph, lower, upper) = SmallIntervals.Complete(100, 1).Intervals;

        Assert.That(graph.EdgeCount, Is.EqualTo(4950));
        Assert.That((lower.Min(), lower.Max(), upper.Max()), Is.EqualTo((0.0, 20.0, 40.0)).Within(0.05));
        Assert.That((lower.Average(), upper.Average()), Is.EqualTo((10.0, 25.0)).Within(0.4));
    }

    [Test]
    public void SparseGraphsAreSimpleAndConnected([Values(29, 100, 435)] int edges)
    {
        var graph = RobustInstance
            .From(IntervalFamilies.Sparse.Generate(Settings.Of(("vertices", 30), ("edges", edges)), 1))
            .Graph;
        Assert.That(Enumerable.Range(0, 30).Sum(v => graph.Neighbours(v).ToArray().Distinct().Count()), Is.EqualTo(2 * edges));
    }

    [Test]
    public void GeometricIntervalsStayWithinTheirSpread()
    {
        var (_, lower, upper) = RobustInstance
            .From(IntervalFamilies.Geometric.Generate(Settings.Parse("spread=0.2", "decimals=9"), 1))
            .Intervals;
        Assert.That(upper.Zip(lower, (high, low) => high / low).Max(), Is.InRange(1.4, 1.2 / 0.8));
    }

    [Test]
    public void WideIntervalsKeepToTheirTwoRanges()
    {
        var (graph, lower, upper) = RobustInstance
            .From(IntervalFamilies.Wide.Generate(Settings.Parse("vertices=500"), 1))
            .Intervals;
        Assert.That(graph.EdgeCount, Is.EqualTo(1000));
        Assert.That((lower.Min(), lower.Max(), upper.Min(), upper.Max()), Is.EqualTo((0.0, 10.0, 90.0, 100.0)).Within(0.1));
        Assert.That(
            () => IntervalFamilies.Wide.Generate(Settings.Parse("min_upper=5"), 1),
            Throws.TypeOf<InputException>().With.Message.Contains("min_upper (5)")
        );
    }

    [TestCase("edges=5", "Give from 99 to 4950")]
    [TestCase("max_upper=10", "at least max_lower, 20")]
    public void ImpossibleSettingsNameWhatWouldDo(string setting, string remedy) =>
        Assert.That(
            () => IntervalFamilies.Sparse.Generate(Settings.Parse(setting), 1),
            Throws.TypeOf<InputException>().With.Message.Contains(remedy)
        );
}
