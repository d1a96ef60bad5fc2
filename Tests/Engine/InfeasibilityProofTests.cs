using TreeLab.Core;
using TreeLab.Exact;

namespace TreeLab.Tests.Engine;

internal sealed class InfeasibilityProofTests
{
    // Each pair of three variables sums to at least 1, so all three sum to at least 1.5. No single row shows that.
    [TestCase(1.4, true)]
    [TestCase(1.499999, true)]
    [TestCase(1.5, false)]
    [TestCase(2, false)]
    public void OnlyAnEmptyPolytopeGetsACertificate(double total, bool isEmpty)
    {
        List<Column> columns = [new(5), new(-3), new(1e9) { IsLazy = true }];
        Row[] rows =
        [
            .. Enumerable.Range(0, 3).Select(j => new RowBuilder().Add(j).Add((j + 1) % 3).AtLeast(1)),
            new RowBuilder().Add(0).Add(1).Add(2).AtMost(total),
        ];
        Assert.That(Check(columns, new Domains(columns), rows), Is.EqualTo(isEmpty ? LpStatus.Infeasible : LpStatus.Failed));
    }

    [Test]
    public void RowsAroundAPointAreNeverRefutedUntilTheirSumIsDenied()
    {
        var random = new RandomSource(5);
        for (var round = 0; round < 100; round++)
        {
            List<Column> columns = [.. Enumerable.Repeat(new Column(1), 8)];
            int[] all = [.. Enumerable.Range(0, columns.Count)];
            var point = Array.ConvertAll(all, _ => random.Next(5) / 4.0);
            var domains = new Domains(columns);
            domains.Narrow(new(0, point[0], point[0]));
            var rows = Enumerable
                .Range(0, 6)
                .Select(_ => Array.ConvertAll(all, _ => random.Next(-4, 5) * 1.0))
                .Select(terms => new Row(all, terms, all.Sum(j => terms[j] * point[j]), double.PositiveInfinity))
                .ToList();
            var sum = new Row(
                all,
                Array.ConvertAll(all, j => rows.Sum(row => row.Coefficients[j])),
                double.NegativeInfinity,
                rows.Sum(row => row.Lower)
            );
            Assert.That(Check(columns, domains, [.. rows, sum]), Is.EqualTo(LpStatus.Failed));
            Assert.That(
                Check(columns, domains, [.. rows, sum with { Upper = sum.Upper - 0.01 }]),
                Is.EqualTo(LpStatus.Infeasible)
            );
        }
    }

    private static LpStatus Check(List<Column> columns, Domains domains, Row[] rows) =>
        new InfeasibilityProof(columns, domains, new SolveContext(1)).Check([
            .. rows.Select((row, i) => (row, Math.ScaleB(1, -i))),
        ]);
}
