using TreeLab.Core;
using TreeLab.Studies;

namespace TreeLab.Tests.Core;

/// <summary>A solver reports a tree when it first has it, not at the end of a phase.</summary>
public class FirstTreeTests
{
    // The clock steps at each look, so it counts the solver's progress. Before its first tree, a solver looks a few times at
    // most.
    [TestCase("min-leaf", "scatter")]
    [TestCase("min-leaf", "memetic")]
    [TestCase("k-tree", "tabu")]
    [TestCase("k-tree", "aco")]
    [TestCase("k-tree", "evolution")]
    [TestCase("k-tree", "kcp")]
    [TestCase("k-tree", "fast")]
    [TestCase("k-tree", "branch-and-bound")]
    [TestCase("robust", "branch-and-bound")]
    [TestCase("robust", "benders")]
    [TestCase("robust", "mip")]
    [TestCase("stochastic", "sweep")]
    [TestCase("stochastic", "exact")]
    public void TheFirstTreeComesBeforeTheSearch(string problem, string solver)
    {
        var context = Run(problem, solver, new Budget(1000, 3));
        Assert.That(context.Trace[0].Seconds, Is.LessThan(0.008));
    }

    [Test]
    public void TheAntSystemReportsTreesWhileItConstructs() =>
        Assert.That(Run("k-tree", "ant-system", default).Trace.Count(point => point.Iteration == 50), Is.GreaterThan(1));

    [Test]
    public void TheThreadsOfARunShareItsTrace()
    {
        var context = new SolveContext(1);
        context.Rival(1, default).Improved(7);
        Assert.That(context.Trace.Select(point => point.Objective), Is.EqualTo(new[] { 7 }));
    }

    private static SolveContext Run(string problem, string solver, Budget budget)
    {
        var (family, size, options) = problem switch
        {
            "min-leaf" => ("mesh", Settings.Parse("vertices=300"), Settings.None),
            "k-tree" => ("grid", Settings.Parse("width=20", "height=20"), Settings.Parse("edges=8")),
            "robust" => ("interval-complete", Settings.Parse("vertices=7"), Settings.None),
            _ => ("normal", Settings.Parse("vertices=30"), Settings.Parse("confidence=0.9")),
        };
        var instance = Lab.Problem(problem).CreateInstance(Lab.Family(family).Generate(size, 1), options);
        var context = new SolveContext(1, budget, instance.Sense, new SteppingClock());
        Lab.Problem(problem).Solver(solver).Configure(Settings.None)(instance, context);
        return context;
    }
}
