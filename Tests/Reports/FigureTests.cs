using System.Text;
using System.Xml.Linq;
using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Tests.Reports;

public class FigureTests
{
    [Test]
    public void TheLabelsOfANarrowAxisDoNotTouch([Values] bool isLogarithmic, [Values(300, 480, 700)] int pixels)
    {
        var axis = new Axis("seconds", isLogarithmic);
        for (var (low, high) = (1.7e-4, 2e-4); high < 0.02; high *= 1.03)
        {
            using var plot = new ScottPlot.Plot();
            var bottom = plot.Axes.Bottom;
            axis.Apply(bottom, [axis.Position(low), axis.Position(high)], pixels);
            bottom.RegenerateTicks(pixels, ScottPlot.Paint.NewDisposablePaint());
            var labels = bottom.TickGenerator.Ticks.Where(tick => tick.IsMajor).ToList();
            var room = labels.Zip(labels.Skip(1), (a, b) =>
                (pixels * (b.Position - a.Position) / (bottom.Max - bottom.Min))
                - ((Sketch.WidthOf(a.Label) + Sketch.WidthOf(b.Label)) / 2)
            );
            Assert.That(room, Is.Not.Empty.And.All.GreaterThan(0), $"up to {high}");
        }
    }

    [Test]
    public void ALegendNamesEverySeriesInsideThePicture([Values] bool isNarrow)
    {
        Assume.That(Figure.HasFont, "No font is installed.");
        string[] names = [.. Enumerable.Range(10, 40).Select(i => $"a solver with a long name {i}")];

        var svg = XDocument.Parse(Chart("f", names).ToSvg(isNarrow ? Sheet.Column : Sheet.Screen));

        Assert.That(Texts(svg), Is.SupersetOf(names));
        Assert.That(Texts(svg).Contains("The title"), Is.EqualTo(!isNarrow));
        Assert.That((int)svg.Root!.Attribute("height")!, Is.GreaterThan(290 + (isNarrow ? 40 * Sketch.LineHeight : 0)));
    }

    [Test]
    public void ASeriesKeepsItsStyleInEveryFigure()
    {
        using var scratch = new ScratchFolder();
        ReportWriter.Write(
            new Report("r") { Figures = [Chart("both", "b", "c"), Chart("c", "c"), Chart("a", "a")], SeriesOrder = ["a"] },
            scratch.Root
        );
        string Svg(string id) => File.ReadAllText(scratch.PathOf($"figures/{id}.svg"));

        Assert.That(Svg("a"), Does.Contain("#0072B2").And.Not.Contain("dasharray"));
        Assert.That(Svg("both"), Does.Contain("#D55E00").And.Contain("#009E73").And.Not.Contain("#0072B2"));
        Assert.That(Svg("c"), Does.Contain("#009E73").And.Contain("dasharray=\"2 4\"").And.Not.Contain("#D55E00"));
        Assert.That(
            Encoding.Latin1.GetString(File.ReadAllBytes(scratch.PathOf("figures/c.pdf"))),
            Does.Contain("MediaBox [0 0 245 ")
        );
    }

    [Test]
    public void SeriesOfOneFigureDifferInColourEvenWhenTheReportHasMany()
    {
        var styles = Palette.Assign(
            [.. "abcdefgh".Select(letter => $"{letter}")],
            [
                ["a", "b", "x", "y"],
            ]
        );

        Assert.That("abxy".Select(letter => styles[$"{letter}"] % Palette.Colours), Is.Unique);
        Assert.That(styles.Values, Is.Unique);
    }

    [Test]
    public void LinesDifferInGrey() =>
        Assert.That(Enumerable.Range(0, 40).Select(style => (Palette.Dash(style).Name, Palette.Marker(style))), Is.Unique);

    [TestCase(
        "ants(walk=true trim=true rounds=500 steps=3)|ants(walk=true trim=false rounds=500 steps=3)",
        "ants(trim=true)|ants(trim=false)"
    )]
    [TestCase(
        "ants(discovery=true first=true second=false)|ants(discovery=false first=false second=true)",
        "+discovery +first −second|−discovery −first +second"
    )]
    [TestCase(
        "scatter(population=10 reference_set=3)|scatter(population=20 reference_set=4)|fast",
        "scatter(popu=10 refe_set=3)|scatter(popu=20 refe_set=4)|fast"
    )]
    [TestCase("tabu(tenure=5 moves=1)|tabu(tenure=5 moves=2)", "tabu(tenure=5 moves=1)|tabu(tenure=5 moves=2)")]
    public void VariantsAreNamedByWhatDiffers(string names, string expected) =>
        Assert.That(ShortNames.Of(names.Split('|')).Values, Is.EqualTo(expected.Split('|')));

    [Test]
    public void NoTwoNamesShareALabel()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 200; trial++)
        {
            string Changed() => new string('x', 90).Insert(random.Next(90), $"{random.Next(3)}");
            string[] names =
            [
                .. Enumerable.Range(0, 12).Select(_ => trial % 2 == 0 ? Changed() : $"s(k={Changed()})").Distinct(),
            ];

            Assert.That(ShortNames.Of(names).Values, Is.Unique.And.Count.EqualTo(names.Length).And.All.Length.LessThan(70));
        }
    }

    [Test]
    public void TwoGroupsShareABarExactlyIfTheTestDoesNotSeparateThem()
    {
        var random = new RandomSource(1);
        string[] names = [.. "abcdefg".Select(letter => $"{letter}")];
        var pairs = names.Index().SelectMany(a => names.Index().Skip(a.Index + 1).Select(b => (A: a, B: b))).ToList();
        for (var trial = 0; trial < 200; trial++)
        {
            var alike = pairs.Where(_ => random.NextDouble() < 0.6).Select(pair => (pair.A.Item, pair.B.Item)).ToHashSet();
            var bars = new CriticalDifferenceDiagram("", "", [.. names.Select((name, i) => (name, i + 1.0))], (a, b) =>
                alike.Overlaps([(a, b), (b, a)])
            ).Bars();

            var joined = pairs.Where(pair => bars.Any(bar => bar.Contains(pair.A.Index) && bar.Contains(pair.B.Index)));
            Assert.That(joined.Select(pair => (pair.A.Item, pair.B.Item)), Is.EquivalentTo(alike));
        }
    }

    [Test]
    public void AShortLogarithmicAxisHasTwoLabels()
    {
        Assume.That(Figure.HasFont, "No font is installed.");
        foreach (var (low, high) in ((double, double)[])[(1.2e-5, 0.07), (1.5e-4, 5e-3), (2.2, 9), (2, 700)])
        {
            var chart = new BoxChart("b", "", Axis.Log("x"), "", [(new('n', 40), [low, high])]);

            Assert.That(
                Texts(XDocument.Parse(chart.ToSvg(Sheet.Column))).Count(text => text is [>= '0' and <= '9', ..]),
                Is.GreaterThan(1)
            );
        }
    }

    private static XyChart Chart(string id, params string[] names) =>
        new(id, "The title", "x", "y", [.. names.Select((name, i) => new Series(name, [(0, i), (1, i + 1)]))]);

    private static List<string> Texts(XDocument svg) =>
        [.. svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value.Trim())];
}
