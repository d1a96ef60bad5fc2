using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>One independent observation of a solver: a graph, or where the plan has only one graph, a repetition on it.</summary>
/// <param name="Solver">The solver's label.</param>
/// <param name="Key">The graph's key or the run's number.</param>
/// <param name="Gap">The mean gap of the valid runs, if there are any.</param>
/// <param name="LostShare">The share of its runs that failed or were over time.</param>
/// <param name="IsFinished">False while a run is missing.</param>
internal sealed record Unit(string Solver, string Key, double? Gap, double LostShare, bool IsFinished)
{
    public bool IsWhole => IsFinished && LostShare == 0;
}

/// <summary>The scores of a plan, averaged within each unit, and the comparison of the solvers over those units.</summary>
internal sealed class Scoreboard
{
    // Objective values count as equal within a relative 1e-9, which is this much of a gap in percent.
    private const double GapResolution = 1e-7;

    public Scoreboard(ExperimentResults results)
    {
        Results = results;

        // The same instance under two names is one, not two independent ones.
        Instances = [.. results.Instances.DistinctBy(instance => instance.Key)];
        Graphs = Instances.DistinctBy(instance => instance.Graph).Count();
        Scores = [.. Instances.SelectMany(instance => ScoresOn(results, instance))];
        BySolver = Scores.ToLookup(score => score.Solver);
        var units = Graphs == 1 ? Level(BySolver.SelectMany(ByRun)) : Scores.GroupBy(s => s.Instance.Graph).SelectMany(ByGraph);
        Units = results
            .Solvers.Join(units, solver => solver.Label, unit => unit.Solver, (_, unit) => unit)
            .ToLookup(u => u.Solver);

        // Any difference in lost runs outweighs any difference in gap.
        var weight = 1e6 * (1 + (Units.SelectMany(solver => solver).Max(unit => unit.Gap) ?? 0));
        List<Observation> standings =
        [
            .. Units
                .SelectMany(solver => solver)
                .Where(unit => unit.IsFinished)
                .Select(unit => new Observation(unit.Solver, (unit.Gap ?? 0) + (weight * unit.LostShare), unit.Key)),
        ];
        Ranks = Comparison.Of(standings, "solver", BlockName, results.Control, ranksOnly: true);
        MeanRanks = Standings.MeanRanks(Ranks);
        Solvers =
        [
            .. results
                .Solvers.Select(solver => solver.Label)
                .OrderBy(solver => MeanRanks.GetValueOrDefault(solver, double.MaxValue))
                .ThenBy(solver => Gap(solver)?.Mean ?? double.MaxValue),
        ];
        Names = ShortNames.Of(Solvers);
    }

    public ExperimentResults Results { get; }

    /// <summary>The labels, best first.</summary>
    public IReadOnlyList<string> Solvers { get; }

    /// <summary>The short name of each solver.</summary>
    public IReadOnlyDictionary<string, string> Names { get; }

    public IReadOnlyList<InstanceEntry> Instances { get; }

    public int Graphs { get; }

    public string UnitNoun => Graphs == 1 ? "run" : "graph";

    public IReadOnlyList<Score> Scores { get; }

    public ILookup<string, Score> BySolver { get; }

    public ILookup<string, Unit> Units { get; }

    /// <summary>
    /// Gaps where no run was lost. It gives the size of a difference; <see cref="Ranks"/> decides whether there is one.
    /// </summary>
    public Comparison Means =>
        field ??= Comparison.Of(
            Units.SelectMany(solver => solver).Where(u => u.IsWhole).Select(u => new Observation(u.Solver, u.Gap!.Value, u.Key)),
            "solver",
            BlockName,
            Results.Control
        );

    /// <summary>Lost runs first, then gaps. Only its ranks and counts mean anything.</summary>
    public Comparison Ranks { get; }

    /// <summary>Over the graphs that all have finished.</summary>
    public IReadOnlyDictionary<string, double> MeanRanks { get; }

    private string? BlockName => Graphs == 1 ? null : "graph";

    /// <summary>A solver's gaps by unit. They depend on no other solver's runs, except through the best known values.</summary>
    public Summary? Gap(string solver) =>
        Units[solver].Select(unit => unit.Gap).OfType<double>().ToList() is [_, ..] gaps ? Summary.Of(gaps) : null;

    private static IEnumerable<Unit> ByGraph(IGrouping<string, Score> graph) =>
        Level(
            graph.GroupBy(
                score => score.Solver,
                (solver, scores) =>
                    new Unit(
                        solver,
                        graph.Key,
                        scores.Average(score => score.ValidGap),
                        (double)scores.Sum(score => score.Lost.Count) / scores.Sum(score => score.Counts.Planned),
                        scores.All(score => score.Counts.Missing == 0)
                    )
            )
        );

    private static IEnumerable<Unit> ByRun(IGrouping<string, Score> solver) =>
        solver
            .SelectMany(score =>
                score
                    .Valid.Select(run => (run.Key.Run, Gap: (double?)score.Gap(run)))
                    .Concat(score.Lost.Select(run => (run.Key.Run, Gap: (double?)null)))
            )
            .GroupBy(
                run => run.Run,
                run => run.Gap,
                (run, gaps) =>
                    new Unit(
                        solver.Key,
                        Invariant($"{run}"),
                        gaps.Average(),
                        (double)gaps.Count(gap => gap is null) / gaps.Count(),
                        gaps.Count() == solver.Count()
                    )
            );

    // Gaps that differ only by the rounding of sums are made equal, so that they tie in the rank tests.
    private static IEnumerable<Unit> Level(IEnumerable<Unit> units)
    {
        double? level = null;
        foreach (var unit in units.OrderBy(unit => unit.Gap))
            yield return unit with
            {
                Gap = level = unit.Gap - level <= GapResolution ? level : unit.Gap,
            };
    }

    private static IEnumerable<Score> ScoresOn(ExperimentResults results, InstanceEntry instance)
    {
        var best = results.Best(instance);
        foreach (var solver in results.Solvers.Where(solver => solver.RunsOn(instance)))
        {
            var planned = results.Planned(instance, solver.Label).ToList();
            var isLost = planned
                .Select(run => run.Result)
                .OfType<StoredRun>()
                .ToLookup(run => run.IsFailed || solver.IsOverTime(run.Seconds));
            yield return new(instance, solver.Label, best, RunCounts.Of(planned), [.. isLost[false]], [.. isLost[true]]);
        }
    }
}
