using System.Security.Cryptography;
using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>What makes a solver another build, and how a user learns of it.</summary>
internal sealed class BuildKeyTests
{
    private const string Kite = "instances = [\"kite.csv\"]";
    private const string Compiled = """
        [[solvers]]
        label = "mine"
        build = ["sh", "-c", "echo once >> log; (cat solver.sh; echo \"# $PWD\") > made.sh"]
        depends_on = ["solver.sh"]
        command = ["sh", "made.sh", "{csv}"]
        """;

    [Test]
    public void OurAssembliesAreKnownByTheirSourcesAlone()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (root is not null && !File.Exists(Path.Combine(root.FullName, "Lab.sln")))
            root = root.Parent;
        if (root is null)
            Assert.Ignore("The tests do not run inside the source folder.");
        var hashes = Directory
            .EnumerateFiles(Path.Combine(root!.FullName, "Solvers", "Core"), "*.cs", SearchOption.AllDirectories)
            .Select(file => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))));
        Assert.That(
            SolverBuild.Identity(typeof(Graph).Assembly),
            Is.EqualTo(StableHash.Key(hashes.Append("optimize=true").Order(StringComparer.Ordinal)))
        );
    }

    [Test]
    public void AScriptIsKnownWithoutItsInterpreterButStoredRunsStayInUse()
    {
        using var bench = new Bench();
        bench.WriteScript(Bench.PrintTree);
        var path = bench.Plan(Kite, Bench.Script);
        var command = Lab.ReadPlan(path).Solvers[0].Command!;
        var script = StableHash.OfFile(bench.Scratch.PathOf("solver.sh"));
        Assert.That(command.Build(), Is.EqualTo(StableHash.Key(script)));

        var former = StableHash.Key(StableHash.OfFile(command.FindProgram()), script);
        bench.Execute(bench.Plan(Kite, Bench.Script, $"version = \"{former}\""));
        Assert.That(DryRun(bench, bench.Plan(Kite, Bench.Script)), Does.Contain("0 to do").And.Not.Contain("stale"));
    }

    [Test]
    public void ACompiledProgramIsKnownByItsSourcesAndBuiltWhenTheyChange()
    {
        using Bench bench = new(),
            other = new();
        bench.WriteScript(Bench.PrintTree);
        other.WriteScript(Bench.PrintTree);
        var log = bench.Scratch.PathOf("log");
        DryRun(bench, bench.Plan(Kite, Compiled));
        Assert.That(File.Exists(log), Is.False);

        var run = bench.Execute(bench.Plan(Kite, Compiled)).Single();
        Assert.That((run.Key, run.Objective), Is.EqualTo((other.Execute(other.Plan(Kite, Compiled)).Single().Key, 2)));
        bench.Execute(bench.Plan("runs = 2", Kite, Compiled));
        Assert.That(File.ReadAllLines(log), Has.Length.EqualTo(1));

        File.Delete(bench.Scratch.PathOf("made.sh"));
        Assert.That(bench.Execute(bench.Plan("runs = 3", Kite, Compiled)).Single().IsFailed, Is.False);
        bench.WriteScript("exit 5");
        Assert.That(bench.Execute(bench.Plan(Kite, Compiled), _ => { }).Single().Message, Does.Contain("exit code 5"));
    }

    [Test]
    public void AFailedBuildShowsTheCompilersWords()
    {
        using var bench = new Bench();
        bench.WriteScript("true");
        var plan = bench.Plan(Kite, Compiled.Replace("echo once", "echo no semicolon >&2; exit 1;"));
        Tool.Run("run", plan, "--out", bench.Out).Expect(2, "The last were: no semicolon");
    }

    [TestCase("solver.sh", "awk", "true; awk", "solver 'mine' is another build (solver.sh changed)")]
    [TestCase("plan.toml", "time_limit = 50", "time_limit = 60", "has other limits (time_limit was 50, now 60)")]
    [TestCase("plan.toml", "anytime = false", "anytime = true", "anytime was unset, now true")]
    [TestCase("plan.toml", "level = 1", "level = 2", "has other parameters (level was 1, now 2)")]
    [TestCase("plan.toml", "level = 1", "level = [2]", "solver 'mine' is no longer in the plan")]
    [TestCase("plan.toml", "seed = 1", "seed = 2", "the seed was 1, now 2")]
    [TestCase("plan.toml", "seed = 1", "seed = 2", "2 stored runs are stale")]
    [TestCase("plan.toml", "runs = 2", "runs = 1", "solver 'mine' had 2 runs, now 1")]
    [TestCase("kite.csv", "c,a", "e,a", "instance 'kite' has another graph")]
    public void ADryRunSaysWhyRunsAreStale(string file, string before, string after, string cause)
    {
        using var bench = new Bench();
        bench.WriteScript(Bench.PrintTree);
        var solver = Bench.Script.Replace("{seed}", "{level}") + "\nlevel = 1\nanytime = false";
        var plan = bench.Plan("seed = 1", "runs = 2", "time_limit = 50", Kite, solver);
        bench.Execute(plan);
        Assert.That(DryRun(bench, plan), Does.Not.Contain("stale"));
        bench.Scratch.Write(file, File.ReadAllText(bench.Scratch.PathOf(file)).Replace(before, after));
        Assert.That(DryRun(bench, plan), Does.Contain(cause));
    }

    private static string DryRun(Bench bench, string plan) =>
        Tool.Run("run", plan, "--out", bench.Out, "--dry-run").Expect(0).Output;
}
