using TreeLab.Core;
using TreeLab.Runner;
using TreeLab.Studies;
using TreeLab.Tests.KTree;
using TreeLab.Tests.MinLeaf;
using TreeLab.Tests.Robust;
using TreeLab.Tests.Stochastic;

namespace TreeLab.Tests.Studies;

/// <summary>Every variant of a source's solver that a study runs.</summary>
public class ReadingTests
{
    private static readonly Dictionary<string, (string Problem, string Solver, Settings Settings)> Variants = new (
        string Problem,
        string Solver,
        IEnumerable<Reading> Readings
    )[]
    {
        ("min-leaf", "scatter", LeafReadings.Search),
        ("k-tree", "ant-system", [.. AntsStudy.Readings, .. AntsStudy.Departures]),
        ("k-tree", "branch-and-bound", BranchAndBoundStudy.Readings),
        ("robust", "annealing", [.. RobustStudy.Timings, .. RobustStudy.AtTwenty, new("no preprocessing", "preprocess=false")]),
        ("stochastic", "sweep", StochasticStudy.Readings),
    }
        .SelectMany(
            source => source.Readings.Skip(1),
            (source, reading) => (reading.Of(source.Solver), (source.Problem, source.Solver, reading.Settings))
        )
        .ToDictionary();

    private static IEnumerable<string> Labels => Variants.Keys;

    [Test]
    public void AgreesWithEnumeration([ValueSource(nameof(Labels))] string label)
    {
        var (problem, solver, settings) = Variants[label];
        var hits = 0;
        for (var seed = 0UL; seed < 40; seed++)
        {
            var instance = Small(problem, new RandomSource(seed));
            var optimum = SmallGraphs.Optimum(instance);
            var result = Lab.Problem(problem).Solver(solver).Solve(instance, seed, settings: settings);
            Assert.That(instance.Sense.IsBetter(result.Objective, optimum), Is.False, $"better than the optimum, seed {seed}");
            Assert.That(
                result.Bound is { } bound && instance.Sense.IsBetter(optimum, bound),
                Is.False,
                $"false bound, seed {seed}"
            );
            hits += Objectives.AreEqual(result.Objective, optimum) ? 1 : 0;
        }

        Assert.That(hits, Is.GreaterThanOrEqualTo(30));
    }

    [Test]
    public void ChangesSomeRun([ValueSource(nameof(Labels))] string label)
    {
        var (problem, name, settings) = Variants[label];
        if (settings.Values.ContainsKey("pricing"))
            Assert.That(
                Enumerable.Range(0, 5).Select(seed => Run(seed, settings).Objective),
                Is.EqualTo(Enumerable.Range(0, 5).Select(seed => Run(seed, Settings.None).Objective))
            );
        else
            Assert.That(Enumerable.Range(0, 300).Any(seed => Course(Run(seed, settings)) != Course(Run(seed, Settings.None))));

        static string Course(CheckedSolution run) =>
            Invariant($"{run.Iterations} {string.Join(' ', run.Solution.Edges)} ")
            + Invariant($"{string.Join(' ', run.Trace.Select(point => point.Objective))}");

        CheckedSolution Run(int seed, Settings given) =>
            Lab.Problem(problem).Solver(name).Solve(Medium(problem, name, (ulong)seed), (ulong)seed, settings: given);
    }

    [Test]
    public void EveryClaimHasItsOwnIdAndAPublishedVerdict()
    {
        foreach (var study in Lab.Standard.Studies)
        {
            Assert.That(study.Claims.Select(claim => claim.Id), Is.Unique);
            Assert.That(
                study.Claims.Where(claim => PublishedStudy.VerdictOn(study.Name, claim) is null).Select(claim => claim.Id),
                Is.Empty
            );
        }
    }

    [Test]
    public void TheSeedChangesTheRunsAndTheGeneratedGraphs([Values("k-tree-bnb", "robust", "stochastic")] string name)
    {
        List<PlannedRun> Runs(ulong seed) =>
            [
                .. Lab
                    .Standard.Study(name)
                    .Prepare(new(Scale.Quick, "", seed))
                    .Manifest.PlannedRuns()
                    .Where(run => run.Instance.Name != "two-triangles"),
            ];
        var (first, second) = (Runs(1), Runs(2));
        Assert.That(second.Select(run => run.Experiment.Seed), Is.All.EqualTo(2));
        Assert.That(first.Select(run => run.Instance.Graph).Intersect(second.Select(run => run.Instance.Graph)), Is.Empty);
    }

    private static ProblemInstance Small(string problem, RandomSource random) =>
        problem switch
        {
            "min-leaf" => Sample.Instance(SmallGraphs.Connected(random, maxVertices: 10, maxExtraEdges: 5)),
            "k-tree" => KTreeCases.Small(random),
            "robust" => SmallIntervals.Draw(random),
            _ => SmallNormals.WithSlack(SmallNormals.Draw(random), 3),
        };

    private static ProblemInstance Medium(string problem, string solver, ulong seed)
    {
        var (family, size, options) = problem switch
        {
            "min-leaf" => ("mesh", "vertices=150 keep=0.6", ""),
            "k-tree" => ("grid", "width=10 height=10", solver == "ant-system" ? "edges=35" : "edges=7"),
            "robust" => ("interval-complete", "vertices=20", ""),
            _ => ("normal", "vertices=12 edges=40 decimals=0 min_mean=1 max_mean=5 min_sd=0 max_sd=2.5", "confidence=0.99"),
        };
        static Settings Parse(string text) => Settings.Parse(text.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return Lab.Problem(problem).CreateInstance(Lab.Family(family).Generate(Parse(size), seed), Parse(options));
    }
}
