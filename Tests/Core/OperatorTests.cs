using TreeLab.Core;
using TreeLab.KTree;
using TreeLab.MinLeaf;
using TreeLab.Robust;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Core;

/// <summary>The papers' solvers with a user's operators.</summary>
internal sealed class OperatorTests
{
    private static readonly ProblemInstance Leaves = Generated("min-leaf", "type1"),
        Regret = Generated("robust", "interval-complete"),
        Weights = Generated("k-tree", "grid", ("edges", 30));

    private static IEnumerable<TestCaseData> Variants =>
        [
            Case(
                "scatter construction",
                Leaves,
                Scatter(given => new(given) { Construction = (instance, context) => RandomTree(instance, context) })
            ),
            Case(
                "scatter improvement",
                Leaves,
                Scatter(given => new(given) { Improvement = (tree, _) => tree.JoinSiblingLeaves() })
            ),
            Case(
                "scatter load",
                Leaves,
                Scatter(given =>
                    new(given)
                    {
                        Improvement = (tree, context) => tree.Load(RandomTree(MinLeafInstance.From(new(tree.Graph)), context)),
                    }
                )
            ),
            Case("annealing construction", Regret, Annealing(given => new(given) { Construction = RandomTree })),
            Case(
                "annealing move",
                Regret,
                Annealing(given =>
                    new(given) { Move = (state, random) => new(state.Chosen.Length - 1 - random.Next(state.Chosen.Length)) }
                )
            ),
            Case("annealing acceptance", Regret, Annealing(given => new(given) { Acceptance = (_, _, _) => true })),
            Case(
                "ant construction",
                Weights,
                Ants(given => new(given) { Construction = (instance, pheromone, _) => AlongPheromone(instance, pheromone) })
            ),
            Case(
                "ant improvement",
                Weights,
                Ants(given =>
                    new(given)
                    {
                        Improvement = (instance, _, context) => Subtrees.Lightest(instance, RandomTree(instance, context))!,
                    }
                )
            ),
        ];

    private static IEnumerable<TestCaseData> Faults =>
        [
            Case("but needs", Leaves, Scatter(given => new(given) { Construction = (_, _) => [0] })),
            Case("do not connect", Regret, Annealing(given => new(given) { Construction = (_, _) => [] })),
            Case("does not have", Regret, Annealing(given => new(given) { Construction = (_, _) => [-1] })),
            Case("two different ones", Regret, Annealing(given => new(given) { Move = (_, _) => new(1, 1) })),
            Case(
                "keeps proposing",
                Regret,
                Annealing(given => new(given) { Construction = RandomTree, Move = (state, _) => Disconnecting(state) })
            ),
            Case("Construction gave a wrong tree", Weights, Ants(given => new(given) { Construction = (_, _, _) => [] })),
            Case("repeats an edge", Weights, Ants(given => new(given) { Improvement = (_, tree, _) => new int[tree.Length] })),
        ];

    [TestCaseSource(nameof(Variants))]
    public void AnOperatorChangesTheSearchAndKeepsTheContract(string name, ProblemInstance instance, SolverDefinition variant)
    {
        var problem = Lab.Problems.Single(known => known.Solvers[0].InstanceType == instance.GetType());
        var paper = problem.Solvers.Single(solver => solver.Type == variant.Type);
        IEnumerable<int> Trees(SolverDefinition solver) =>
            [.. new ulong[] { 1, 2, 3 }.SelectMany(seed => solver.Solve(instance, seed, Short(instance)).Solution.Edges)];
        Assert.That(Trees(variant), Is.Not.EqualTo(Trees(paper)), name);
        var contract = Lab.Standard.With(problem.Name, variant).Contract(problem.Name, variant.Name);
        Assert.DoesNotThrow((contract with { Cases = 40, RequiredHitRate = 0, Budget = new(Iterations: 3) }).CheckAll);
    }

    [TestCaseSource(nameof(Faults))]
    public void AWrongOperatorIsNamed(string cause, ProblemInstance instance, SolverDefinition variant) =>
        Assert.That(() => variant.Solve(instance), Throws.InstanceOf<InvalidSolutionException>().With.Message.Contains(cause));

    [Test]
    public void ThePapersOperatorsGiveThePapersTreesFromOutside()
    {
        var ants = Ants(given =>
            new(given) { Improvement = (instance, tree, context) => AntSystem.FourStages(instance, tree, given, context) }
        );
        Assert.That(ants.Solve(Weights).Solution.Edges, Is.EqualTo(AntSystem.Definition.Solve(Weights).Solution.Edges));
    }

    [Test]
    public void AVariantsBuildCoversTheCodeThatMadeIt()
    {
        var variant = Annealing(given => new(given));
        Assert.That(SolverBuild.Assemblies(variant), Does.Contain(typeof(OperatorTests).Assembly));
        Assert.That(SolverBuild.Of(variant), Is.Not.EqualTo(SolverBuild.Of(SimulatedAnnealing.Definition)));
    }

    [Test]
    public void DerivedParametersComeBesideThePapers()
    {
        var variant = SolverDefinition.Of("mine", (WithLevel given) => new SimulatedAnnealing(given));
        Assert.That(
            variant.Parameters.All.Select(p => p.Key),
            Is.EqualTo(SimulatedAnnealing.Definition.Parameters.All.Select(p => p.Key).Prepend("level"))
        );
    }

    private static Budget Short(ProblemInstance instance) => instance is MinLeafInstance ? new(Iterations: 1) : default;

    private static TestCaseData Case(string text, ProblemInstance instance, SolverDefinition variant) =>
        new TestCaseData(text, instance, variant).SetArgDisplayNames(text);

    private static ProblemInstance Generated(string problem, string family, params (string, object)[] options) =>
        Lab.Problem(problem).CreateInstance(Lab.Family(family).Generate(Settings.None, 1), Settings.Of(options));

    private static SolverDefinition Scatter(Func<ScatterParameters, ScatterSearch> create) =>
        SolverDefinition.Of<MinLeafInstance, ScatterParameters>("mine", create);

    private static SolverDefinition Annealing(Func<AnnealingParameters, SimulatedAnnealing> create) =>
        SolverDefinition.Of<RobustInstance, AnnealingParameters>("mine", create);

    private static SolverDefinition Ants(Func<AntSystemParameters, AntSystem> create) =>
        SolverDefinition.Of<KTreeInstance, AntSystemParameters>("mine", create);

    private static int[] RandomTree(ProblemInstance instance, SolveContext context) =>
        Kruskal.MinimumForest(
            instance.Graph,
            [.. Enumerable.Range(0, instance.Graph.EdgeCount).Select(_ => context.Random.NextDouble())]
        );

    private static int[] AlongPheromone(KTreeInstance instance, double[] pheromone) =>
        Subtrees.Lightest(instance, Kruskal.MinimumForest(instance.Graph, Array.ConvertAll(pheromone, amount => -amount)))!;

    private static Flip Disconnecting(ConnectedSubgraph state) =>
        Enumerable
            .Range(0, state.Chosen.Length)
            .Select(edge => new Flip(edge))
            .First(flip => double.IsInfinity(state.Delta(flip)));

    private sealed record WithLevel : AnnealingParameters
    {
        public int Level { get; init; }
    }
}
