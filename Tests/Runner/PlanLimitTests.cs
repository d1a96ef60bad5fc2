using TreeLab.Core;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>Each of these plans would exhaust memory or the stack if it were expanded before it is counted.</summary>
internal sealed class PlanLimitTests
{
    private const string Fast = "solvers = [\"fast\"]";

    [TestCase("runs = 1000000000", "vertices = 50", "line 2: this makes 1,000,000,000 runs, and the limit is 5,000,000")]
    [TestCase("", "count = 2000000000", "2,000,000,000 instances, and the limit is 100,000")]
    [TestCase("", "vertices = 1000000, count = 100000", "generated edges, and the limit is 1,000,000,000")]
    public void TooLargeAPlanIsRefused(string top, string family, string message) =>
        Refused(message, top, $"instances = [{{ family = \"type1\", {family} }}]", Fast);

    [Test]
    public void TooLargeAGridIsRefused() =>
        Refused(
            "100,000,000 combinations of values, and the limit is 10,000",
            [
                Bench.Generated,
                "[[solvers]]",
                "command = [\"dotnet\", \"{a}{b}{c}{d}{e}{f}{g}{h}\"]",
                .. "abcdefgh".Select(key => $"{key} = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]"),
            ]
        );

    [Test]
    public void TooLongAListIsRefused() =>
        Refused("line 2: the lists have more items than the limit", $"x = [{string.Join(',', Enumerable.Range(0, 1_000_000))}]");

    [Test]
    [Platform("Linux")]
    public void AGraphThatDoesNotFitInMemoryIsNoFaultOfTheTool() =>
        Assert.That(
            Shell.Run("DOTNET_GCHeapHardLimit=0x4000000 $TOOL generate grid --set width=3000 --set height=3000 --out g.csv 2>&1"),
            Does.StartWith("error: the memory ran out")
        );

    [TestCase("x = ", "[")]
    [TestCase("x = ", "{ a = ")]
    [TestCase("x = [ '''a'''', ", "[")]
    [TestCase("x", ".'a'")]
    public void TooDeepNestingIsRefused(string start, string level) =>
        Refused("line 2: brackets or dotted keys are nested deeper", start + string.Concat(Enumerable.Repeat(level, 20_000)));

    [TestCase("\"\\\"@\"")]
    [TestCase("'@'")]
    [TestCase("\"\"\"\n\"@\"\"\"")]
    [TestCase("'''\n'@'''")]
    public void BracketsInTextAndCommentsDoNotCount(string text)
    {
        using var bench = new Bench();
        var marks = string.Concat(Enumerable.Repeat("[{.", 100));
        var plan = bench.Plan($"# it's {marks}", Bench.Generated, Bench.Scatter, "version = " + text.Replace("@", marks));
        Assert.That(Lab.ReadPlan(plan).Solvers[0].Version, Does.EndWith(marks));
    }

    [Test]
    public void TooLargeAGraphIsRefused() =>
        Tool.Run("generate", "regular", "--set", "vertices=10000000", "--set", "degree=100", "--out", "unwritten.csv")
            .Expect(2, "500,000,000 edges, and the limit is 100,000,000");

    [Test]
    public void EveryFamilyKnowsAboutHowLargeItsGraphsAre()
    {
        foreach (var family in Lab.Families)
        {
            var edges = family.Generate(Settings.None, 1).Graph.EdgeCount;
            Assert.That(family.EdgesOf(Settings.None), Is.EqualTo(edges).Within(25).Percent, family.Name);
        }
    }

    private static void Refused(string message, params string[] lines)
    {
        using var bench = new Bench();
        Tool.Run("run", bench.Plan(lines), "--out", bench.Out).Expect(2, message);
        Assert.That(Directory.Exists(bench.Out), Is.False);
    }
}
