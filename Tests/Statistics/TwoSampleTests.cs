using TreeLab.Statistics;

namespace TreeLab.Tests.Statistics;

/// <summary>Expected values are from R 4.2.2. Rank tests with ties are in <see cref="PermutationTests"/>.</summary>
public class TwoSampleTests
{
    private static readonly double[] A = [12, 15, 15, 11, 18, 15, 13],
        B = [14, 17, 15, 19, 17];
    private static readonly double[] X = [10, 12, 9, 14, 15, 11, 13, 16, 8, 12],
        Y = [11, 12, 12, 13, 18, 14, 15, 15, 11, 17];

    [Test]
    public void Welch()
    {
        var result = TTests.Welch(A, B);
        AssertTest(result.Test, -1.817493213413606, 0.100256677670128);
        Assert.That(result.Interval?.High, Near.To(0.523488633305686, 1e-7));
    }

    [Test]
    public void PairedT()
    {
        var result = TTests.Paired(X, Y);
        AssertTest(result.Test, -2.8619942760171719, 0.0187194233498756);
        Assert.That(result.Interval?.Low, Near.To(-3.2227431994389972, 1e-7));
    }

    [Test]
    public void MannWhitneyIsExactWithoutTies()
    {
        AssertTest(RankTests.MannWhitney([1.1, 3.4, 2.2, 7.5, 4.1], [3.9, 8.2, 6.6, 9.1, 5.3, 7.7]), 4, 0.051948051948052);
        AssertTest(
            RankTests.MannWhitney(
                [.. Enumerable.Range(1, 49).Select(i => (2 * i) + 20.5)],
                [.. Enumerable.Range(1, 45).Select(i => 2.0 * i)]
            ),
            1610,
            8.96949729488654e-05
        );
    }

    [Test]
    public void WilcoxonIsExactWithoutTies() =>
        AssertTest(RankTests.Wilcoxon([1, -2, 3, 4, 5, -6, 7, 8, 9], new double[9]), 37, 0.09765625);

    [Test]
    public void WilcoxonDoesNotDependOnTheUnit() =>
        AssertTest(
            RankTests.Wilcoxon([.. X.Select(x => (x / 10) + 0.7)], [.. Y.Select(y => (y + 7) / 10)]),
            4,
            RankTests.Wilcoxon(X, Y).P!.Value
        );

    [Test]
    public void VarghaDelaneyCountsTiesAsHalf() => Assert.That(RankTests.VarghaDelaney(A, B), Near.To(8.5 / 35));

    [Test]
    public void DegenerateSamplesGetAReason()
    {
        Assert.That(TTests.Welch([1], [2, 3]).Test.NotTestable, Does.Contain("single value"));
        Assert.That(TTests.Welch([1, 1], [2, 2]).Test.NotTestable, Does.Contain("neither group varies"));
        Assert.That(TTests.Paired(X, X).Test.NotTestable, Does.Contain("equal"));
        Assert.That(RankTests.Wilcoxon(X, X).NotTestable, Does.Contain("equal"));
        Assert.That(RankTests.MannWhitney([3, 3], [3]).NotTestable, Does.Contain("equal"));
        Assert.That(Summary.Of([5]).MeanInterval, Is.Null);
    }

    [Test]
    public void HolmSkipsWhatWasNotTested() =>
        Assert.That(
            Holm.Adjust([0.04, 0.01, null, 0.03, 0.5]),
            Is.EqualTo(new double?[] { 0.09, 0.04, null, 0.09, 0.5 }).Within(1e-15)
        );

    [Test]
    public void Intervals()
    {
        Assert.That(Interval.OfProportion(7, 20).Low, Near.To(0.181191824101082));
        Assert.That(Summary.Of([-1, 1]).MeanInterval?.High, Near.To(12.70620473617469, 1e-7));
        Assert.That(Interval.StudentAround(0, 1, 99_999).High, Near.To(1.95998770777184, 1e-7));
        Assert.That(LinearFit.Of(X, Y)?.SlopeInterval?.High, Near.To(1.2094337832653106, 1e-7));
    }

    [TestCase(1.3, 3, 1e5, 0.272473096929720)]
    [TestCase(500, 4, 30, 5.52635975044257e-27)]
    [TestCase(1.05, 900, 9e4, 0.146045942079047)]
    public void FisherTail(double f, double df1, double df2, double p) =>
        Assert.That(Tails.Fisher(f, df1, df2), Near.To(p, 1e-8));

    // From SciPy's studentized_range.
    [TestCase(3.5, 3, 12, 0.06999548527518362)]
    [TestCase(2, 2, 1, 0.39182655203060723)]
    [TestCase(10, 4, 2, 0.04808250058914443)]
    [TestCase(5.5, 20, 500, 0.0164105733877129)]
    [TestCase(6.2, 60, 40, 0.05515370834348121)]
    [TestCase(9, 5, 30, 4.805993964906996e-06)]
    public void StudentizedRangeTail(double q, int groups, double df, double p) =>
        Assert.That(StudentizedRange.UpperTail(q, groups, df), Near.To(p, 1e-7));

    [Test]
    public void TheRangeOfTwoIsStudentsTFarIntoTheTail([Values(0.1, 4, 30, 900)] double q, [Values(1, 7, 60)] double df) =>
        Assert.That(StudentizedRange.UpperTail(q, 2, df), Near.To(Tails.StudentTwoSided(q / Math.Sqrt(2), df), 1e-8));

    // The 95% point of the range of four normals is 3.633, which over the root of 2 is 2.569.
    [Test]
    public void NemenyisCriticalDifference() =>
        Assert.That(
            Friedman.Of([.. Enumerable.Repeat<double[]>([1, 2, 3, 4], 14)]).CriticalDifference,
            Near.To(2.569 * Math.Sqrt(20 / 84.0), 1e-4)
        );

    private static void AssertTest(TestResult test, double statistic, double p)
    {
        Assert.That(test.Statistic, Near.To(statistic));
        Assert.That(test.P, Near.To(p));
    }
}
