using TreeLab.Core;
using TreeLab.Studies;

namespace TreeLab.Tests.KTree;

[TestFixtureSource(nameof(Names))]
public class KTreeContract(string name) : SolverContractTests
{
    private static IEnumerable<string> Names => KTreeModule.KTree.Solvers.Select(solver => solver.Name);

    protected override SolverDefinition Solver => KTreeModule.KTree.Solver(name);

    protected override bool IsExact => name is "exact" or "branch-and-bound";

    protected override double RequiredHitRate => name == "fast" ? 1 : 0.9;

    protected override Budget Budget => IsExact ? default : new Budget(Iterations: name == "ant-system" ? 100 : 30);

    [Test]
    public void TakesWeightsOfAnySize([Values(1e-200, 1e-9, 1 / 3.0, 1e90)] double unit, [Values(0, 1e9)] double offset)
    {
        for (var seed = 0UL; seed < 15; seed++)
        {
            var instance = KTreeCases.Small(new RandomSource(seed), weight => (weight + offset) * unit);
            var result = Solver.Solve(instance, seed, Budget.IsUnlimited ? new Budget(Iterations: 1_000_000) : Budget);
            var optimum = SmallGraphs.Optimum(instance) / unit;
            Assert.That(result.IsOptimal || !IsExact, $"no proof, seed {seed}");
            Assert.That((result.Bound ?? double.NegativeInfinity) / unit, Is.LessThanOrEqualTo(optimum + 1e-4), $"seed {seed}");
        }
    }

    [Test]
    public void StopsByItsOwnRule() =>
        Assert.That(
            CheckedSolution.Run(KTreeCases.Grid(4, 6), Solver.Configure(Settings.None), 1, default).Solution.Edges,
            Has.Length.EqualTo(6)
        );

    [Test]
    public void GivesATreeWhereverTheClockStopsIt()
    {
        var instance = KTreeCases.Random(60, 500, 25);
        for (var ticks = 0; ticks < 400; ticks += 1 + (ticks / 5))
        {
            var result = CheckedSolution.Run(
                instance,
                Solver.Configure(Settings.None),
                1,
                new Budget(ticks / 1000.0),
                new SteppingClock()
            );
            Assert.That(result.Seconds, Is.LessThan((ticks + 40) / 1000.0));
        }
    }

    protected override ProblemInstance SmallInstance(RandomSource random) => KTreeCases.Small(random);
}
