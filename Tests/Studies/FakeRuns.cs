using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Tests.Studies;

/// <summary>Feeds a study's claims, measures and rules with results that a test makes up.</summary>
internal static class FakeRuns
{
    public static StoredRun Result(
        this PlannedRun run,
        double objective,
        double seconds = 1,
        params (string, double)[] metrics
    ) =>
        new(run.Key, run.Solver.Name == "exact" ? RunStatus.Optimal : RunStatus.Feasible, seconds)
        {
            Objective = objective,
            Iterations = 1,
            Metrics = metrics.ToDictionary(),
        };

    /// <summary>Asserts that every claim has the expected verdict, but for those listed with their own.</summary>
    public static void Expect(
        Study study,
        Manifest manifest,
        Func<PlannedRun, StoredRun> result,
        Verdict expected,
        params (string Id, Verdict Verdict)[] exceptions
    )
    {
        var runs = new StudyRuns(new ResultSet(manifest, manifest.PlannedRuns().DistinctBy(run => run.Key).Select(result)));
        var others = exceptions.ToDictionary();
        using var all = Assert.EnterMultipleScope();
        foreach (var judged in study.Claims.Select(claim => Judge.Decide(claim, runs)))
            Assert.That(
                judged.Verdict,
                Is.EqualTo(others.GetValueOrDefault(judged.Id, expected)),
                $"{judged.Id}: {judged.Reason}"
            );
    }

    public static Verdict Sign(bool isPapers) => isPapers ? Verdict.Reproduced : Verdict.NotReproduced;

    public static (string, Verdict)[] Lacking(Verdict why, params string[] ids) => [.. ids.Select(id => (id, why))];
}
