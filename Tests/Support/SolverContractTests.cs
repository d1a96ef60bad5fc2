using TreeLab.Core;
using TreeLab.Runner;

namespace TreeLab.Tests;

/// <summary>The <see cref="SolverContract"/> as tests. Each problem has one subclass, with a fixture per registered solver.</summary>
public abstract class SolverContractTests
{
    protected abstract SolverDefinition Solver { get; }

    /// <summary>True for a solver that must prove each small instance.</summary>
    protected abstract bool IsExact { get; }

    /// <summary>The share of small instances on which a heuristic must find the optimum.</summary>
    protected virtual double RequiredHitRate => 0.9;

    protected virtual int Cases => 150;

    /// <summary>No time limit, so that results repeat.</summary>
    protected virtual Budget Budget => IsExact ? default : new Budget(Iterations: 200);

    private SolverContract Contract =>
        new(Solver, SmallInstance)
        {
            IsExact = IsExact,
            RequiredHitRate = IsExact ? 1 : RequiredHitRate,
            Cases = Cases,
            Budget = Budget,
        };

    [Test]
    public void AgreesWithEnumeration() => Assert.DoesNotThrow(Contract.AgreesWithEnumeration);

    [Test]
    public void RepeatsItselfGivenTheSeed() => Assert.DoesNotThrow(Contract.RepeatsItselfGivenTheSeed);

    [Test]
    public void StaysHonestWhenStoppedEarly() => Assert.DoesNotThrow(Contract.StaysHonestWhenStoppedEarly);

    [Test]
    public void KeepsToAnIterationLimit() => Assert.DoesNotThrow(Contract.KeepsToAnIterationLimit);

    /// <summary>An instance with ties, zeros and parallel edges; see <see cref="SmallGraphs"/>.</summary>
    protected abstract ProblemInstance SmallInstance(RandomSource random);
}
