namespace TreeLab.Tests.Cli;

internal sealed class CheckTests
{
    private const string Kite = "u,v,weight\na,b,1\nb,c,2\nc,a,4\nc,d,8\nd,e,16\n";

    [TestCase("a b\nc b\n\n# comment\nc d\nd e")]
    [TestCase("\uFEFFu,v,weight\r\na,b,0\r\nb,c,0\r\nc,d,0\r\nd,e,0\r\n")]
    [TestCase(",source,target\n0,a,b\n1,b,c\n2,c,d\n3,d,e\n")]
    [TestCase("\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"d\"\n\"4\",\"d\",\"e\"\n")]
    [TestCase("a b {}\nb c {}\nc d {}\nd e {'weight': 16}\n")]
    [TestCase("a;b\nb;c\nc;d\nd;e\n")]
    [TestCase("[[\"a\", \"b\"], [\"b\", \"c\"], [\"c\", \"d\"], [\"d\", \"e\"]]")]
    public void ATreeFromAnyToolGetsTheGraphsOwnValue(string tree) =>
        Assert.That(Objective(Check(tree, "k-tree", "--edges", "4", "--json")), Is.EqualTo(27));

    [TestCase("a b\nb a\nx y\n", "Line 2 of", "'b a', repeats an edge")]
    [TestCase("a b\nb c\nc a\na e\n", "Line 3 of", "'c a', closes a cycle")]
    [TestCase("a b\na e\n", "Line 2 of", "is not an edge")]
    [TestCase("a b\nb x\n", "Line 2 of", "there is no vertex 'x'")]
    [TestCase("x b\nb c\n", "Line 1 of", "there is no vertex 'x'")]
    [TestCase("source,target\na,b\nb,c\nb,c\n", "Line 4 of", "repeats an edge")]
    [TestCase("source,target\na,b\nb,c\nc,c\nc,d\nd,e\n", "line 4", "joins a vertex to itself")]
    [TestCase("a b\nb c\nc d\n", "has 3 edges, but needs 4", "No path joins 'a' and 'e'")]
    [TestCase("", "has 0 edges", "needs 4")]
    public void TheFirstFaultIsNamed(string tree, string place, string cause)
    {
        var output = Check(tree, "min-leaf").Expect(1).Output;
        Assert.That(output, Does.Contain(place).And.Contain(cause).And.Not.Contain("objective"));
        Assert.That(Check(tree, "min-leaf", "--json").Expect(1).Json.GetProperty("fault").GetString(), Does.Contain(cause));
    }

    [Test]
    public void AKTreeMustBeConnected() =>
        Assert.That(Check("a b\nd e\n", "k-tree", "--edges", "2").Expect(1).Output, Does.Contain("not connected. No path joins"));

    [TestCase("min-leaf", "type1", "tree.dot")]
    [TestCase("k-tree", "grid", "tree.graphml", "--edges", "10%")]
    [TestCase("robust", "interval-complete", "tree.csv")]
    [TestCase("stochastic", "normal", "tree.csv", "--confidence", "0.9")]
    public void WhatSolveWritesHasTheValueThatSolveGave(string problem, string family, string name, params string[] options)
    {
        using var folder = new ScratchFolder();
        var (graph, tree) = (folder.PathOf("g.csv"), folder.PathOf(name));
        Tool.Run("generate", family, "--out", graph).Expect(0);
        var solved = Tool.Run(["solve", problem, graph, "--iterations", "1", "--json", "--out", tree, .. options]).Expect(0);
        string[] check = ["check", "--json", .. options, problem, graph];
        foreach (var file in (string[])[tree, folder.Write("tree.json", solved.Output)])
            Assert.That(Objective(Tool.Run([.. check, file])), Is.EqualTo(Objective(solved)));
    }

    [Test]
    public void AMissingFileIsBadInputRatherThanAWrongTree()
    {
        using var folder = new ScratchFolder();
        Tool.Run("check", "min-leaf", folder.Write("g.csv", Kite), folder.PathOf("absent.txt")).Expect(2, "absent.txt");
    }

    private static double Objective(Outcome outcome) => outcome.Expect(0).Json.GetProperty("objective").GetDouble();

    private static Outcome Check(string tree, string problem, params string[] flags)
    {
        using var folder = new ScratchFolder();
        return Tool.Run(["check", problem, folder.Write("g.csv", Kite), folder.Write("tree.txt", tree), .. flags]);
    }
}
