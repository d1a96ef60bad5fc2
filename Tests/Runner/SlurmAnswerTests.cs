using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>What the executor does with each answer of a Slurm that the test plays.</summary>
internal sealed class SlurmAnswerTests
{
    private static readonly SlurmAnswer Gone = new(1, Error: "slurm_load_jobs error: Invalid job id specified");
    private static readonly SlurmAnswer Lost = new(
        1,
        Error: "Batch job submission failed: Socket timed out on send/recv operation"
    );

    private static readonly Dictionary<string, SlurmAnswer> Unclear = new()
    {
        ["an empty listing"] = new(0),
        ["no controller"] = new(1, Error: "slurm_load_jobs error: Unable to contact slurm controller (connect failure)"),
        ["a site's banner"] = new(0, "Maintenance on Monday\n"),
        ["half a line"] = new(0, "7|1|COMPLETED\n7|2|"),
    };

    private Bench bench = null!;
    private List<string> calls = [],
        said = [];
    private Queue<SlurmAnswer> listings = [];
    private SlurmAnswer submitted = Gone,
        named = Gone;
    private string configuration = "";

    private static IEnumerable<string> UnclearNames => Unclear.Keys;

    private int Submissions => calls.Count(call => call.StartsWith("sbatch", StringComparison.Ordinal));

    private string Script => File.ReadAllText(InJob("job.sh"));

    [SetUp]
    public void Reset()
    {
        (bench, calls, said, listings) = (new(), [], [], new([Gone]));
        (submitted, named, configuration) = (new(0, "7\n"), new(0), "ClusterName = home\nMaxArraySize = 1001\n");
    }

    [TearDown]
    public void Remove() => bench.Dispose();

    [TestCaseSource(nameof(UnclearNames))]
    public void AnUnclearAnswerNeitherSubmitsAgainNorDeletes(string name)
    {
        listings = new([Unclear[name]]);
        Assert.That(() => Run(), Throws.TypeOf<InputException>().With.Message.Contains("no clear answer"));
        bench.Execute(Plan(), folder: InJob("shard-1"));

        Assert.That(() => Run(), Throws.TypeOf<InputException>().With.Message.Contains("no clear answer"));
        Assert.That((Submissions, Directory.Exists(InJob("shard-1"))), Is.EqualTo((1, true)));

        listings = new([Gone]);
        Assert.That(Run(), Is.Zero);
        Assert.That((Submissions, Directory.Exists(InJob("shard-1"))), Is.EqualTo((1, false)));
    }

    [Test]
    public void AJobThatIsPickedUpAgainHasItsFailuresExplained()
    {
        listings = new([new(0)]);
        Assert.That(() => Run(), Throws.TypeOf<InputException>());
        var ended = new SlurmAnswer(0, "7|1|TIMEOUT\n7|2|COMPLETED\n");
        listings = new([ended, ended, Gone]);
        Run();
        Assert.That(said, Has.One.Contains("Task 1 ended as TIMEOUT"));
    }

    [Test]
    public void ItWaitsThroughARequeueAnOutageAndAnUnknownState()
    {
        string[] states = ["RUNNING", "NODE_FAIL", "PENDING", "COMPLETING", "A_NEW_STATE", "A_NEW_STATE", "TIMEOUT", "TIMEOUT"];
        listings = new([
            Unclear["no controller"],
            .. states.Select(state => new SlurmAnswer(0, $"7|1|{state}\n7|2|COMPLETED\n")),
        ]);
        Run();
        Assert.That(calls.Count(call => call.Contains("--jobs=7")), Is.EqualTo(1 + states.Length));
        Assert.That(said, Has.One.Contains("Task 1 ended as TIMEOUT"));
    }

    [Test]
    public void ALostReplyOfSbatchIsSettledByTheJobsName()
    {
        (submitted, named) = (Lost, new(0, "5|1|FAILED\n"));
        Assert.That(() => Run(), Throws.TypeOf<InputException>().With.Message.Contains("unclear whether Slurm took the job"));
        Assert.That(() => Run(), Throws.TypeOf<InputException>().With.Message.Contains("unclear whether Slurm took the job"));
        bench.Execute(Plan(), folder: InJob("shard-1"));
        named = new(0, "5|1|FAILED\n8|1|RUNNING\n");

        Assert.That((Run(), Submissions), Is.EqualTo((0, 1)));
        Assert.That(calls, Has.Some.Contains("--jobs=8"));
    }

    [Test]
    public void AJobThatNeverAppearsIsSubmittedAgainOnceItCannot()
    {
        submitted = Lost;
        Assert.That(() => Run(), Throws.TypeOf<InputException>());
        var record = Submission.Load(InJob("job.json"))!;
        (record with { Began = record.Began.AddMinutes(-11) }).Save(InJob("job.json"));
        submitted = new(0, "9\n");
        Run();
        Assert.That(said, Has.One.Contains("Submitted job 9"));
    }

    [Test]
    public void ARefusedJobCanBeSubmittedAgainAtOnce()
    {
        submitted = new(1, Error: "sbatch: error: Batch job submission failed: Invalid partition name specified");
        for (var attempt = 0; attempt < 2; attempt++)
            Assert.That(() => Run(), Throws.TypeOf<InputException>().With.Message.Contains("Invalid partition"));
        Assert.That(Submissions, Is.EqualTo(2));
    }

    [Test]
    public void AQueuedJobWithoutARecordIsWaitedFor()
    {
        named = new(0, "4|1|RUNNING\n");
        bench.Execute(Plan(), folder: InJob("shard-1"));
        Assert.That((Run(), Submissions), Is.EqualTo((0, 0)));
        Assert.That(calls, Has.Some.Contains("--jobs=4"));
    }

    [TestCase("Welcome\n7;away\n", "home", "away")]
    [TestCase("7\n", "elsewhere", "home")]
    public void AJobIsFollowedOnItsOwnCluster(string reply, string laterLogin, string cluster)
    {
        (submitted, listings) = (new(0, reply), new([Unclear["no controller"]]));
        Assert.That(() => Run(), Throws.TypeOf<InputException>());
        bench.Execute(Plan(), folder: InJob("shard-1"));
        (calls, configuration, listings) = (
            [],
            $"ClusterName = {laterLogin}",
            new([new(0, $"CLUSTER: {cluster}\n7|1|COMPLETED")])
        );

        Assert.That(Run(), Is.Zero);
        Assert.That(calls.Where(call => call.Contains("--jobs=7")), Is.Not.Empty.And.All.Contains($"--clusters={cluster}"));
    }

    [TestCase("MaxArraySize = 3")]
    [TestCase("MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=2,defer")]
    public void TheArrayShrinksToTheClustersLimit(string limit)
    {
        configuration = limit;
        Run("tasks = 2000");
        Assert.That(Script, Does.Contain("--array=1-2\n").And.Contain("/2 --jobs"));
        Assert.That(said, Has.One.Contains("allows 2 tasks, not 2000"));
    }

    [Test]
    public void TheScriptHasTheThrottleAndTheFurtherOptions()
    {
        Run("tasks = 2\nthrottle = 1\noptions = [\"--exclusive\", \"--comment=$(a) #b\", \"--hint=multithread\"]");
        Assert.That(Script, Does.Contain("--array=1-2%1\n").And.Contain("--exclusive\n#SBATCH --comment=\"$(a) #b\"\n"));
        Assert.That(Script, Does.Not.Contain("threads-per-core"));
    }

    [TestCase("-p short", "not one long option")]
    [TestCase("--qos=a\\nrm x", "not one long option")]
    [TestCase("--arr=1-9", "needs --array")]
    [TestCase("--wait", "needs --wait")]
    public void AnOptionThatWouldBreakTheJobIsRefused(string option, string cause) =>
        Assert.That(() => Run($"options = [\"{option}\"]"), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [TestCase("solver.sh", "echo other", "solver 'mine' is another build than was submitted. Make sh")]
    [TestCase("kite.csv", "u,v\na,b\n", "instance 'kite' has another graph")]
    public void ATaskThatSeesOtherFilesFailsWithTheCause(string file, string text, string cause)
    {
        bench.WriteScript(Bench.PrintTree);
        var (plan, pending) = (bench.Plan("instances = [\"kite.csv\"]", Bench.Script), bench.Scratch.PathOf("pending.txt"));
        var manifest = new Workload(Lab.ReadPlan(plan)).Manifest;
        SlurmTask.Assign(pending, manifest, manifest.PlannedRuns());
        bench.Scratch.Write(file, text);
        Tool.Run("run", plan, "--out", bench.Out, "--shard", "1/1", "--pending", pending).Expect(2, cause);
    }

    [Test]
    public void ATaskWithAnotherInterpreterFails()
    {
        bench.WriteScript(Bench.PrintTree);
        var (plan, pending) = (bench.Plan("instances = [\"kite.csv\"]", Bench.Script), bench.Scratch.PathOf("pending.txt"));
        var here = new Workload(Lab.ReadPlan(plan)).Manifest.Experiments[0];
        var submitted = new Manifest([here with { Solvers = [here.Solvers[0] with { Interpreter = "another" }] }]);
        SlurmTask.Assign(pending, submitted, submitted.PlannedRuns());
        Tool.Run("run", plan, "--out", bench.Out, "--shard", "1/1", "--pending", pending)
            .Expect(2, "solver 'mine' is another build than was submitted. Make sh");
    }

    private string InJob(string name) => Path.Combine(bench.Out, "slurm", name);

    private string Plan(string table = "tasks = 2") =>
        bench.Plan("runs = 4", "instances = [\"kite.csv\"]", Bench.Scatter, "[slurm]", table);

    /// <summary>The number of runs that are left afterwards.</summary>
    private int Run(string table = "tasks = 2")
    {
        var path = Plan(table);
        var plan = Lab.ReadPlan(path);
        var workload = new Workload(plan);
        using var store = ResultStore.OpenToWrite(bench.Out);
        workload.SaveTo(store, Assert.Fail);
        var job = new SlurmJob(plan.Slurm, ["treelab"], path, bench.Out);
        new SlurmExecutor(job, store, said.Add) { Call = Answer, FirstPause = TimeSpan.Zero }.Run(
            workload,
            CancellationToken.None
        );
        return workload.Pending(store.Succeeded()).Count;
    }

    private SlurmAnswer Answer(string program, string[] arguments, string folder, CancellationToken cancellation)
    {
        calls.Add($"{program} {string.Join(' ', arguments)}");
        return program switch
        {
            "sbatch" => submitted,
            "scontrol" => new(0, arguments[^1] == "config" ? configuration : "JobId=7 JobState=RUNNING"),
            _ when calls[^1].Contains("--name=") => named,
            _ => listings.Count > 1 ? listings.Dequeue() : listings.Peek(),
        };
    }
}
