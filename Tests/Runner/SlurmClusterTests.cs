using System.Diagnostics;

namespace TreeLab.Tests.Runner;

/// <summary>Mishaps on the real Slurm that .ci/slurm.sh starts. They stop its controller, so they never run on another.</summary>
[NonParallelizable]
internal sealed class SlurmClusterTests
{
    // Each run says where it is, and then waits for the test's signal.
    private const string Solver = $"""
        echo "$SLURMD_NODENAME $SLURM_ARRAY_JOB_ID" > "at-$SLURM_ARRAY_TASK_ID-$SLURM_RESTART_COUNT"
        for i in $(seq 600); do [ -e go ] && break; sleep 0.2; done
        {Bench.PrintTree}
        """;

    private Bench bench = null!;

    [SetUp]
    public void Prepare()
    {
        bench = new();
        if (Environment.GetEnvironmentVariable("TREELAB_SLURM_DISPOSABLE") is null)
            Assert.Ignore("Needs the Slurm that .ci/run starts, whose controller a test may restart.");
        bench.WriteScript(Solver);
    }

    [TearDown]
    public void Remove()
    {
        // A test that failed half-way must not leave tasks that hold the nodes.
        if (Environment.GetEnvironmentVariable("TREELAB_SLURM_DISPOSABLE") is not null)
            Shell("scancel --partition=hidden");
        bench.Dispose();
    }

    [Test]
    public void OneJobOutlastsAnInterruptARequeueAndARestartInAHiddenPartition()
    {
        var plan = Plan("partition = \"hidden\"\ntasks = 2\ncpus = 2\noptions = [\"--comment=two words\"]");

        // Nothing is hidden from root, so the queue is read as an ordinary user.
        bench.Scratch.Write(
            "bin/squeue",
            "#!/bin/sh\nexec setpriv --reuid=65534 --regid=65534 --clear-groups /usr/bin/squeue \"$@\"\n"
        );
        Shell("chmod +x bin/squeue");
        const string Variables =
            "PATH=$PWD/bin:$PATH SQUEUE_PARTITION=test SQUEUE_STATES=all SBATCH_JOB_NAME=other SBATCH_WAIT=1";
        using var first = Start(Variables, plan);
        string[][] places = [Place("at-1-"), Place("at-2-")];
        var id = places[0][1];
        Assert.That(places.Select(place => place[0]), Is.EquivalentTo(new[] { "n1", "n2" }));
        Assert.That(
            Shell("sinfo --noheader --partition=test --format=%C"),
            Is.EqualTo("8/0/0/8"),
            "four runs hold eight threads"
        );
        Assert.That(Shell("bin/squeue --noheader"), Is.Empty, "the partition is hidden");
        Assert.That(Shell($"squeue --noheader --jobs={id}_1 --format=%k"), Is.EqualTo("two words"));
        Shell(Invariant($"kill -TERM {first.Id}"));
        Finish(first).Expect(130, $"'scancel {id}' stops it");

        using var second = Start(Variables, plan);
        Shell($"scontrol requeue {id}_1");
        Assert.That(Place("at-1-1")[1], Is.EqualTo(id));
        Shell("scontrol shutdown slurmctld");
        ReadUntil(second, "Asking again");
        Assert.That(Directory.GetDirectories(Path.Combine(bench.Out, "slurm")), Has.Length.EqualTo(2));
        Shell("slurmctld > /dev/null 2>&1; touch go");

        Assert.That(Finish(second).Expect(0).Error, Does.Not.Contain("Submitted"));
        Assert.That(Tool.Runs(bench.Out).Select(row => row["status"]), Is.EqualTo(Enumerable.Repeat("feasible", 4)));
        Assert.That(Shell("squeue --noheader --states=all --partition=hidden --format=%F | sort -u"), Is.EqualTo(id));
    }

    [Test]
    public void ANodeWithAnotherProgramFailsItsTasksInAnArrayThatFitsTheLimit()
    {
        // With this option the tasks get their own PATH, as nodes with another image would.
        bench.Scratch.Write("bin/sh", "#!/bin/sh\n");
        var plan = Plan(
            $"tasks = 9\nthrottle = 2\noptions = [\"--export=ALL,PATH={bench.Scratch.PathOf("bin")}:{Shell("echo $PATH")}\"]"
        );
        using var run = Start("", plan);
        var outcome = Finish(run).Expect(1, "allows 4 tasks, not 9");
        Assert.That(outcome.Error, Does.Contain("Task 1 ended as FAILED").And.Contain("solver 'mine' is another build"));
        Assert.That(File.ReadAllText(Path.Combine(bench.Out, "slurm", "job.sh")), Does.Contain("--array=1-4%2\n"));
    }

    [TestCase("10%jobs", 0, "Submitted")]
    [TestCase("a\\b", 2, "a path with a backslash")]
    public void TheFoldersNameIsNoPatternForTheLogs(string folder, int code, string words)
    {
        Shell("touch go");
        using var run = StartShell(
            "exec dotnet \"$0\" run \"$1\" --out \"$2\" --slurm",
            Tool.Entry.Location,
            Plan("tasks = 1"),
            folder
        );
        Finish(run).Expect(code, words);
        Assert.That(File.Exists(bench.Scratch.PathOf($"{folder}/slurm/task-1.log")), Is.EqualTo(code == 0));
    }

    private static void ReadUntil(Process process, string words)
    {
        while (
            process.StandardError.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2)).Result is var line
            && line?.Contains(words) != true
        )
            Assert.That(line, Is.Not.Null.And.Not.Contains("Submitted"));
    }

    private static Outcome Finish(Process process)
    {
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            process.Kill();
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }

    private string Plan(string table) => bench.Plan("runs = 4", "instances = [\"kite.csv\"]", Bench.Script, "[slurm]", table);

    private Process Start(string variables, string plan) =>
        StartShell($"{variables} exec dotnet \"$0\" run \"$1\" --out out --slurm", Tool.Entry.Location, plan);

    private string Shell(string command)
    {
        using var process = StartShell(command);
        return Finish(process).Expect(0).Output.Trim();
    }

    private Process StartShell(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("bash", ["-c", .. arguments])
            {
                WorkingDirectory = bench.Scratch.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    /// <summary>The node and job that a run has written to that file.</summary>
    private string[] Place(string file)
    {
        var path = bench.Scratch.PathOf(file);
        string[] Words() => File.Exists(path) ? File.ReadAllText(path).Trim().Split(' ') : [];
        Assert.That(Words, Has.Length.EqualTo(2).After(120_000, 100), file);
        return Words();
    }
}
