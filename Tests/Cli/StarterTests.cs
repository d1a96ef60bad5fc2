using TreeLab.Runner;
using TreeLab.Studies;
using TreeLab.Tests.Runner;

namespace TreeLab.Tests.Cli;

internal sealed class StarterTests
{
    [TestCase("python", "python3")]
    [TestCase("cpp", "c++")]
    [TestCase("csharp", "dotnet")]
    public void AStarterRunsAndCopesWithAnyLabels(string language, string needs)
    {
        Installed.Require(needs);
        using var bench = new Bench();
        var folder = bench.Scratch.PathOf("my solver");
        Tool.Run("init", language, folder).Expect(0);
        var plan = Path.Combine(folder, "plan.toml");
        bench.Scratch.Write("my solver/odd.csv", "u,v\n\"a,b\",New York\nNew York,\"say \"\"ø\"\"\"\n");

        // Fewer runs, with a limit that no busy machine reaches.
        var text = File.ReadAllText(plan).Replace("time_limit = 5", "time_limit = 60").Replace("runs = 2", "runs = 1");
        File.WriteAllText(plan, text.Replace("count = 4 }", "count = 1 }, \"odd.csv\""));
        var runs = bench.Execute(plan);

        Assert.That(runs.Select(run => run.Message), Has.Exactly(9).Items.And.All.Empty);
        var bounds = runs.Where(run => run.Iterations is null).Select(run => run.Bound);
        Assert.That(bounds, Has.Exactly(3).Items.And.All.GreaterThan(1));
        Tool.Run("verify", bench.Out).Expect(0);

        var exported = bench.Scratch.PathOf("exported");
        Tool.Run("export", bench.Out, "--out", exported).Expect(0);
        var again = new Workload(Lab.ReadPlan(Path.Combine(exported, "plan.toml"))).Pending(new HashSet<RunKey>());
        Assert.That(again.Select(run => run.Key), Is.EquivalentTo(runs.Select(run => run.Key)));
    }

    [Test]
    public void NothingIsOverwritten()
    {
        using var folder = new ScratchFolder();
        var mine = folder.Write("solver.py", "mine");
        Tool.Run("init", "python", folder.Root).Expect(2, "already exists");
        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo(new[] { mine }));
        Assert.That(File.ReadAllText(mine), Is.EqualTo("mine"));
    }
}
