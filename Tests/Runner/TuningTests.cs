using System.Collections.Concurrent;
using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>Whole tunings, through the runner and the store.</summary>
internal sealed class TuningTests
{
    private const string Graphs = "[{ family = \"type1\", vertices = 40, density = 5, count = 6 }]",
        Own = "[[solvers]]\nname = \"own\"\ntries = { min = 1, max = 20 }\nfault = [\"none\", \"throw\", \"wrong\"]";

    private readonly ConcurrentQueue<ulong> calls = [];

    [SetUp]
    public void Forget() => calls.Clear();

    [Test]
    public void TheWinnerIsTestedAndItsFolderServesTheOtherCommands()
    {
        using var bench = new Bench();
        const string Solvers =
            "[[solvers]]\nname = \"memetic\"\niterations = 1\npopulation = { min = 2, max = 12, default = 2 }\n"
            + "[[solvers]]\nname = \"fast\"\niterations = 1";
        var plan = bench.Plan($"instances = {Graphs}", "[tune]\nbudget = 60", $"test = {Graphs}", Solvers);
        var json = Tool.Run("tune", plan, "--out", bench.Out, "--json").Expect(0).Json;
        var runs = Tool.Runs(bench.Out).ToLookup(row => row["experiment"]);
        Assert.That(json.GetProperty("best").GetProperty("population").GetInt32(), Is.InRange(3, 12));
        Assert.That(json.GetProperty("runs").GetInt32(), Is.EqualTo(runs["training"].Count()).And.AtMost(60));
        Assert.That(
            runs["test"].Select(row => row["solver"]).Distinct(),
            Is.EquivalentTo((string[])["fast", "memetic-default", "memetic-tuned"])
        );
        Assert.That(
            runs["training"]
                .GroupBy(row => (row["instance"], row["run"]), row => row["seed"])
                .Select(seeds => seeds.Distinct().Count()),
            Is.All.EqualTo(1)
        );

        var again = bench.Execute(Path.Combine(bench.Out, "best.toml"), folder: bench.Scratch.PathOf("again"));
        Assert.That(
            again.Select(run => Invariant($"{run.Key.Seed} {run.Objective}")),
            Is.EquivalentTo(
                runs["test"].Where(row => row["solver"] != "memetic-default").Select(row => $"{row["seed"]} {row["objective"]}")
            )
        );

        var page = Path.Combine(bench.Out, "index.html");
        var text = File.ReadAllText(page);
        Assert.That(
            text,
            Does.Contain("the course of the races")
                .And.Contain("where the good values lie")
                .And.Contain("made the difference")
                .And.Contain("Wilcoxon")
        );
        File.Delete(page);
        Tool.Run("report", bench.Out).Expect(0);
        Assert.That(File.ReadAllText(page), Has.Length.EqualTo(text.Length).Within(1).Percent);
        Assert.That(
            Tool.Run("verify", bench.Out, "--replay").Expect(0).Output,
            Does.Contain(Invariant($"{runs.Sum(part => part.Count())} trees checked"))
        );
        Tool.Run("export", bench.Out, "--out", bench.Scratch.PathOf("export")).Expect(0);
        Assert.That(Lab.ReadPlan(bench.Scratch.PathOf("export/plan.toml")).Solvers, Has.Count.EqualTo(3));
        Tool.Run("merge", bench.Out, bench.Scratch.PathOf("again"), "--out", bench.Scratch.PathOf("merged"))
            .Expect(2, "a tuning is whole");
    }

    [Test]
    public void AnyJobsAndInterruptionsGiveOneResultWithinTheBudget()
    {
        using var bench = new Bench();
        var plan = bench.Plan($"instances = {Graphs}", "[tune]\nbudget = 200", Own, Own + "\nlabel = \"twin\"\nversion = \"2\"");
        var whole = Execute(plan, bench.Out, jobs: 1);
        var made = calls.Count;
        Assert.That(whole.Tunings.Values.Select(tuning => tuning.Runs), Is.All.InRange(170, 200));
        Assert.That(made, Is.EqualTo(whole.Tunings.Values.Sum(tuning => tuning.Runs)));
        Assert.That(whole.Tunings["own"].Best!.Values["fault"], Is.EqualTo("none"));
        Assert.That(whole.Tunings["own"].Best!.Values["tries"], Has.Length.EqualTo(2));

        var other = bench.Scratch.PathOf("other");
        foreach (var runs in (int[])[1, 70, 160])
            Assert.Catch<OperationCanceledException>(() => Execute(plan, other, jobs: 3, stopAfter: runs));
        using (var store = ResultStore.OpenToRead(other))
            Assert.That(TuningReport.Of(ResultSet.Load(store)).Notices[0], Does.Contain("not finished"));
        Execute(plan, other, jobs: 4);
        Assert.That(
            StoreEncoding.ToJson(ResultStore.ManifestIn(other)),
            Is.EqualTo(StoreEncoding.ToJson(ResultStore.ManifestIn(bench.Out)))
        );

        calls.Clear();
        Execute(plan, other, jobs: 2);
        Assert.That(calls, Is.Empty);
        using var finished = ResultStore.OpenToRead(other);
        Assert.That(finished.Runs(withTrees: false).Count(), Is.EqualTo(made));
        Assert.That(finished.Database.Query("SELECT 1 FROM manifest", _ => 1).Count(), Is.EqualTo(1));
    }

    [Test]
    public void ACandidateThatOverrunsLoses()
    {
        using var bench = new Bench();
        var plan = bench.Plan(
            "time_limit = 0.2",
            $"instances = {Graphs}",
            "[tune]\nbudget = 30",
            "[[solvers]]\nname = \"own\"\nfault = [\"none\", \"slow\"]"
        );
        Assert.That(Execute(plan, bench.Out, jobs: 2).Tunings["own"].Best!.Values["fault"], Is.EqualTo("none"));
    }

    [Test]
    public void AMaximisedObjectiveIsMaximised()
    {
        using var bench = new Bench();
        const string Solver = "[[solvers]]\nname = \"own\"\nfault = [\"none\", \"worst\"]\ntries = 9";
        var plan = bench.Scratch.Write(
            "plan.toml",
            $"problem = \"stochastic\"\nbudget = 300\ninstances = [{{ family = \"normal\", vertices = 11, count = 4 }}]\n"
                + $"[tune]\nbudget = 30\n{Solver}"
        );

        // That variant returns its tree with the largest objective.
        Assert.That(Execute(plan, bench.Out, jobs: 1).Tunings["own"].Best!.Values["fault"], Is.EqualTo("worst"));
    }

    [Test]
    public void AProgramIsTunedAndItsBestPlanRunsFromTheResultsFolder()
    {
        using var bench = new Bench();
        bench.WriteScript(
            $"echo run >> calls\n[ -e ready ] && [ \"$2\" = 'say \"yes\"' ] && [ \"$3\" -ge 1 ] || exit 3\n{Bench.PrintTree}"
        );
        var plan = bench.Plan(
            "instances = [\"kite.csv\"]\n[tune]\nbudget = 40",
            "[[solvers]]\ncommand = [\"sh\", \"solver.sh\", \"{instance}\", \"{word}\", \"{level}\"]",
            "word = [\"no\", 'say \"yes\"']\nlevel = { min = 1, max = 5, when = { word = \"no\" } }"
        );
        Tool.Run("tune", plan, "--out", bench.Out).Expect(1, "No run of 'sh' gave a valid tree");
        Assert.That(File.Exists(Path.Combine(bench.Out, "best.toml")), Is.False);

        bench.Scratch.Write("ready", "");
        bench.Scratch.Write("calls", "");
        var json = Tool.Run("tune", plan, "--out", bench.Out, "--json").Expect(0, "There are no test graphs").Json;
        Assert.That(
            json.GetProperty("best").EnumerateObject().Select(value => $"{value.Name}={value.Value}"),
            Is.EqualTo((string[])["word=say \"yes\""])
        );
        Assert.That(File.ReadAllLines(bench.Scratch.PathOf("calls")), Has.Length.AtMost(40));
        Assert.That(
            File.ReadAllText(Path.Combine(bench.Out, "index.html")),
            Does.Contain("the training figures flatter the winner")
        );
        Assert.That(
            bench.Execute(Path.Combine(bench.Out, "best.toml"), folder: bench.Scratch.PathOf("again")).Single().IsFailed,
            Is.False
        );
        Tool.Run("report", bench.Out, "--solvers", "sh").Expect(2, "has no test");
        Tool.Run("export", bench.Out, "--out", bench.Scratch.PathOf("export")).Expect(0);
        Assert.That(
            Lab.ReadPlan(bench.Scratch.PathOf("export/plan.toml")).Solvers.Single().Settings.Values["word"],
            Is.EqualTo("say \"yes\"")
        );
    }

    [Test]
    public void DefaultsThatWinAreNotTestedAgainstThemselves()
    {
        using var bench = new Bench();
        var report = ReportOn(bench, "", "[\"\", \"b\"]");
        Assert.That(report.Findings, Has.Exactly(1).Items.And.All.Contain("the defaults won"));
        Assert.That(File.ReadAllText(Path.Combine(bench.Out, "index.html")), Does.Contain("one of &quot;&quot;, b"));
    }

    // The default fails on its first calls, of which the races make one, and on the test graph 'path'.
    [TestCase(2, "No single change is shown to matter")]
    [TestCase(99, "matter on the training graphs: word")]
    public void AChangeIsClearOnlyIfItsLostRunsAreNoAccident(int failures, string finding)
    {
        using var bench = new Bench();
        var fault = Invariant(
            $"[ $2 = a ] && echo >> calls && {{ [ $(wc -l < calls) -le {failures} ] || grep -q y \"$1\"; }} && exit 3"
        );
        var report = ReportOn(bench, fault, "[\"a\", \"b\"]");
        Assert.That(report.Findings[^1], Does.Contain(finding).And.Contain("leaving out"));
    }

    private static Report ReportOn(Bench bench, string fault, string words)
    {
        bench.WriteScript($"{fault}\n{Bench.PrintTree}");
        bench.Scratch.Write("path.csv", "u,v\nx,y\ny,z\n");
        bench.Scratch.Write("ring.csv", "u,v\na,b\nb,c\nc,a\n");
        var plan = bench.Plan(
            "instances = [\"kite.csv\"]\n[tune]\nbudget = 40\ntest = [\"path.csv\", \"ring.csv\"]",
            $"[[solvers]]\ncommand = [\"sh\", \"solver.sh\", \"{{instance}}\", \"{{word}}\"]\nword = {words}"
        );
        return Tuning
            .Run(Lab.Standard, plan, bench.Out, jobs: 1, new(TextWriter.Null, CancellationToken.None))
            .Publication.Report;
    }

    // Without the page, which takes most of the time.
    private TuningExecution Execute(string path, string folder, int jobs, int stopAfter = int.MaxValue)
    {
        using var stop = new CancellationTokenSource();
        var start = calls.Count;
        var own = SolverDefinition.Of<ProblemInstance, Knobs>("own", knobs => new BestOfRandom(knobs, seed =>
        {
            calls.Enqueue(seed);
            if (calls.Count - start > stopAfter)
                stop.Cancel();
        }));
        var lab = Lab.Standard.With("min-leaf", own).With("stochastic", own);
        var plan = TuningPlanReader.Read(path, lab.Problem, lab.Family);
        using var store = ResultStore.OpenToWrite(folder);
        var execution = new TuningExecution(
            plan,
            new Workload(plan.Training),
            store,
            jobs,
            new Observer(TextWriter.Null, stop.Token)
        );
        execution.Run();
        return execution;
    }

    private sealed record Knobs
    {
        public int Tries { get; init; } = 1;

        public string Fault { get; init; } = "none";
    }

    private sealed class BestOfRandom(Knobs knobs, Action<ulong> called) : ISolver<ProblemInstance>
    {
        public Solution Solve(ProblemInstance instance, SolveContext context)
        {
            called(context.Seed);
            if (knobs.Fault == "slow")
                Thread.Sleep(450);
            var trees = Enumerable
                .Range(0, knobs.Fault == "slow" ? 50 : knobs.Tries)
                .Select(_ => RandomTree())
                .OrderBy(tree => instance.Check(tree));
            return knobs.Fault switch
            {
                "throw" => throw new InvalidOperationException("Broken."),
                "wrong" => new([0]),
                "worst" => new(trees.Last()),
                _ => new(trees.First()),
            };

            int[] RandomTree()
            {
                int[] order = [.. Enumerable.Range(0, instance.Graph.EdgeCount)];
                context.Random.Shuffle<int>(order);
                var tree = new int[instance.TreeEdgeCount];
                Kruskal.Scan(instance.Graph, order, new DisjointSets(instance.Graph.VertexCount), tree);
                return tree;
            }
        }
    }
}
