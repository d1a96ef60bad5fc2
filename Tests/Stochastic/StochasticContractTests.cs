using TreeLab.Core;
using TreeLab.Stochastic;
using TreeLab.Studies;

namespace TreeLab.Tests.Stochastic;

[TestFixture("sweep", "budget")]
[TestFixture("sweep", "confidence")]
[TestFixture("exact", "budget")]
[TestFixture("exact", "confidence")]
[TestFixture("exact", "too small a budget")]
public class StochasticContractTests(string name, string question) : SolverContractTests
{
    protected override SolverDefinition Solver => StochasticModule.Definition.Solver(name);

    protected override bool IsExact => true;

    protected override int Cases => 400;

    protected override ProblemInstance SmallInstance(RandomSource random) =>
        question switch
        {
            "budget" => SmallNormals.WithSlack(SmallNormals.Draw(random), random.Next(12)),
            "confidence" => StochasticInstance.From(
                SmallNormals.Draw(random),
                new() { Confidence = 0.5 + (0.0999 * random.Next(6)) }
            ),
            _ => SmallNormals.WithSlack(SmallNormals.Draw(random), -0.5 - random.Next(12)),
        };
}
