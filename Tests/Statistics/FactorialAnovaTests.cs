using TreeLab.Statistics;

namespace TreeLab.Tests.Statistics;

public class FactorialAnovaTests
{
    // With two levels, each effect is a contrast, and its F is the square of the paired t over the blocks.
    [Test]
    public void TwoLevelEffectsArePairedTTests()
    {
        double[][] blocks =
        [
            [1, 4, 2, 9],
            [3, 5, 2, 8],
            [0, 4, 3, 12],
            [7, 7, 9, 13],
            [2, 6, 1, 7],
        ];
        var effects = FactorialAnova.Of(
            ["a", "b"],
            [
                [0, 0],
                [0, 1],
                [1, 0],
                [1, 1],
            ],
            blocks
        );
        int[][] contrasts =
        [
            [-1, -1, 1, 1],
            [-1, 1, -1, 1],
            [1, -1, -1, 1],
        ];

        Assert.That(effects.Select(effect => effect.Term.Name), Is.EqualTo(new[] { "a", "b", "a:b" }));
        foreach (var (effect, signs) in effects.Zip(contrasts))
        {
            var t = TTests.Paired(
                [.. blocks.Select(block => block.Select((value, i) => value * signs[i]).Sum() / 2)],
                new double[5]
            );
            Assert.That(effect.Term.Test.Statistic, Near.To(Math.Pow(t.Test.Statistic!.Value, 2)));
            Assert.That(effect.Term.Test.P, Near.To(t.Test.P!.Value));
            Assert.That(effect.Range, Near.To(Math.Abs(t.Difference!.Value)));
        }
    }

    [Test]
    public void OneFactorHasTheFOfTheTwoWayTableAndALargerP()
    {
        double[][] blocks =
        [
            [1, 4, 9],
            [3, 5, 6],
            [0, 4, 13],
            [7, 7, 9],
        ];
        var term = FactorialAnova
            .Of(
                ["a"],
                [
                    [0],
                    [1],
                    [2],
                ],
                blocks
            )
            .Single()
            .Term;
        var plain = Anova
            .TwoWay(blocks.SelectMany((block, b) => block.Select((value, i) => new Observation($"{i}", value, $"{b}"))))
            .Terms[0];

        Assert.That((term.Df, term.SumOfSquares), Is.EqualTo((plain.Df, plain.SumOfSquares)).Within(1e-9));
        Assert.That(term.Test.Statistic, Near.To(plain.Test.Statistic!.Value));
        Assert.That(
            term.Test.P,
            Is.GreaterThan(plain.Test.P!).And.LessThanOrEqualTo(Tails.Fisher(plain.Test.Statistic!.Value, 1, 3))
        );
    }
}
