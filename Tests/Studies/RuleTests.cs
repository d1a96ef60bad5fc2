using MathNet.Numerics.Distributions;
using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Tests.Studies;

public class RuleTests
{
    private static readonly Dictionary<string, (Rule Rule, Func<RandomSource, int, Measurement> Draw)> Noise = new()
    {
        ["equal means"] = (new Ordering(Side.Below, Units.None), (random, _) => new(Gauss(random), Gauss(random))),
        ["mostly ties"] = (new Ordering(Side.Below, Units.None), (random, _) => new(random.Next(8) / 7, random.Next(8) / 7)),
        ["skewed ratios"] = (new Ordering(Side.Above, Units.None) { AsRatio = true, Threshold = 2 }, (random, i) =>
            new(2 * (i + 1) * Math.Exp(2 * Gauss(random)), (i + 1) * Math.Exp(2 * Gauss(random)))
        ),
        ["on the target"] = (new Target(Side.Above, 25, Units.Percent), (random, _) => new(25 + (5 * Gauss(random)))),
        ["a fair coin"] = (Share.Most, (random, _) => new(random.Next(2))),
        ["cubic growth"] = (new Growth(3), (random, i) => new(Math.Pow(i + 1, 3) * Math.Exp(Gauss(random)), i + 1)),
    };

    private static IEnumerable<string> Kinds => Noise.Keys;

    [Test]
    public void NoiseStaysUndecidedAtTheStatedRate([ValueSource(nameof(Kinds))] string kind, [Values(6, 12, 60)] int graphs)
    {
        const int Samples = 1000;
        var (random, (rule, draw)) = (new RandomSource(1), Noise[kind]);
        var decided = Enumerable
            .Range(0, Samples)
            .Count(_ => rule.Apply([.. Enumerable.Range(0, graphs).Select(i => draw(random, i))]).Verdict.IsDecided());

        // Two standard errors of the simulation itself are allowed.
        Assert.That(decided, Is.LessThanOrEqualTo((Rule.ErrorRate * Samples) + 14));
    }

    [TestCase(new[] { 1.0, 2, 1, 2, 1, 2 }, "Reproduced")]
    [TestCase(new[] { -1.0, -2, -1, -2, -1, -2 }, "NotReproduced")]
    [TestCase(new[] { 1.0, -1, 1, -1, 1, -1 }, "Inconclusive")]
    [TestCase(new[] { 1.0, 1.1, 1, 1.1, 1 }, "Inconclusive")]
    public void AnOrderingFollowsTheDifferences(double[] differences, string verdict)
    {
        Measurement[] sample =
        [
            .. differences.Select((difference, i) => new Measurement(10 * (i + 1), (10 * (i + 1)) + difference)),
        ];
        Measurement[] swapped = [.. sample.Select(one => new Measurement(one.Beside, one.Value))];
        Assert.That(new Ordering(Side.Below, Units.None).Apply(sample).Verdict.ToString(), Is.EqualTo(verdict));
        Assert.That(new Ordering(Side.Above, Units.None).Apply(swapped).Verdict.ToString(), Is.EqualTo(verdict));
    }

    // Student's test alone would give p = 0.025.
    [Test]
    public void FiveWinsAmongManyTiesAreACeiling()
    {
        var outcome = new Ordering(Side.Below, Units.None).Apply([
            .. Enumerable.Range(0, 250).Select(i => new Measurement(0, i < 5 ? 1 : 0)),
        ]);
        Assert.That((outcome.Verdict, outcome.Evidence), Is.EqualTo((Verdict.Inconclusive, "a ceiling: 5 of 250 graphs differ")));
    }

    [Test]
    public void AWideIntervalDecidesNothingThoughItsMeanPasses() =>
        Assert.That(
            new Target(Side.Above, 25, Units.Percent).Apply([new(5), new(60), new(10), new(55), new(20), new(45)]).Verdict,
            Is.EqualTo(Verdict.Inconclusive)
        );

    // The intervals are those of R's binom.test.
    [TestCase(45, 62, "Reproduced", "59.8% to 83.1%")]
    [TestCase(17, 62, "NotReproduced", "16.9% to 40.2%")]
    [TestCase(11, 15, "Inconclusive", "44.9% to 92.2%")]
    public void AShareNeedsItsWholeIntervalOnOneSide(int hits, int graphs, string verdict, string interval)
    {
        var outcome = Share.Most.Apply([.. Enumerable.Range(0, graphs).Select(i => new Measurement(i < hits ? 1 : 0))]);
        Assert.That(outcome.Verdict.ToString(), Is.EqualTo(verdict));
        Assert.That(outcome.Evidence, Does.EndWith(interval));
    }

    [Test]
    public void OneCounterexampleRefutesATheorem() =>
        Assert.That(Share.All.Apply([new(1), new(0)]).Verdict, Is.EqualTo(Verdict.NotReproduced));

    private static double Gauss(RandomSource random) => Normal.InvCDF(0, 1, random.NextDouble());
}
