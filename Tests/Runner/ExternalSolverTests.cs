using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

public class ExternalSolverTests
{
    [TestCase("echo 'no licence' >&2; exit 7", "exit code 7. Its last messages: no licence")]
    [TestCase("kill -SEGV $$", "exit code 139")]
    [TestCase("echo hello world", "Line 1 of the program's output, 'hello world', does not start with two vertex labels")]
    [TestCase("echo a b; echo a e", "Line 2 of the program's output, 'a e', is not an edge")]
    [TestCase("printf 'a b\\nb c\\nc a\\nd e\\n'", "cycle")]
    [TestCase("true", "has 0 edges, but needs 4")]
    [TestCase("yes a b", "printed more than")]
    public void AMisbehavingProgramIsAFailedRun(string script, string cause)
    {
        var run = RunOnce(script);
        Assert.That(run.IsFailed);
        Assert.That(run.Message, Does.Contain(cause));
    }

    [Test]
    public void MuchLoggingDoesNotBlockAProgram() =>
        Assert.That(RunOnce($"yes log | head -c 3000000 >&2; {Bench.PrintTree}").Objective, Is.EqualTo(2));

    [Platform("Linux")]
    [TestCase("sleep 100", "time_limit = 0.1", "time limit of 0.1 s")]
    [TestCase(
        "awk 'BEGIN { s = \"x\"; for (i = 0; i < 27; i++) s = s s; system(\"sleep 100\") }'; true",
        "memory_limit = 50",
        "memory limit of 50 MB"
    )]
    [TestCase(Bench.PrintTree, "", "")]
    public void NoProcessOutlivesItsRun(string script, string limit, string cause)
    {
        using var bench = new Bench();
        bench.WriteScript($"(setsid sleep 100 & echo $! > orphan)\n{script}");

        var run = bench.Execute(bench.Plan("instances = [\"kite.csv\"]", Bench.Script, limit)).Single();

        Assert.That(run.Message, cause.Length == 0 ? Is.Empty : Does.Contain(cause));
        var status = $"/proc/{File.ReadAllText(bench.Scratch.PathOf("orphan")).Trim()}/stat";
        Assert.That(!File.Exists(status) || File.ReadAllText(status).Contains(") Z ", StringComparison.Ordinal));
    }

    [Test]
    public void ArgumentsReachTheProgramAsTheyAre()
    {
        using var bench = new Bench();
        bench.WriteScript($"printf '%s|' \"$@\" > seen; {Bench.PrintTree}");
        var file = bench.Scratch.Write("a b; $(echo {seed}).csv", "u,v\n1,2\n");

        var run = bench
            .Execute(
                bench.Plan(
                    "time_limit = 20.5",
                    "instances = [\"a b*\"]",
                    "[[solvers]]",
                    """command = ["sh", "solver.sh", "{instance}", "-s={seed}", "{time_limit}", "$HOME *", "{rate}"]""",
                    "rate = 0.25"
                )
            )
            .Single();

        Assert.That(File.ReadAllText(bench.Scratch.PathOf("seen")), Is.EqualTo($"{file}|-s={run.Key.Seed}|20.5|$HOME *|0.25|"));
    }

    [Test]
    public void AGraphWithAnIsolatedVertexReachesTheProgram()
    {
        using var bench = new Bench();
        bench.WriteScript(Bench.PrintTree);
        bench.Scratch.Write("g.col", "p edge 4 2\ne 1 2 5\ne 2 4 7\n");
        var plan = bench.Scratch.Write(
            "k.toml",
            "problem = \"k-tree\"\nedges = 2\ninstances = [\"g.col\"]\n" + Bench.Script.Replace("{instance}", "{csv}")
        );

        Assert.That(bench.Execute(plan).Single().Objective, Is.EqualTo(12));
    }

    [Test]
    public void OutputMayBeCsvAndMustSingleOutAParallelEdge()
    {
        var data = new GraphData(Graph.FromEdges(3, [(0, 1), (0, 1), (1, 2)]))
        {
            Labels = ["New York", "a,b", "c"],
            Columns = new Dictionary<string, double[]> { ["lower"] = [1, 2, 0], ["upper"] = [9, 3.5, 0] },
        };
        var trees = new TreeText(data, Lab.Problem("robust").CreateInstance(data));

        Assert.That(
            trees.Parse("# best\r\nu,v,lower,upper\r\nNew York,\"a,b\",2,3.5\r\nc\ta,b\r\n"),
            Is.EqualTo(new[] { 1, 2 })
        );
        Assert.That(
            () => trees.Parse("New York\ta,b"),
            Throws.TypeOf<InvalidSolutionException>().With.Message.Contains("add its lower and upper")
        );
    }

    private static StoredRun RunOnce(string script)
    {
        using var bench = new Bench();
        bench.WriteScript(script);
        return bench.Execute(bench.Plan("instances = [\"kite.csv\"]", Bench.Script)).Single();
    }
}
