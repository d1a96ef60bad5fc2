using System.Numerics;
using MathNet.Numerics;
using TreeLab.Statistics;

namespace TreeLab.Tests.Statistics;

/// <summary>The rank tests against enumeration, and against closed forms where there are too many cases to enumerate.</summary>
public class PermutationTests
{
    [Test]
    public void WilcoxonCountsEverySignPattern()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 150; trial++)
        {
            double[] differences = [1, .. Draw(random, random.Next(11), 7).Select(value => value - 3)];
            double[] unequal = [.. differences.Where(difference => difference != 0)];
            var ranks = MidRanks([.. unequal.Select(Math.Abs)]);
            double Distance(Func<int, bool> isPlus) => Math.Abs(ranks.Select((rank, i) => isPlus(i) ? rank : -rank).Sum());
            var expected = Enumerable
                .Range(0, 1 << ranks.Length)
                .Average(signs => Distance(i => ((signs >> i) & 1) == 1) >= Distance(i => unequal[i] > 0) ? 1 : 0);

            Assert.That(RankTests.Wilcoxon(differences, new double[differences.Length]).P, Near.To(expected));
        }
    }

    [Test]
    public void MannWhitneyCountsEverySplit()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 150; trial++)
        {
            double[] a = [1, .. Draw(random, random.Next(6), 5)],
                b = [2, .. Draw(random, random.Next(6), 5)],
                ranks = MidRanks([.. a, .. b]);
            double Distance(int members) =>
                Math.Abs(ranks.Where((_, i) => ((members >> i) & 1) == 1).Sum(rank => rank - ranks.Average()));
            var expected = Enumerable
                .Range(0, 1 << ranks.Length)
                .Where(members => BitOperations.PopCount((uint)members) == a.Length)
                .Average(members => Distance(members) >= Distance((1 << a.Length) - 1) - 1e-9 ? 1 : 0);

            Assert.That(RankTests.MannWhitney(a, b).P, Near.To(expected));
        }
    }

    [Test]
    public void FriedmanCountsEveryOrder()
    {
        int[][] orders =
        [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ];
        var random = new Random(3);
        for (var trial = 0; trial < 20; trial++)
        {
            double[][] blocks =

                [
                    [1, 2, 3],
                    .. Enumerable.Range(0, 3).Select(_ => Draw(random, 3, 3)),
                ],
                ranks = [.. blocks.Select(MidRanks)];
            double Squares(int code) =>
                Enumerable
                    .Range(0, 3)
                    .Sum(g => Math.Pow(ranks.Select((block, i) => block[orders[code / (int)Math.Pow(6, i) % 6][g]]).Sum(), 2));

            Assert.That(
                Friedman.Of(blocks).ExactP,
                Near.To(Enumerable.Range(0, 1296).Average(code => Squares(code) >= Squares(0) ? 1 : 0))
            );
        }
    }

    [TestCase(5, 0)]
    [TestCase(50, 17)]
    [TestCase(400, 180)]
    public void EqualDifferencesGiveTheSignTest(int pairs, int wins) =>
        Assert.That(
            RankTests.Wilcoxon([.. Enumerable.Range(0, pairs).Select(i => i < wins ? 1.0 : -1)], new double[pairs]).P,
            Near.To(
                Enumerable.Range(0, wins + 1).Sum(k => 2 * Math.Exp(SpecialFunctions.BinomialLn(pairs, k)) / Math.Pow(2, pairs)),
                1e-8
            )
        );

    // At 100 values a side, the normal curve would give 0.044.
    [TestCase(3, 3)]
    [TestCase(50, 5)]
    [TestCase(100, 4)]
    public void TwoDistinctValuesGiveFishersTest(int size, int ones) =>
        Assert.That(
            RankTests.MannWhitney(new double[size], [.. Enumerable.Range(0, size).Select(i => i < ones ? 1.0 : 0)]).P,
            Near.To(2 * SpecialFunctions.Binomial(size, ones) / SpecialFunctions.Binomial(2 * size, ones), 1e-8)
        );

    // The signed ranks 1 to 300 with the first 200 positive: V = 20100 against a mean of 22575 and a variance of 2261262.5.
    [Test]
    public void LargeSamplesGetTheNormalCurve() =>
        Assert.That(
            RankTests.Wilcoxon([.. Enumerable.Range(1, 300).Select(i => i <= 200 ? i : -1.0 * i)], new double[300]).P,
            Near.To(SpecialFunctions.Erfc(2474.5 / Math.Sqrt(2 * 2261262.5)), 1e-8)
        );

    [Test]
    public void TheSuggestedSizeFindsTheDifferenceAboutFourTimesInFive()
    {
        var random = new Random(4);
        TestResult Test(int size) =>
            RankTests.Wilcoxon([.. Enumerable.Range(0, size).Select(_ => random.NextDouble() - 0.37)], new double[size]);

        // A large pilot measures the effect; a twentieth of its z stands for a pilot of ten pairs.
        var pilot = Test(4000);
        var size = (int)SampleSize.ToSettle(pilot with { Z = pilot.Z / 20 }, 10, 0.05)!;

        Assert.That(Enumerable.Range(0, 400).Average(_ => Test(size).IsSignificant() ? 1 : 0), Is.InRange(0.7, 0.9));
    }

    private static double[] Draw(Random random, int count, int levels) =>
        [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(levels))];

    private static double[] MidRanks(double[] values) =>
        [.. values.Select(value => values.Count(other => other < value) + ((values.Count(other => other == value) + 1) / 2.0))];
}
