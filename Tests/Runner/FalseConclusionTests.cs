using TreeLab.Runner;

namespace TreeLab.Tests.Runner;

/// <summary>Simulated experiments, from the runs to the sentence that a user reads.</summary>
public class FalseConclusionTests
{
    [TestCase(2, 8, 1, 1, 0.0, false, TestName = "Ties")]
    [TestCase(2, 7, 6, 2, 0.0, false, TestName = "SeveralKAGraph")]
    [TestCase(3, 12, 2, 2, 0.15, false, TestName = "LostRuns")]
    [TestCase(2, 1, 3, 6, 0.1, false, TestName = "OneGraph")]
    [TestCase(12, 14, 2, 1, 0.05, true, TestName = "ManyVariantsAndAControl")]
    [TestCase(8, 14, 2, 1, 0.05, false, TestName = "ManyVariantsInAllPairs")]
    public void EqualSolversRarelyGetAWinner(int solvers, int graphs, int ks, int runs, double lost, bool hasControl)
    {
        var plan = new MadeUpResults(graphs, [.. Enumerable.Range(0, solvers).Select(i => $"s{i}")])
        {
            Ks = ks,
            Runs = runs,
            Control = hasControl ? "s0" : null,
            Reference = new(1, IsOptimal: false),
        };
        var random = new Random(1);
        double Winners(int experiments, int handicap) =>
            Enumerable.Range(0, experiments).Average(_ => NamesAWinner(plan, random, lost, handicap) ? 1 : 0);

        // Few solvers come closest to 5%, so they need the smallest sampling error: 0.3 points.
        var share = Winners(solvers <= 3 ? 5000 : 1000, handicap: 0);

        TestContext.Out.WriteLine($"False conclusions: {share:P1}");
        Assert.That(share, Is.LessThanOrEqualTo(0.05));
        Assert.That(Winners(10, handicap: 30), Is.GreaterThan(0.1), "A test that never finds anything would pass too.");
    }

    // Each solver is lucky or unlucky on a whole graph, for all its k and runs: that is what makes them dependent.
    private static bool NamesAWinner(MadeUpResults plan, Random random, double lost, int handicap)
    {
        int[] luck =
        [
            .. Enumerable.Range(0, plan.Solvers.Length * plan.Graphs).Select(_ => plan.Graphs > 1 ? random.Next(3) : 0),
        ];
        var board = new Scoreboard(
            plan.Results(
                (solver, graph, _, _) =>
                    solver > 0 && random.NextDouble() < handicap / 50.0 * Math.Sign(lost) ? MadeUpResults.Failed
                    : random.NextDouble() < lost ? (random.Next(2) == 0 ? MadeUpResults.Failed : MadeUpResults.Late)
                    : 10 + luck[(solver * plan.Graphs) + graph] + (random.Next(4) / 3) + (solver * handicap)
            )
        );
        return new Conclusion(new(board.Ranks, board.UnitNoun), "better than").Sentences()[0].Contains("better than");
    }
}
