using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.MinLeaf;

public sealed class MinLeafStudyTests
{
    [Test]
    public void WithoutDataEveryGraphIsALabelledStandIn()
    {
        using var empty = new ScratchFolder();
        var design = new MinLeafStudy().Design(new(Scale.Full, empty.Root));
        Assert.That(
            design
                .Plans.SelectMany(plan => plan.Instances)
                .All(graph => graph.IsStandIn && graph.Name.EndsWith("(stand-in)", StringComparison.Ordinal))
        );
        Assert.That(design.Notices, Has.Some.Contains("treelab data fetch type1"));

        int Count(string plan) =>
            design.Plans.Single(candidate => candidate.Name == plan).Instances.DistinctBy(graph => graph.Name).Count();
        Assert.That((Count("Type 1"), Count("Type 2"), Count("Harwell-Boeing"), Count("Cap")), Is.EqualTo((350, 94, 62, 100)));
    }

    // The paper's last rows are the means of those above, which checks our copy of them.
    [TestCase(5, "ss_best", 169.29)]
    [TestCase(5, "ma_avg", 173.41)]
    [TestCase(4, "opt", 169.22)]
    [TestCase(6, "ma_best", 169.69)]
    [TestCase(7, "ss_avg", 6.92)]
    [TestCase(8, "ma_avg", 26.41)]
    public void PublishedRowsHaveThePublishedMean(int table, string column, double mean) =>
        Assert.That(
            PublishedTable.Load(Invariant($"min-leaf/table{table}")).Rows.Average(row => row.Number(column)),
            Is.EqualTo(mean).Within(0.006)
        );
}
