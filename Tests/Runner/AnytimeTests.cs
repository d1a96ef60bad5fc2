using System.Diagnostics;
using System.Text;
using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>Programs that print each better tree. On the kite, the fork has three leaves and the path two.</summary>
internal sealed class AnytimeTests
{
    private const string Fork = @"printf 'a c\nb c\nc d\nd e\n\n'; ";
    private const string Path = @"printf 'a b\nb c\nc d\nd e\n\n'; ";
    private const string Kite = "instances = [\"kite.csv\"]";
    private const string Anytime = Bench.Script + "\nanytime = true";

    [Test]
    public void EachBetterTreeIsTimedOnArrival()
    {
        var run = Run($"{Fork}sleep 0.5; {Path}{Fork}sleep 0.3");
        Assert.That(run.Trace.Select(point => point.Objective), Is.EqualTo(new[] { 3, 2 }));
        Assert.That(run.Trace[0].Seconds, Is.LessThan(run.Trace[1].Seconds));
        Assert.That(run.Trace[1].Seconds, Is.GreaterThanOrEqualTo(0.5).And.LessThan(run.Seconds));
        Assert.That(run.Tree, Is.EquivalentTo(new[] { 0, 1, 3, 4 }));
    }

    [TestCase(Fork + "echo a b", 3, null, RunStatus.Feasible)]
    [TestCase(Fork + @"printf 'a b\nb c\nc d\nd e\n'", 2, null, RunStatus.Feasible)]
    [TestCase(@"printf 'u,v\r\na,c\r\n# bound 1.5\r\nb,c\r\nc,d\r\nd,e\r\n\r\n\r\n# bound 1\n'", 3, 1.5, RunStatus.Feasible)]
    [TestCase("echo '# bound -inf'; echo '# bound to come'; " + Fork, 3, null, RunStatus.Feasible)]
    [TestCase(Path + "echo '# bound 2 after 7 nodes'", 2, 2.0, RunStatus.Optimal)]
    public void TheBestWholeTreeAndTheTightestBoundCount(string script, double objective, double? bound, RunStatus status)
    {
        var run = Run(script);
        Assert.That((run.Message, run.Objective, run.Bound, run.Status), Is.EqualTo(("", objective, bound, status)));
    }

    [TestCase(Fork + @"printf 'a b\nb c\nc a\nd e\n\n'; " + Path, "Line 8 of the program's output, 'c a', closes a cycle")]
    [TestCase(Fork + @"printf 'a b\n\n'", "has 1 edges, but needs 4. No path joins 'a' and 'c'. It starts on line 6")]
    [TestCase(Path + "echo '# bound 3'", "bound 3 contradicts")]
    [TestCase(Path + "echo '# bound 1,5'", "has the bound '1,5'")]
    [TestCase(Path + "exit 3", "exit code 3")]
    [TestCase("true", "no complete tree")]
    [TestCase("yes a b", "without an empty line")]
    public void AWrongTreeOrClaimFailsTheRun(string script, string cause)
    {
        var run = Run(script);
        Assert.That(run.IsFailed);
        Assert.That(run.Message, Does.Contain(cause));
    }

    [Test]
    public void AtTheLimitTheProgramIsAskedToStopAndThenKilled()
    {
        using var bench = new Bench();
        bench.WriteScript(
            $"late() {{ touch asked; echo; {Path}}}; trap late TERM\n{Fork}echo a b; while true; do sleep 0.05; done"
        );
        var run = bench.Execute(bench.Plan("time_limit = 1", Kite, Anytime)).Single();
        Assert.That((run.Message, run.Objective, run.Seconds), Is.EqualTo(("", 3, 1)));
        Assert.That(File.Exists(bench.Scratch.PathOf("asked")));
    }

    [Test]
    public void AFloodOfTreesLosesNoImprovement()
    {
        var flood = @"awk 'BEGIN { for (i = 0; i < 200000; i++) print ""a c\nb c\nc d\nd e\n"" }'; ";
        var run = Run(flood + Path + flood);
        Assert.That((run.Message, run.Objective), Is.EqualTo(("", 2)));
    }

    [TestCase(1_000_000, true)]
    [TestCase(5_000, false)]
    public void AFullBacklogLosesTreesOnlyWhenItsFileIsFullToo(long fileCapacity, bool keepsAll)
    {
        using var backlog = new TreeBacklog(capacity: 10_000, fileCapacity);
        List<PrintedTree> kept = [];
        for (var i = 0; i < 1000; i++)
        {
            backlog.Add(Invariant($"trø {i}"), i, i / 2.0);
            if (i > 100 && i % 7 == 0)
                kept.Add(backlog.Take()!);
        }

        backlog.Close();
        while (backlog.Take() is { } tree)
            kept.Add(tree);
        Assert.That(kept.Select(tree => tree.Line), Is.Ordered.And.Unique.And.Contain(0).And.Contain(999));
        Assert.That(
            kept,
            Is.EqualTo(kept.Select(tree => new PrintedTree(Invariant($"trø {tree.Line}"), tree.Line, tree.Line / 2.0)))
        );
        Assert.That((backlog.Dropped, backlog.Dropped == 0), Is.EqualTo((1000L - kept.Count, keepsAll)));
    }

    [TestCase("# bound: 2")]
    [TestCase("#Bound 2")]
    [TestCase("# bound = 2")]
    public void ANearMissOfABoundIsNamed(string line) =>
        Assert.That(Run($"echo '{line}'; {Path}").Message, Does.Contain("as in '# bound 12.5'"));

    [Test]
    public void OutputMayArriveByteByByte()
    {
        var data = new GraphData(Graph.FromEdges(3, [(0, 1), (1, 2)])) { Labels = ["#1", "Tromsø", "c"] };
        var trees = new TreeText(data, Lab.Problem("min-leaf").CreateInstance(data));
        var backlog = new TreeBacklog();
        var parser = new AnytimeParser(trees, backlog);
        var bytes = Encoding.UTF8.GetBytes("# bound 2\n#1 Tromsø\nTromsø c\n\n");
        for (var i = 0; i < bytes.Length; i++)
            parser.Take(bytes.AsSpan(i, 1), i);
        backlog.Close();
        var tree = backlog.Take()!;
        Assert.That((parser.Bound, tree.Line, tree.Seconds), Is.EqualTo((2, 2, bytes.Length - 1)));
        Assert.That(trees.Parse(tree.Text), Is.EqualTo(new[] { 0, 1 }));
    }

    [Test]
    [Platform("Linux")]
    public void TheTimeAndMemoryOfChildrenAreRecorded()
    {
        // The child holds 32 MB, and works until the kernel has counted 0.2 s for it.
        const string Child =
            """awk 'BEGIN { s = "x"; for (i = 0; i < 25; i++) s = s s; f = "/proc/self/stat";"""
            + """ while ($14 + $15 < 20) { getline < f; close(f) } system("sleep 0.3") }'""";
        var run = Run($"{Child}; {Path}");
        Assert.That(run.CpuSeconds, Is.InRange(0.2, run.Seconds));
        Assert.That(run.Metrics["peak_memory_mb"], Is.InRange(32, 200));
    }

    [Test]
    [Platform("Linux")]
    public void TheProgramDiesWhenTreelabIsKilled()
    {
        using var bench = new Bench();
        bench.WriteScript("(setsid sleep 60 & echo $! > ids); echo $$ >> ids; mv ids ready; exec sleep 60");
        var (plan, ready) = (bench.Plan(Kite, Anytime), bench.Scratch.PathOf("ready"));
        using var treelab = Process.Start(
            new ProcessStartInfo("dotnet", [Tool.Entry.Location, "run", plan, "--out", bench.Out])
            {
                RedirectStandardError = true,
                Environment = { ["TMPDIR"] = bench.Scratch.Root },
            }
        )!;
        Assert.That(() => File.Exists(ready), Is.True.After(30_000, 20));
        treelab.Kill();
        int[] ids = [.. File.ReadLines(ready).Select(int.Parse)];
        Assert.That(ids, Has.Length.EqualTo(2));
        Assert.That(() => ids.All(id => ProcessStatus.Of(id) is null or { HasEnded: true }), Is.True.After(20_000, 20));
    }

    [Test]
    public void APlanThatHasAnytimeAsAPlaceholderKeepsItsMeaning()
    {
        using var bench = new Bench();
        bench.WriteScript(@"echo $2 $3 > seen; printf 'a b\n\nb c\nc d\n\nd e\n'");
        var solver = Bench.Script.Replace("\"{seed}\"", "\"{anytime}\", \"{build}\"") + "\nanytime = true\nbuild = \"fast\"";
        Assert.That(bench.Execute(bench.Plan(Kite, solver)).Single().Objective, Is.EqualTo(2));
        Assert.That(File.ReadAllText(bench.Scratch.PathOf("seen")), Is.EqualTo("true fast\n"));
    }

    private static StoredRun Run(string script)
    {
        using var bench = new Bench();
        bench.WriteScript(script);
        return bench.Execute(bench.Plan(Kite, Anytime)).Single();
    }
}
