using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Studies;

namespace TreeLab.Tests.Robust;

public class RobustStudyTests
{
    [Test]
    public void ThePlotShowsBothTrees()
    {
        var data = SmallIntervals.Data(Graph.FromEdges(3, [(0, 1), (1, 2), (0, 2)]), [1, 2, 3], [4, 7, 9]);
        var instance = RobustModule.Definition.CreateInstance(data);
        var figure = (NetworkFigure)
            new RobustModule().Plot(data, instance, RobustModule.Definition.Solver("exact").Solve(instance));

        Assert.That(figure.EdgeLayers[0].Edges, Is.EquivalentTo(new[] { (0, 1), (1, 2) }));
        Assert.That(figure.EdgeLayers[1].Edges, Is.EquivalentTo(new[] { (0, 1), (0, 2) }));
    }
}
