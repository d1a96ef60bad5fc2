using TreeLab.Core;
using TreeLab.Stochastic;

namespace TreeLab.Tests.Stochastic;

public class StochasticInstanceTests
{
    private static readonly Graph Path = Graph.FromEdges(3, [(0, 1), (1, 2)]);
    private static readonly GraphData Example = SmallNormals.Data(Path, [4, 6.5], [3, 4], "sd");

    [Test]
    public void ABudgetGivesZAndItsProbability()
    {
        var instance = StochasticInstance.From(Example, new() { Budget = 20.5 });

        Assert.That((instance.Sense, instance.Check([0, 1])), Is.EqualTo((ObjectiveSense.Maximise, 2.0)));
        Assert.That(instance.Describe([0, 1]).Values["probability"], Is.EqualTo(0.9772498680518208).Within(1e-12));
    }

    [Test]
    public void AConfidenceGivesTheLeastBudget()
    {
        var instance = StochasticInstance.From(Example, new() { Confidence = 0.975 });

        Assert.That(instance.Sense, Is.EqualTo(ObjectiveSense.Minimise));
        Assert.That(instance.Check([0, 1]), Is.EqualTo(10.5 + (5 * 1.959963984540054)).Within(1e-12));
        Assert.That(instance.Describe([0, 1]).Values["probability"], Is.EqualTo(0.975));
    }

    [TestCase(0.3, double.PositiveInfinity, 1)]
    [TestCase(0.29, double.NegativeInfinity, 0)]
    public void ACertainWeightMeetsTheBudgetOrNot(double budget, double z, double probability)
    {
        var instance = StochasticInstance.From(SmallNormals.Data(Path, [0.1, 0.2], [0, 0]), new() { Budget = budget });
        Assert.That((instance.Check([0, 1]), instance.Describe([0, 1]).Values["probability"]), Is.EqualTo((z, probability)));
    }

    [TestCase(null, null, "--budget with at least 10.5")]
    [TestCase(12.0, 0.9, "only one")]
    [TestCase(null, 0.4, "from 0.5")]
    [TestCase(double.NaN, null, "finite")]
    public void ABadQuestionGetsARemedy(double? budget, double? confidence, string remedy) =>
        Assert.That(
            () => StochasticInstance.From(Example, new() { Budget = budget, Confidence = confidence }),
            Throws.TypeOf<InputException>().With.Message.Contains(remedy)
        );

    [Test]
    public void NamesTheLineOfANegativeSpread([Values("variance", "sd")] string column)
    {
        var data = SmallNormals.Data(Path, [1, 1], [1, -0.5], column) with { Source = "g.csv", EdgeLines = [2, 3] };
        Assert.That(
            () => StochasticInstance.From(data, new() { Budget = 5 }),
            Throws.TypeOf<InputException>().With.Message.StartsWith($"g.csv, line 3: the {column} -0.5 is negative")
        );
    }

    [Test]
    public void BelowTheSmallestMeanSweepRefusesAndExactWarns()
    {
        var instance = StochasticInstance.From(Example, new() { Budget = 10 });

        Assert.That(
            () => ParametricSweep.Definition.Solve(instance),
            Throws.TypeOf<InputException>().With.Message.Contains("at least 10.5")
        );
        Assert.That(HullSearch.Definition.Solve(instance).Solution.Warnings.Single(), Does.Contain("below 10.5"));
    }

    [Test]
    public void MeansThatCancelMeetABudgetOfZero([Values("sweep", "exact")] string solver, [Values(1, -1, 1e6)] double scale)
    {
        var data = SmallNormals.Data(
            Graph.FromEdges(4, [(0, 1), (1, 2), (2, 3)]),
            [0.1 * scale, 0.2 * scale, -0.3 * scale],
            [0, 0, 0]
        );
        var instance = StochasticInstance.From(data, new() { Budget = 0 });
        var result = TreeLab.Studies.Lab.Problem("stochastic").Solver(solver).Solve(instance);
        Assert.That(instance.Describe(result.Solution.Edges).Values["probability"], Is.EqualTo(1));
    }
}
