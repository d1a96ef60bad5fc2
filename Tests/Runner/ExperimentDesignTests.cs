using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>Controls, ablations, shares, retries and exports, as a user asks for them.</summary>
public class ExperimentDesignTests
{
    private const string Variants = """
        problem = "k-tree"
        edges = ["25%", 4]
        instances = [{ family = "grid", width = [3, 10], height = 3 }, { family = "steiner", vertices = 12 }, "odd.csv"]

        [[solvers]]
        name = "kcp"
        label = "greedy \"one\", plain"

        [[solvers]]
        name = "ant-system"
        discovery = [true, false]
        ant_share = [0.2, 0.5]
        stage1 = [true, false]
        """;

    [Test]
    public void OneAtATimeChangesEachParameterFromTheFirstValuesWhichAreTheControl()
    {
        using var bench = new Bench();
        var plan = Lab.ReadPlan(
            bench.Plan(
                "vary = \"one-at-a-time\"",
                Bench.Generated,
                Bench.Scatter,
                "population = [20, 10, 30]",
                "max_iter = [5, 1]"
            )
        );

        Assert.That(
            plan.Solvers.Select(solver => $"{solver.Settings.Values["population"]}/{solver.Settings.Values["max_iter"]}"),
            Is.EqualTo(new[] { "20/5", "10/5", "30/5", "20/1" })
        );
        Assert.That(plan.Control, Is.EqualTo(plan.Solvers[0].Label));
    }

    [TestCase("control = \"tabu\"", "line 2: Unknown solver 'tabu'")]
    [TestCase("control = \"scatter\"", "line 2: 'scatter' has 2 variants")]
    [TestCase("vary = \"random\"", "line 2: 'random' is not a way to vary")]
    public void ABadDesignNamesItsLine(string line, string cause)
    {
        using var bench = new Bench();
        Tool.Run("run", bench.Plan(line, Bench.Generated, Bench.Scatter, "max_iter = [5, 1]"), "--out", bench.Out)
            .Expect(2, cause);
    }

    [TestCase("--edges", "50%", 3)]
    [TestCase("--edges", "1%", 1)]
    [TestCase("--vertices", "80%", 3)]
    [TestCase("--edges", "120%", null)]
    [TestCase("--edges", "1,5%", null)]
    public void KCanBeAShareOfTheVertices(string flag, string share, int? edges)
    {
        using var scratch = new ScratchFolder();
        var path = scratch.Write("g.csv", "u,v,weight\na,b,1\nb,c,1\nc,d,1\nd,e,1\n");
        var outcome = Tool.Run("solve", "k-tree", path, flag, share, "--solver", "kcp", "--json");

        if (edges is null)
            outcome.Expect(2, "not a share of the vertices");
        else
            Assert.That(outcome.Expect(0).Json.GetProperty("objective").GetDouble(), Is.EqualTo(edges));
    }

    [Test]
    public void TwoSolversOfOneClassAndNameBothRun()
    {
        using var bench = new Bench();
        PlanSolver Fixed(string label, int[] tree) =>
            new(SolverDefinition.Of("fixed", () => new DelegateSolver(_ => tree)), label);
        var kite = new PlanInstance("kite", GraphReader.Read(bench.Scratch.PathOf("kite.csv")));

        Experiment.Run(
            new(Lab.Problem("min-leaf"), [kite], [Fixed("path", [0, 1, 3, 4]), Fixed("star", [1, 2, 3, 4])]),
            bench.Out
        );

        Assert.That(Tool.Runs(bench.Out).Select(row => row["objective"]), Is.EqualTo(new[] { "2", "3" }));
    }

    [Test]
    public void ARetryRepeatsOnlyTheLateRunsAndIsCountedAfterAMerge()
    {
        using var bench = new Bench();
        bench.WriteScript(Bench.PrintTree);
        var plan = bench.Plan("runs = 2", "time_limit = 60", "instances = [\"kite.csv\"]", Bench.Script);
        var (copy, late) = (
            bench.Scratch.PathOf("copy"),
            bench.Execute(plan).Single(run => run.Key.Run == 1) with
            {
                Seconds = 99,
            }
        );
        using (var store = ResultStore.OpenToWrite(bench.Out))
            store.Database.Execute("UPDATE runs SET seconds = ?1 WHERE run = 1", late.Seconds);
        Tool.Run("merge", bench.Out, "--out", copy).Expect(0, "1 over time");

        Assert.That(Tool.Run("run", plan, "--out", bench.Out, "--dry-run").Output, Does.Contain("0 to do"));
        Tool.Run("run", plan, "--out", bench.Out, "--retry", "over-time").Expect(0, "1 run to do").Expect(0, "1 retry of");
        Tool.Run("merge", copy, "--out", bench.Out).Expect(0, "(mine: 1)");
        Tool.Run("merge", bench.Out, "--out", copy).Expect(0, "(mine: 1)");

        foreach (var folder in (string[])[bench.Out, copy])
            Assert.That(
                Tool.Runs(folder).Select(row => $"{row["over_time"]} {row["retries"]}"),
                Is.EqualTo(new[] { "false 1", "false 0" })
            );
    }

    [Test]
    public void AnExportTakesAProgramAlongOnlyAsItWasRun()
    {
        using var bench = new Bench();
        bench.WriteScript(". ./lib/tree.sh");
        bench.Scratch.Write("lib/tree.sh", Bench.PrintTree);
        bench.Execute(bench.Plan(Bench.Generated, Bench.Script, "depends_on = [\"lib/*\"]"));
        var shared = bench.Scratch.PathOf("shared");

        Tool.Run("export", bench.Out, "--out", shared).Expect(0);
        bench.WriteScript("exit 1");

        Assert.That(
            bench.Execute(Path.Combine(shared, "plan.toml"), folder: bench.Scratch.PathOf("again")).Count(run => !run.IsFailed),
            Is.EqualTo(5)
        );
        Tool.Run("export", bench.Out, "--out", bench.Scratch.PathOf("later")).Expect(0, "beside the plan: solver.sh.");
    }

    [Test]
    public void AnExportedPlanRepeatsTheRunsAndASubsetKeepsTheGaps()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("odd.csv", "u,v,weight\n\"a, b\",=c,0.1\n=c,d,-2\nd,e,3\ne,f,1e-7\nf,\"a, b\",5\nd,e,4\n");
        var (first, shared, again, part) = (
            scratch.PathOf("first"),
            scratch.PathOf("shared"),
            scratch.PathOf("again"),
            scratch.PathOf("part")
        );
        var summary = Tool.Run("run", scratch.Write("plan.toml", Variants), "--out", first).Expect(0).Output;

        Assert.That(Tool.Run("export", first, "--out", shared).Expect(0).Error, Is.Empty);
        Tool.Run("run", Path.Combine(shared, "plan.toml"), "--out", again).Expect(0);
        Tool.Run("report", first, "--solvers", "greedy \"one\", plain", "--out", part).Expect(0, "1 of the plan's 9 solvers");

        Assert.That(
            summary.Split('\n').Where(line => !line.StartsWith("Report:", StringComparison.Ordinal)),
            Has.All.Length.LessThanOrEqualTo(80)
        );
        Assert.That(Tool.RepeatablePart(again), Is.EqualTo(Tool.RepeatablePart(first)));
        Assert.That(
            File.ReadAllText(Path.Combine(again, "tables/families.csv")),
            Is.EqualTo(File.ReadAllText(Path.Combine(first, "tables/families.csv")))
        );
        var runs = Tool.Runs(shared);
        Assert.That(
            Tool.Runs(part).Select(row => row["gap"]),
            Is.EqualTo(runs.Where(row => row["algorithm"] == "kcp").Select(row => row["gap"]))
        );
        Assert.That(
            runs.Select(row => row["graph"]).Distinct(),
            Is.EquivalentTo(new[] { "grid(height=3 width=3)#1", "grid(height=3 width=10)#1", "steiner(vertices=12)#1", "odd" })
        );
        Assert.That(
            runs.Where(row => row["vertices"] == "30")
                .Select(row => $"{row["option_edges"]}/{row["option_edges_percent"]}")
                .Distinct(),
            Is.EquivalentTo(new[] { "8/25", "4/" })
        );
        Assert.That(runs.Select(row => row["param_ant_share"]).Distinct(), Is.EquivalentTo(new[] { "", "0.2", "0.5" }));

        ILookup<string, TableRow> ByRun(string file) =>
            DelimitedTable.Read(Path.Combine(shared, file), ["seed"]).Rows.ToLookup(row => row["instance"] + row["solver"]);
        var (trees, traces) = (ByRun("trees.csv"), ByRun("traces.csv"));
        foreach (var run in runs)
        {
            Assert.That(trees[run["instance"] + run["solver"]].Count(), Is.EqualTo(run.Number("option_edges")));
            Assert.That(
                traces[run["instance"] + run["solver"]].Last().Number("objective"),
                Is.EqualTo(run.Number("objective")).Within(1e-9)
            );
        }

        string[] compare = ["compare", Path.Combine(shared, "runs.csv"), "--value", "gap", "--by", "solver", "--block"];
        Assert.That(Tool.Run([.. compare, "graph"]).Expect(0).Error, Does.Not.Contain("Unlike").And.Not.Contain("share a graph"));
        Tool.Run([.. compare, "instance"]).Expect(0, "Use --block graph");
        Tool.Run("export", first, "--out", scratch.Root).Expect(2, "would be overwritten");
    }
}
