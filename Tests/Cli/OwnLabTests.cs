using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using MinBranch;
using TreeLab.Core;
using TreeLab.MinLeaf;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Cli;

/// <summary>A lab with a user's own problem, for which examples/min-branch stands.</summary>
internal sealed class OwnLabTests
{
    private static readonly Laboratory Own = Lab.Standard.With(new BranchModule());

    [TestCase("TreeLab.Core")]
    [TestCase("TreeLab.Datasets")]
    [TestCase("TreeLab.Reports")]
    [TestCase("TreeLab.Runner")]
    public void OurStudiesAndCommandsHaveNoDoorThatUsersLack(string library) =>
        Assert.That(
            Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>().Select(grant => grant.AssemblyName),
            Has.None.AnyOf("TreeLab.Studies", "TreeLab.Commands", "treelab")
        );

    [Test]
    public void AProblemIsPlannedTunedVerifiedAndChecked()
    {
        using var folder = new ScratchFolder();
        const string Head = """
            problem = "min-branch"
            iterations = 5
            instances = [{ family = "type1", vertices = 30, count = 3 }]

            """;
        var (results, graph, tree) = (folder.PathOf("results"), folder.PathOf("graph.csv"), folder.PathOf("tree.csv"));
        Tool.Run(Own, "run", folder.Write("plan.toml", Head + "solvers = [\"exchange\", \"few-leaves\"]"), "--out", results)
            .Expect(0);
        Assert.That(Tool.Run(Own, "verify", results, "--replay").Expect(0).Output, Does.Contain("6 runs replayed, 0 faults"));
        Tool.Run("verify", results).Expect(2, "the program that made them");

        var tuning = folder.Write(
            "tune.toml",
            Head + "[tune]\nbudget = 40\n[[solvers]]\nname = \"exchange\"\nuphill = { min = 0, max = 1 }"
        );
        Assert.That(
            Tool.Run(Own, "tune", tuning, "--out", folder.PathOf("tuned"), "--json").Expect(0).Output,
            Does.Contain("uphill")
        );

        Tool.Run(Own, "generate", "type1", "--out", graph).Expect(0);
        var solved = Tool.Run(Own, "solve", "min-branch", graph, "--iterations", "5", "--json", "--out", tree).Expect(0).Json;
        var judged = Tool.Run(Own, "check", "min-branch", graph, tree, "--json").Expect(0).Json;
        Assert.That(judged.GetProperty("objective").GetDouble(), Is.EqualTo(solved.GetProperty("objective").GetDouble()));
    }

    [TestCase("exchange", 0.95)]
    [TestCase("few-leaves", 0.75)]
    public void TheExamplesSolversKeepTheContract(string solver, double hitRate) =>
        Assert.DoesNotThrow((Own.Contract("min-branch", solver) with { RequiredHitRate = hitRate }).CheckAll);

    [TestCase("proof", "but a tree of value")]
    [TestCase("chance", "different trees")]
    [TestCase("no time", "no tree yet")]
    [TestCase("report", "to context.Improved")]
    [TestCase("weak", "RequiredHitRate")]
    public void TheContractFindsAFault(string fault, string message)
    {
        var calls = 0;
        var lab = With(
            (instance, context) =>
            {
                if (fault == "no time" && context.TimeIsUp)
                    throw new InvalidOperationException("no tree yet");
                if (fault == "report")
                    context.Improved(1);
                var trees = SmallGraphs.Trees(instance.Graph, instance.TreeEdgeCount);
                return new(fault == "chance" && calls++ % 2 == 0 ? trees.Last() : trees.First()) { IsOptimal = fault == "proof" };
            }
        );
        Assert.That(
            (lab.Contract("min-leaf", "mine") with { RequiredHitRate = 1 }).CheckAll,
            Throws.InstanceOf<InvalidSolutionException>().With.Message.Contains(message)
        );
    }

    [Test]
    public void AWrongSolverOrRegistrationIsNamed()
    {
        using var folder = new ScratchFolder();
        var graph = folder.Write("graph.csv", "u,v\na,b\n");
        Tool.Run(With((_, _) => new([])), "solve", "min-leaf", graph, "--solver", "mine").Expect(1, "the solver is wrong");
        Tool.Run(Own.With("min-leaf", BranchSearch.Definition), "solve", "min-leaf", graph, "--solver", "exchange")
            .Expect(2, "for its own problem");
        Assert.That(
            () => Own.With(new BranchModule()),
            Throws.InstanceOf<InputException>().With.Message.Contains("Two problems")
        );
        Assert.That(() => Own.With("min-leaf", ScatterSearch.Definition), Throws.InstanceOf<InputException>());
        Assert.That(Lab.Standard.Problems, Has.Count.EqualTo(Own.Problems.Count - 1));
    }

    [Test]
    public void AFalseReportIsWarnedOfOnThePage()
    {
        using var folder = new ScratchFolder();
        folder.Write("graph.csv", "u,v\na,b\n");
        var lab = With(
            (_, context) =>
            {
                context.Improved(1);
                return new([0]);
            }
        );
        var plan = folder.Write("plan.toml", "problem = \"min-leaf\"\ninstances = [\"graph.csv\"]\nsolvers = [\"mine\"]");
        Tool.Run(lab, "run", plan, "--out", folder.PathOf("out")).Expect(0, "A warning in 1 run");
        Assert.That(File.ReadAllText(folder.PathOf("out/index.html")), Does.Contain("reported the value 1"));
    }

    [Test]
    public void TheContractSkipsWhatAConstraintForbids()
    {
        var solver = SolverDefinition.Of("paths", () => new FirstPath());
        var contract = new SolverContract(solver, random => new PathInstance(SmallGraphs.With(random).Graph))
        {
            Cases = 30,
            RequiredHitRate = 1,
        };
        Assert.DoesNotThrow(contract.CheckAll);
    }

    [Test]
    public void AnExceptionIsPlacedInTheUsersCode()
    {
        var fault = Assert.Throws<NullReferenceException>(() => new BranchSearch(new()).Solve(null!, new(1)));
        Assert.That(
            (UsersCode.Threw(fault!), UsersCode.Threw(Assert.Catch(() => Lab.Problem("none"))!)),
            Is.EqualTo((true, false))
        );
        Assert.That(UsersCode.Describe(fault!), Does.Contain("in BranchSearch.Solve"));
    }

    [Test]
    public void CheckSaysThatAFileHoldsSeveralTrees()
    {
        using var folder = new ScratchFolder();
        var outcome = Tool.Run(
            "check",
            "min-leaf",
            folder.Write("g.csv", "u,v\na,b\nb,c\na,c\n"),
            folder.Write("t.txt", "a b\nb c\n\na c\nb c\n\n")
        );
        Assert.That(outcome.Expect(1).Output, Does.Contain("holds 2 trees"));
    }

    [TestCase("runtime")]
    [TestCase("any")]
    public void AProfileHoldsTheSolverAlone(string sampler)
    {
        using var folder = new ScratchFolder();
        var output = Shell.Run(
            $"$TOOL generate type1 --out g.csv >&2; TREELAB_SAMPLER={sampler} $TOOL profile min-leaf g.csv --out=p.json --solver scatter --json",
            folder
        );
        Assert.That(JsonSerializer.Deserialize<JsonElement>(output).GetProperty("solver").GetString(), Is.EqualTo("scatter"));
        Assert.That(File.ReadAllText(folder.PathOf("p.json")), Does.Contain("ScatterSearch").And.Not.Contain("GraphReader"));
    }

    private static Laboratory With(Func<MinLeafInstance, SolveContext, Solution> solve) =>
        Lab.Standard.With("min-leaf", SolverDefinition.Of("mine", () => new Solver(solve)));

    private sealed class PathInstance(Graph graph) : ProblemInstance(graph)
    {
        public bool IsPath(ReadOnlySpan<int> tree) => MinLeafInstance.Degrees(Graph, tree).Max() <= 2;

        protected override double Evaluate(ReadOnlySpan<int> tree) =>
            IsPath(tree) ? 0 : throw new InvalidSolutionException("It branches.");
    }

    private sealed class FirstPath : ISolver<PathInstance>
    {
        public Solution Solve(PathInstance instance, SolveContext context) =>
            new(SmallGraphs.Trees(instance.Graph, instance.TreeEdgeCount).First(tree => instance.IsPath(tree)));
    }

    private sealed class Solver(Func<MinLeafInstance, SolveContext, Solution> solve) : ISolver<MinLeafInstance>
    {
        public Solution Solve(MinLeafInstance instance, SolveContext context) => solve(instance, context);
    }
}
