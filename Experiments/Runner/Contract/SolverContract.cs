using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// What every solver must do, tried on seeded instances that are small enough to enumerate. Each test throws an
/// <see cref="InvalidSolutionException"/> that shows the case, so any test framework can call it, or none.
/// </summary>
/// <param name="Solver">The solver.</param>
/// <param name="SmallInstance">Draws an instance, best with ties, zeros and parallel edges; see <see cref="SmallGraphs"/>.</param>
public sealed record SolverContract(SolverDefinition Solver, Func<RandomSource, ProblemInstance> SmallInstance)
{
    private const int ShortCases = 25;
    private const ulong MostDrawsPerCase = 20;

    /// <summary>The solver's parameters.</summary>
    public Settings Settings { get; init; } = Settings.None;

    /// <summary>True for a solver that must prove each instance.</summary>
    public bool IsExact { get; init; }

    /// <summary>The share of the instances on which a heuristic must find the optimum.</summary>
    public double RequiredHitRate { get; init; } = 0.75;

    /// <summary>The number of instances that are held against enumeration.</summary>
    public int Cases { get; init; } = 150;

    /// <summary>The limit of a run: by default 1,000 iterations, or none if it is exact. Avoid time limits, which vary.</summary>
    public Budget? Budget { get; init; }

    private Budget Whole => Budget ?? (IsExact ? default : new Budget(Iterations: 1000));

    /// <summary>All four tests.</summary>
    public void CheckAll()
    {
        KeepsToAnIterationLimit();
        StaysHonestWhenStoppedEarly();
        RepeatsItselfGivenTheSeed();
        AgreesWithEnumeration();
    }

    /// <summary>Every tree, bound and proof is right, and the optimum is found often enough.</summary>
    public void AgreesWithEnumeration()
    {
        var hits = 0;
        ForEach(Cases, (instance, seed, optimum) =>
        {
            var result = RunHonestly(instance, seed, optimum, Whole);
            Require(result.IsOptimal || !IsExact, "It did not prove its tree optimal.");
            hits += Objectives.AreEqual(result.Objective, optimum) ? 1 : 0;
        });
        Require(
            hits >= RequiredHitRate * Cases,
            Invariant($"{Solver.Name} found the optimum in {hits} of {Cases} cases, and RequiredHitRate is {RequiredHitRate}.")
        );
    }

    /// <summary>Two runs with one seed give one tree.</summary>
    public void RepeatsItselfGivenTheSeed() =>
        ForEach(ShortCases, (instance, seed, optimum) =>
            Require(
                Run(instance, seed, Whole).Solution.Edges.SequenceEqual(Run(instance, seed, Whole).Solution.Edges),
                "Two runs gave different trees. Take all randomness from context.Random, and keep no state between runs."
            )
        );

    /// <summary>With no time at all, or very little, it still gives a tree and claims nothing wrong.</summary>
    public void StaysHonestWhenStoppedEarly()
    {
        foreach (var seconds in (double[])[0, 0.003, 0.02])
            ForEach(ShortCases, (instance, seed, optimum) =>
                RunHonestly(instance, seed, optimum, new Budget(seconds), new SteppingClock())
            );
    }

    /// <summary>The same with a single iteration.</summary>
    public void KeepsToAnIterationLimit() =>
        ForEach(ShortCases, (instance, seed, optimum) => RunHonestly(instance, seed, optimum, new Budget(Iterations: 1)));

    private static void Require(bool holds, string fault)
    {
        if (!holds)
            throw new InvalidSolutionException(fault);
    }

    private void ForEach(int cases, Action<ProblemInstance, ulong, double> test)
    {
        for (var (seed, done) = (0UL, 0); done < cases; seed++)
        {
            var instance = SmallInstance(new RandomSource(seed));
            var optimum = SmallGraphs.Optimum(instance);
            Require(
                seed < MostDrawsPerCase * (ulong)cases,
                "Too few of the small instances have a tree that the checker accepts."
            );
            if (double.IsNaN(optimum))
                continue;
            done++;
            try
            {
                test(instance, seed, optimum);
            }
            catch (Exception error)
            {
                var graph = instance.Graph;
                var edges = Enumerable
                    .Range(0, graph.EdgeCount)
                    .Select(edge => Invariant($"{graph.Tails[edge]}-{graph.Heads[edge]}"));
                throw new InvalidSolutionException(
                    Invariant($"{Solver.Name} fails with the seed {seed} on SmallInstance(new RandomSource({seed})), ")
                        + $"whose edges are {string.Join(' ', edges)}. {UsersCode.Describe(error)}",
                    error
                );
            }
        }
    }

    private CheckedSolution RunHonestly(
        ProblemInstance instance,
        ulong seed,
        double optimum,
        Budget budget,
        TimeProvider? clock = null
    )
    {
        var result = Run(instance, seed, budget, clock);
        Require(result.Overreport is null, result.Overreport ?? "");
        Require(
            !instance.Sense.IsBetter(result.Objective, optimum),
            "Its tree beats all trees, so the problem's checker does not repeat."
        );
        Require(
            result.Bound is not { } bound || !instance.Sense.IsBetter(optimum, bound),
            Invariant(
                $"It claims {(result.IsOptimal ? "the optimum" : "the bound")} {result.Bound}, but a tree of value {optimum} exists."
            )
        );
        return result;
    }

    private CheckedSolution Run(ProblemInstance instance, ulong seed, Budget budget, TimeProvider? clock = null) =>
        CheckedSolution.Run(instance, Solver.Configure(Settings), seed, budget, clock);
}
