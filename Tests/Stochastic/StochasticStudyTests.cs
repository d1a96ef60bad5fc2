using TreeLab.Core;
using TreeLab.Stochastic;
using TreeLab.Studies;

namespace TreeLab.Tests.Stochastic;

public class StochasticStudyTests
{
    [Test]
    public void TheEnumerationProbeFindsTheOptimum()
    {
        for (var seed = 0UL; seed < 30; seed++)
        {
            var instance = SmallNormals.WithSlack(SmallNormals.Draw(new RandomSource(seed)), 3);
            Assert.That(StochasticProbes.Enumeration.Solve(instance).Objective, Is.EqualTo(SmallGraphs.Optimum(instance)));
        }
    }

    [Test]
    public void TheChartShowsTheHullAndTheChosenTree()
    {
        var data = SmallNormals.Data(Graph.FromEdges(2, [(0, 1), (0, 1), (0, 1), (0, 1)]), [1, 2, 5, 4], [16, 4, 1, 9]);
        var instance = StochasticInstance.From(data, new() { Budget = 6 });
        var chart = HullChart.Of(instance, HullSearch.Definition.Solve(instance).Solution.Edges);

        Assert.That(chart.Series[0].Points, Is.EqualTo(new[] { (1.0, 16.0), (2.0, 4.0), (5.0, 1.0) }));
        Assert.That(chart.Series[1].Points, Is.EqualTo(new[] { (2.0, 4.0) }));
        Assert.That(chart.Series[2].Points.Select(point => (6 - point.X) / Math.Sqrt(point.Y)), Has.All.EqualTo(2).Within(1e-9));
    }
}
