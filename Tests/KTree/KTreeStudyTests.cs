using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.KTree;

public class KTreeStudyTests
{
    [Test]
    public void PublishedTablesAddUpToThePapersCounts()
    {
        var differences = KctlibGraph.All.SelectMany(graph =>
            graph.Cardinalities.Select(k => Math.Sign(graph.Published(k, "best") - graph.Published(k, "best_known")))
        );
        Assert.That(
            differences.CountBy(sign => sign).OrderBy(pair => pair.Key).Select(pair => pair.Value),
            Is.EqualTo(new[] { 76, 61, 1 })
        );
    }

    [Test]
    public void StandInsResembleThePapersGraphs()
    {
        foreach (var graph in KctlibGraph.All)
        {
            var data = graph.StandIn(new(Scale.Full, ""));
            var weights = data.Columns["weight"];
            var pairs = Enumerable.Range(0, data.Graph.EdgeCount).Select(e => (data.Graph.Tails[e], data.Graph.Heads[e]));
            Assert.That(
                (Components.Sizes(data.Graph)[0], pairs.Distinct().Count()),
                Is.EqualTo((graph.Vertices, graph.Edges)),
                graph.Name
            );
            Assert.That(
                Kruskal.MinimumForest(data.Graph, weights).Sum(e => weights[e]),
                Is.EqualTo(graph.Published(graph.Vertices - 2, "best")).Within(15).Percent
            );
        }
    }

    [Test]
    public void RegularGraphsAreRegular([Values(4, 10, 50)] int vertices, [Values(3, 4)] int degree)
    {
        Graph Draw() => KTreeFamilies.Regular.Generate(Settings.Of(("vertices", vertices), ("degree", degree)), 1).Graph;
        if (degree >= vertices)
            Assert.That(Draw, Throws.TypeOf<InputException>());
        else
            Assert.That(
                Enumerable.Range(0, vertices).Select(v => Draw().Neighbours(v).ToArray().Distinct().Count()),
                Is.All.EqualTo(degree)
            );
    }

    [Test]
    public void AUsersFileCountsOnlyIfItHasThePapersOptima([Values] bool genuine)
    {
        // A grid whose optima are bb15x15_1's: 2 at k = 2, and 6400 at k = 223. The first row and all columns are its
        // light edges.
        var graph = KctlibGraph.All.Single(candidate => candidate.Name == "bb15x15_1");
        var grid = graph.StandIn(new(Scale.Full, "")).Graph;
        double[] weights =
        [
            .. Enumerable
                .Range(0, grid.EdgeCount)
                .Select(e => grid.Heads[e] - grid.Tails[e] == 15 || grid.Heads[e] < 15 ? 1.0 : 9000),
        ];
        weights[0] = 6400 - 222 + (genuine ? 0 : 1);
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(UserKctlib.Folder(folder.Root));
        GraphWriter.Write(Path.Combine(UserKctlib.Folder(folder.Root), "bb15x15_1.txt"), KTreeCases.Data(grid, weights));

        var design = new AntsStudy().Design(new(Scale.Full, folder.Root));
        Assert.That(design.Plans[0].Instances, Has.Count.EqualTo(138));
        Assert.That(design.Plans[0].Instances.Count(instance => !instance.IsStandIn), Is.EqualTo(genuine ? 13 : 0));
        Assert.That(
            design.Notices.Count(notice => notice.Contains("weighs 6401, not 6400", StringComparison.Ordinal)),
            Is.EqualTo(genuine ? 0 : 1)
        );
    }
}
