using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

/// <summary>What an interrupt leaves behind, phase by phase. Work that must be abandoned never ends by itself here.</summary>
internal sealed class InterruptTests
{
    private const string Kite = "instances = [\"kite.csv\"]";

    [Test]
    public void ASolverThatIgnoresTheTokenHoldsUpNothing([Values] bool inWarmUp)
    {
        using var bench = new Bench();
        using var interrupt = new CancellationTokenSource();
        var released = new TaskCompletionSource();
        var deaf = SolverDefinition.Of("deaf", () => new DelegateSolver(context =>
            {
                if (context.Budget.IsUnlimited != inWarmUp)
                    Hang(interrupt, released);
                return [0, 1, 3, 4];
            }));
        var plan = Lab.ReadPlan(bench.Plan(Kite, Bench.Scatter)) with { Solvers = [new(deaf)] };

        Interrupted(() => Experiment.Run(plan, bench.Out, 1, TextWriter.Null, interrupt.Token), released);
        using var store = ResultStore.OpenToWrite(bench.Out);
        Assert.That(store.Runs(withTrees: false), Is.Empty);
    }

    // A graph is drawn to be keyed, to be stored, for the warm-up and for its runs.
    [Test]
    public void NorDoesAGraphThatIsBeingDrawn([Range(1, 4)] int drawing)
    {
        using var bench = new Bench();
        using var interrupt = new CancellationTokenSource();
        var released = new TaskCompletionSource();
        var plan = Lab.ReadPlan(bench.Plan(Kite, Bench.Scatter));
        GraphData Draw()
        {
            if (--drawing == 0)
                Hang(interrupt, released);
            return plan.Instances[0].Data;
        }

        var slow = plan with { Instances = [new("kite", Draw)] };
        Interrupted(() => Experiment.Run(slow, bench.Out, 1, TextWriter.Null, interrupt.Token), released);
        Assert.That(bench.Execute(bench.Plan(Kite, Bench.Scatter)), Has.Count.EqualTo(1));
    }

    // Without a limit, SCIP does not finish this graph.
    [Test]
    public void ScipGivesWayWithATree([Values(0, 500)] int milliseconds)
    {
        var robust = Lab.Problem("robust");
        var instance = robust.CreateInstance(Lab.Family("interval-complete").Generate(Settings.Of(("vertices", 50)), 1));
        using var interrupt = new CancellationTokenSource(milliseconds);
        var mip = robust.Solver("mip").Configure(Settings.None);
        var run = Task.Run(() => CheckedSolution.Run(instance, mip, 1, default, cancellation: interrupt.Token));

        Assert.That(run.Wait(TimeSpan.FromSeconds(30)) && !run.Result.IsOptimal);
    }

    // A run's processor time is that of its thread, and SCIP works on another.
    [Test]
    public void WorkOnAnotherThreadCountsAsProcessorTime()
    {
        using var interrupt = new CancellationTokenSource();
        var before = ThreadClock.Seconds();
        Interruptible.Run(
            () =>
            {
                while (ThreadClock.Seconds() < 0.05)
                    continue;
            },
            interrupt.Token
        );
        Assert.That(ThreadClock.Seconds() - before, Is.AtLeast(0.05));
    }

    [Test]
    public void AnExportThatStopsHalfwayLeavesNoFile()
    {
        using var bench = new Bench();
        bench.Execute(bench.Plan(Bench.Generated, Bench.Scatter));
        var before = Directory.GetFileSystemEntries(bench.Scratch.Root);
        using (var writer = ResultStore.OpenToWrite(bench.Out))
            writer.Database.Execute("DELETE FROM graphs WHERE rowid = 5");

        Tool.Run("export", bench.Out, "--out", bench.Scratch.PathOf("new/files")).Expect(2, "missing from the store");
        Assert.That(Directory.GetFileSystemEntries(bench.Scratch.Root), Is.EquivalentTo(before));
    }

    // The signal reaches the guard and not the runner: the moment before the runner's own handler has run, made to last.
    [Test]
    [Platform("Linux")]
    public void AProgramThatAnswersASignalWithItsBestTreeHasNotFinished()
    {
        using var bench = new Bench();
        bench.WriteScript(
            "guard=$(grep -lsa \"treelab-guar[d].TREELAB_RUN=$TREELAB_RUN\" /proc/[0-9]*/cmdline | cut -d/ -f3)\n"
                + $"kill -TERM \"$guard\"\n{Bench.PrintTree}"
        );
        var run = bench.Execute(bench.Plan(Kite, Bench.Script)).Single();
        Assert.That((run.Status, run.Message), Is.EqualTo((RunStatus.Failed, "The program was interrupted by a signal.")));
    }

    // A signal goes to the tool alone, or as from a terminal to its whole group, and twice.
    [TestCase("kill -TERM $!", Bench.Script)]
    [TestCase("kill -INT -- -$!; kill -INT $!", Bench.Script)]
    [TestCase(
        "kill -TERM $!",
        "[[solvers]]\ncommand = [\"./mine\"]\nbuild = [\"sh\", \"solver.sh\"]\ndepends_on = [\"solver.sh\"]"
    )]
    [Platform("Linux")]
    public void AProgramOrItsBuildLeavesNoRunFileOrProcess(string signal, string solver)
    {
        using var bench = new Bench();
        bench.WriteScript(
            $$"""
            [ "$1" ] || mktemp > compiling
            finish() { [ "$1" ] || rm "$(cat compiling)"; [ "$1" ] && {{Bench.PrintTree}}; exit 0; }
            trap 'finish "$1"' INT TERM
            sleep 60 &
            echo $! > started
            wait
            """
        );
        bench.Plan(Kite, solver.Replace("{instance}", "{csv}"));
        var left = Shell.Run(
            "set -m; mkdir tmp; mkfifo started; TMPDIR=$PWD/tmp $TOOL run plan.toml --out out & "
                + $"read -r child < started; {signal}; wait $!; echo $?; ls -A tmp; ls out; "
                + "for _ in $(seq 50); do grep -qs sleep /proc/$child/cmdline && sleep 0.1; done; cat /proc/$child/cmdline",
            bench.Scratch
        );

        Assert.That(left, Is.EqualTo("130\nresults.db"));
        using var store = ResultStore.OpenToRead(bench.Out);
        Assert.That(store.Runs(withTrees: false), Is.Empty);
    }

    [Test]
    public void AReportLeavesTheStoreAsItIs()
    {
        using var bench = new Bench();
        bench.Execute(bench.Plan(Kite, Bench.Scatter));
        var path = Path.Combine(bench.Out, ResultStore.FileName);
        var before = File.ReadAllBytes(path);
        Tool.Run("report", bench.Out).Expect(0);
        Assert.That(File.ReadAllBytes(path), Is.EqualTo(before));
    }

    private static void Hang(CancellationTokenSource interrupt, TaskCompletionSource released)
    {
        interrupt.Cancel();
        if (!released.Task.Wait(TimeSpan.FromSeconds(30)))
            released.SetResult();
    }

    private static void Interrupted(Action call, TaskCompletionSource released)
    {
        Assert.That(call, Throws.InstanceOf<OperationCanceledException>());
        Assert.That(released.TrySetResult(), "the call waited for the work");
    }
}
