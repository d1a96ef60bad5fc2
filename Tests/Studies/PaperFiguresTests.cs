using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;
using static TreeLab.Tests.Studies.FakeRuns;

namespace TreeLab.Tests.Studies;

/// <summary>
/// Fed runs that give its source's own figures, each rule must say "reproduced", and fed the opposite, "not reproduced". Where a
/// source gives no figure, the runs show what it says in words.
/// </summary>
public class PaperFiguresTests
{
    private static readonly StudyOptions Quick = new(Scale.Quick, "");

    [Test]
    public void EveryPublishedTableLoads()
    {
        var names = typeof(PublishedTable)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".csv", StringComparison.Ordinal));
        Assert.That(
            names.Select(name => PublishedTable.Load(name.Replace('\\', '/')[..^".csv".Length]).Rows),
            Is.Not.Empty.And.None.Empty
        );
    }

    [Test]
    public void AntSystem([Values] bool isPapers)
    {
        var study = new AntsStudy();
        var manifest = study.Prepare(Quick with { Scale = Scale.Full }).Manifest;
        var plan = manifest.Experiments[0];
        manifest = manifest with
        {
            Experiments = [plan with { Instances = [.. plan.Instances.Select(k => k with { IsStandIn = false })] }],
        };
        Expect(study, manifest, Result, Sign(isPapers));

        // One run has the published best weight, and the others give the published mean and about the published deviation.
        StoredRun Result(PlannedRun run)
        {
            var (k, number) = (run.Instance, run.Key.Run);
            double Published(string column) => AntsCases.Published(k, column);
            var (best, mean) = (Published("best"), Published("mean"));
            if (run.Solver.Name == "exact")
                return run.Result(best);
            var usual = mean + ((mean - best) / 19);
            var weight = isPapers
                ? number == 1
                    ? best
                    : usual + Math.Min(usual - best, Published("deviation")) * (number == 20 ? 0 : (2 * (number % 2)) - 1)
                : best * (AntsCases.HasSmallK(k) ? 1.1 : 1.3) * (1 + (0.2 * (number % 2)));
            return run.Result(weight, 1, ("constructed_weight", weight * (isPapers ? (AntsCases.HasSmallK(k) ? 1.1 : 1) : 1.25)));
        }
    }

    [Test]
    public void BranchAndBound([Values] bool isPapers)
    {
        var study = new BranchAndBoundStudy();
        Expect(
            study,
            study.Prepare(Quick).Manifest,
            Result,
            Sign(isPapers),
            [
                .. Lacking(Verdict.NeedsOriginalGraphs, "optimal-score", "overall-score", "prim-not-enough"),
                .. Lacking(Verdict.NeedsOriginalRival, "tight-bound-slower"),
            ]
        );

        StoredRun Result(PlannedRun run)
        {
            var helped = isPapers && run.Solver.Settings.GetValueOrDefault("prim_bound") != "none";
            var (calls, first) = (helped ? 100_000 : 300_000, isPapers ? 10 : 100);
            if (run.Solver.Settings.GetValueOrDefault("lower_bound") == "tight")
                calls = calls * (isPapers ? 95 : 30) / 100;
            var weight =
                run.Solver.Name == "exact" ? 100
                : helped ? 102
                : 120;
            (string, double)[] metrics =
            [
                ("prim_weight", 120),
                ("first_bound_weight", helped ? 110 : 120),
                ("first_bound_calls", first),
            ];
            return run.Result(weight, isPapers ? 3 : 30_000, metrics) with { Iterations = calls };
        }
    }

    [Test]
    public void Annealing([Values] bool isPapers)
    {
        var study = new RobustStudy();
        NikulinTable table1 = new(1),
            table2 = new(2),
            table3 = new(3);
        var manifest = study.Prepare(Quick).Manifest;
        var plans = manifest.Experiments.Select(plan =>
            plan with
            {
                Solvers = [.. plan.Solvers.Select(solver => solver.Name == "annealing" ? solver with { Runs = 50 } : solver)],
            }
        );
        Expect(study, manifest with { Experiments = [.. plans] }, Result, Sign(isPapers));

        // The optimum is 100, and a near miss is below 100 / (n - 1). Times are the paper's on a machine ten times as fast.
        StoredRun Result(PlannedRun run)
        {
            var (n, settings, share) = (run.Instance.Vertices, run.Solver.Settings, 2 * run.Key.Run);
            var isWorse = settings.GetValueOrDefault("moves") == (isPapers ? "10" : "50");
            var slowdown =
                (settings.GetValueOrDefault("moves") == (isPapers ? "50" : "10") ? 2 : 1)
                * (settings.GetValueOrDefault("preprocess") == (isPapers ? "false" : "true") ? 2 : 1);
            var regret =
                !isPapers ? 150
                : n > 20 ? 103.5
                : share <= table2[n, "optimal"] ? 100
                : share <= table2[n, "success"] ? 101
                : 101 + (100.0 / (n - 1));
            var seconds = (isPapers ? table1[25, "annealing"]!.Value / 10 : 100) * slowdown;
            return run.Solver.Name switch
            {
                "annealing" => run.Result(regret + (isWorse ? 5 : 0), seconds, ("surplus_edges", isPapers ? 0 : 1)),
                "midpoint" => run.Result(isPapers ? 103.5 / (1 - (table3[n, "gain"] ?? 25) / 100) : 110),
                "branch-and-bound" or "benders" => run.Result(100, table1[25, run.Solver.Name]!.Value / 10) with
                {
                    Status = RunStatus.Optimal,
                },
                _ => run.Result(100),
            };
        }
    }

    [Test]
    public void NormalWeights([Values] bool isPapers)
    {
        var study = new StochasticStudy();
        Expect(study, study.Prepare(Quick).Manifest, Result, Sign(isPapers));

        StoredRun Result(PlannedRun run) =>
            run.Result(
                run.Solver.Name == "enumeration" || (isPapers && run.Solver.Name != "tree-of-means") ? 2 : 1.9,
                Math.Pow(run.Instance.Edges, isPapers ? 2.9 : 3.1),
                ("probability", 0.8),
                ("frequency", isPapers ? 0.8 : 0.81)
            );
    }

    [Test]
    public void ScatterSearch([Values] bool isPapers)
    {
        var study = new MinLeafStudy();
        var manifest = study.Prepare(new(Scale.Full, PublicData.Path())).Manifest;
        var rows = manifest
            .Experiments.Where(plan => plan.Name is MinLeafStudy.Type1 or MinLeafStudy.HarwellBoeing)
            .SelectMany(plan => plan.Instances.Rows())
            .ToDictionary(row => row.Key, row => row.ToList());
        Expect(
            study,
            manifest,
            Result,
            Sign(isPapers),
            Lacking(
                Verdict.NeedsOriginalGraphs,
                "fewer-leaves-type-2",
                "mostly-optimal-type-2",
                "less-time-type-2",
                "cap-improvement-solves",
                "cap-construction-fails"
            )
        );

        StoredRun Result(PlannedRun run)
        {
            var (graph, settings) = (run.Instance, run.Solver.Settings);
            var optimum = graph.Reference?.Value ?? 100;
            if (graph.IsStandIn || run.Solver.Name is "exact" or "fast")
                return run.Result(optimum, 1, ("constructed_best", 200));

            var row = rows[graph.Tags[LeafGraphs.Group]];
            double Extra(string column) => LeafResults.Published(graph, column)!.Value - row.Average(one => one.Reference!.Value);
            double Time(string solver) => LeafResults.Published(graph, $"{solver}_seconds") ?? 1;
            if (run.Solver.Name == "memetic")
                return run.Result(optimum + Extra("ma_avg"), Time(isPapers ? "ma" : "ss"));
            if (run.Solver.Name == "construction")
            {
                var leaves = LeafResults.Published(2, settings["heuristic"].ToUpperInvariant(), "leaves")!.Value;
                return run.Result(optimum, 1, ("mean_leaves", isPapers ? leaves : 200 - leaves));
            }

            var variant = settings["variant"].ToUpperInvariant();
            if (settings["max_iter"] == "0")
            {
                var diversity = LeafResults.Published(3, $"COMB{variant[^1]}", "diversity")!.Value;
                return run.Result(optimum, 1, ("initial_diversity", isPapers ? diversity : 1 - diversity));
            }

            if (settings["reference_set"] is not "auto" and var size)
            {
                double Table1(string measure) =>
                    Math.Pow(
                        LeafResults.Published(1, LeafResults.IsSmall(graph) ? "small" : "large", $"{measure}_{size}")!.Value,
                        isPapers ? 1 : -1
                    );
                return run.Result(Table1("leaves"), Table1("seconds"));
            }

            // The first run is the best. A row's excess falls on its first graphs.
            var place = row.FindIndex(one => one.Key == graph.Key);
            var best = LeafResults.Published(4, graph.Tags[LeafGraphs.Group], variant) is { } mean
                ? place < Math.Round(row.Sum(one => mean - one.Reference!.Value))
                    ? 1
                    : 0
                : place < 3
                    ? Math.Round(Extra("ss_best") * row.Count / 3)
                    : 0;
            var extra = run.Key.Run == 1 ? best : Math.Max(best, Extra("ss_avg"));
            if (!isPapers && settings["max_iter"] != "200")
                extra = Extra("ma_avg") + (variant == "SS1" ? 8 : 7);
            return run.Result(
                optimum + extra,
                Time(isPapers ? "ss" : "ma"),
                ("constructed_best", optimum + 50),
                ("last_update", isPapers ? 100 : 300),
                ("initial_best", optimum + extra + (isPapers ? 5 : 0))
            ) with
            {
                Iterations = 300,
            };
        }
    }
}
