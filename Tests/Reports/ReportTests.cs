using System.Text.RegularExpressions;
using System.Xml.Linq;
using TreeLab.Reports;

namespace TreeLab.Tests.Reports;

public class ReportTests
{
    private static Table Sample =>
        new Table("t", "T & <i>", "name", Column.Published("x_1"))
            .Add("a_b & <c>", Cell.Fixed(-1234.5678))
            .Add("=1+1", Cell.Fixed(null))
            .Add("[x]|\\input", Cell.P(2.4e-30).Bold());

    [Test]
    public void CsvKeepsEveryDigitAndDisarmsFormulas() =>
        Assert.That(Csv.Render(Sample), Is.EqualTo("name,x_1 (paper)\na_b & <c>,-1234.5678\n\"'=1+1\",\n[x]|\\input,2.4E-30\n"));

    [Test]
    public void LatexEscapesText() =>
        Assert.That(
            Latex.Render(Sample),
            Does.Contain(@"a\_b \& \textless{}c\textgreater{} & $-$1234.57 \\")
                .And.Contain(@"{[}x{]}\textbar{}\textbackslash{}input & \textbf{2.4e-30} \\")
        );

    [Test]
    public void MarkdownEscapesText() =>
        Assert.That(
            Markdown.Render(Sample),
            Does.Contain(@"| a\_b &amp; &lt;c&gt; | -1234.57 |").And.Contain(@"| \[x\]\|\\input | **2.4e-30** |")
        );

    [TestCase(0.000123456, "0.0001235")]
    [TestCase(123456.7, "123457")]
    [TestCase(1200, "1200")]
    [TestCase(-2.5, "-2.5")]
    [TestCase(-0.0, "0")]
    [TestCase(3.2e-9, "3.2e-9")]
    [TestCase(double.PositiveInfinity, "∞")]
    [TestCase(double.NaN, "–")]
    public void SignificantDigits(double value, string text) => Assert.That(Numbers.Significant(value), Is.EqualTo(text));

    [Test]
    public void ThePageOpensOnClaimsEscapesTextAndLoadsNothing()
    {
        using var scratch = new ScratchFolder();
        const string Name = "<script>&";
        ReportWriter.Write(
            new Report(Name)
            {
                ClaimGroups =
                [
                    new(
                        "study",
                        Name,
                        [
                            new(
                                Name,
                                Name,
                                Name,
                                Name,
                                Verdict.NotReproduced,
                                Name,
                                [new(Name, TrialKind.Reading, Name, Verdict.NotReproduced, Name)]
                            ),
                        ]
                    ),
                ],
                Tables = [Sample],
                Figures = [new XyChart("f", Name, "x", "y", [new(Name, [(1, 2.5), (2, 3.5)])])],
                Provenance = [(Name, Name)],
                Listings = [(Name, Name)],
            },
            scratch.Root
        );

        var page = File.ReadAllText(scratch.PathOf("index.html"));
        Assert.That(page, Does.Not.Contain("<script>").And.Not.Contain("<c>").And.Not.Contain("http").And.Contain("2.4e-30"));
        Assert.That(page, Does.Match("(?s)not reproduced.*id=\"tables\".*id=\"figures\".*id=\"provenance\""));
        Assert.That(File.ReadAllBytes(scratch.PathOf("figures/f.png"))[1..4], Is.EqualTo("PNG"u8.ToArray()));
        var svg = XDocument.Load(scratch.PathOf("figures/f.svg"));
        Assert.That(svg.Descendants().Any(element => element.Name.LocalName == "text"), Is.EqualTo(Figure.HasFont));
        if (Figure.HasFont)
            Assert.That(svg.Root!.Value, Does.Contain(Name).And.Contain("2.6").And.Not.Contain("2,6"));
    }

    [Test]
    public void DashesSurviveInSvg()
    {
        string Svg(int series) =>
            new XyChart(
                "f",
                "f",
                "x",
                "y",
                [.. Enumerable.Range(0, series).Select(i => new Series($"s{i}", [(0, 0), (1, 1)]))]
            ).ToSvg();

        Assert.That(Svg(1), Does.Not.Contain("stroke-dasharray"));
        Assert.That(Svg(3), Does.Contain("stroke-dasharray=\"9 5\"").And.Contain("stroke-dasharray=\"2 4\""));
    }

    [Test]
    public void ARebuildRemovesOnlyItsOwnOutdatedFiles()
    {
        using var scratch = new ScratchFolder();
        ReportWriter.Write(new Report("r") { Tables = [Sample] }, scratch.Root);
        var mine = scratch.Write("tables/mine.csv", "keep");

        ReportWriter.Write(new Report("r"), scratch.Root);

        Assert.That(Directory.GetFiles(scratch.PathOf("tables")), Is.EqualTo(new[] { Path.GetFullPath(mine) }));
    }

    [Test]
    public void EveryChartCopesWithNoDataOrOneValue(
        [Values(0, 1, 3)] int count,
        [Values(0, 5, double.PositiveInfinity)] double value
    )
    {
        double[] values = [.. Enumerable.Repeat(value, count)];
        Figure[] figures =
        [
            new XyChart("a", "a", Axis.Log("x"), "y", [new("s", [.. values.Zip(values)], SeriesStyle.Steps)]),
            new BoxChart("b", "b", Axis.Log("x"), "y", [("s", values)]),
            new BarChart("c", "c", "x", "y", [.. values.Select(_ => "c")], [new("s", [.. values.Cast<double?>()])]),
            new NetworkFigure("d", "d", [.. Enumerable.Repeat("v", count + 1)], []),
        ];

        foreach (var figure in figures)
            Assert.That(XDocument.Parse(figure.ToSvg()).ToString(), Does.Not.Contain("NaN").IgnoreCase, figure.Id);
    }

    [Test]
    public void OnlyTheLabsOwnBackticksBecomeCode([Values] bool quotesUsers)
    {
        var page = HtmlPage.Render(new Report("r") { Notices = ["Try `<b>` now"], QuotesUsers = quotesUsers }, []);

        Assert.That(page, Does.Contain(quotesUsers ? "Try `&lt;b&gt;` now" : "Try <code>&lt;b&gt;</code> now"));
    }

    [Test]
    public void AWideTableIsSplitForLatexAndWrappedForATerminalWithoutLosingACell()
    {
        string[] headers = [.. Enumerable.Range(100, 30).Select(i => $"solver{i}")];
        var wide = new Table("t", "t", ["name", .. headers.Select(header => new Column(header))]);
        var latex = Latex.Render(wide.Add(["row", .. headers.Select((_, i) => (Cell)(7000 + i))]));
        var name = string.Concat(Enumerable.Repeat("long_name_", 20));
        var text = PlainText.Render(new Table("t", "t", "name", "x").Add(name, 12), 80).Split('\n');

        Assert.That(Regex.Matches(latex, "70[0-9]{2}").Select(m => m.Value), Is.EqualTo(headers.Select((_, i) => $"{7000 + i}")));
        Assert.That(Regex.Count(latex, "\nrow & "), Is.GreaterThan(1).And.EqualTo(Regex.Count(latex, @"\\begin\{table\}")));
        Assert.That(text.Max(line => line.Length), Is.LessThanOrEqualTo(80));
        Assert.That(string.Concat(text[2..]).Replace(" ", "").Replace("12", ""), Is.EqualTo(name));
    }

    [Test]
    public void HeadingsBreakAtTheirSettingsBeforeATableIsSplit()
    {
        var solvers = Enumerable.Range(1, 4).Select(i => new Column($"ant-system(discovery=true rounds={i})"));
        var table = new Table("t", "t", ["Instance", "Best known", .. solvers]);
        for (var row = 0; row < 50; row++)
            table.Add("grid(height=6 width=6)#1(vertices=12)", 240, 252, 240, 240, 246);

        Assert.That(Latex.Render(table), Does.Not.Contain("part 1").And.Contain(@"ant-system\\(discovery=\\true"));
    }

    [Test]
    public void APathIsLaidOutAsAHorizontalLine()
    {
        var at = StressLayout.Place(20, [.. Enumerable.Range(0, 19).Select(v => (v, v + 1))]);
        Assert.That(Math.Abs(at[19].X - at[0].X), Is.EqualTo(19).Within(1));
    }
}
