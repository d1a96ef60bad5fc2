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
    [TestCase("weak", "RequiredHitRate")]
    public void TheContractFindsAFault(string fault, string message)
    {
        var calls = 0;
        var lab = With(
            (instance, context) =>
            {
                if (fault == "no time" && context.TimeIsUp)
                    throw new InvalidOperationException("no tree yet");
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

    private sealed class Solver(Func<MinLeafInstance, SolveContext, Solution> solve) : ISolver<MinLeafInstance>
    {
        public Solution Solve(MinLeafInstance instance, SolveContext context) => solve(instance, context);
    }
}
