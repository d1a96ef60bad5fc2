using TreeLab.Core;
using TreeLab.Studies;

namespace TreeLab.Tests.Robust;

[TestFixtureSource(nameof(Names))]
public class RobustContractTests(string name) : SolverContractTests
{
    protected override SolverDefinition Solver => RobustModule.Definition.Solver(name);

    protected override bool IsExact => name is not ("annealing" or "midpoint" or "fast");

    protected override double RequiredHitRate => name == "fast" ? 1 : 0.75;

    protected override int Cases => name == "mip" ? 60 : base.Cases;

    protected override Budget Budget => default;

    private static IEnumerable<string> Names => RobustModule.Definition.Solvers.Select(solver => solver.Name);

    protected override ProblemInstance SmallInstance(RandomSource random) => SmallIntervals.Draw(random);
}
