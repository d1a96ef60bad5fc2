using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>The page of a tuning: the tuned values, the ordinary comparison on the test graphs, and how the races went.</summary>
internal static class TuningReport
{
    private const double MuchSlower = 2;

    // The start of a program varies by this much on a busy machine.
    private const double StartSeconds = 0.05;

    public static Report Of(ResultSet results)
    {
        var (tuning, training) = (results.Manifest.Tuning!, results[TuningPlan.TrainingName]);
        var test = results.Experiments.FirstOrDefault(experiment => experiment.Name == TuningPlan.TestName);
        var (comparison, board) = test is null ? default : (ComparisonReport.Of(test), new Scoreboard(test));
        List<TrainingResults> solvers = [.. tuning.Solvers.Select(record => new TrainingResults(record, training))];
        var graphs = training.Instances.DistinctBy(instance => instance.Graph).Count();
        var senses = training.Instances.Select(instance => Settings.Format(instance.Sense) + "d").Distinct();
        var (tables, figures) = (comparison?.Tables ?? [], comparison?.Figures ?? []);
        Table[] own = [TuningTables.Changes(solvers), TuningTables.Races(solvers)];
        return new($"{training.Problem}: tuning of {string.Join(", ", tuning.Solvers.Select(record => record.Label))}")
        {
            Lead =
                $"Iterated racing with a budget of {Numbers.Count(tuning.Budget, "run")}{(solvers.Count > 1 ? " each" : "")} "
                + $"on {Numbers.Count(graphs, "training graph")}. "
                + (
                    board is null
                        ? $"The objective is {string.Join(" or ", senses)}. "
                            + "A gap is the percentage by which a tree is worse than the best known value."
                        : $"The ranking and all that compares solvers come from {Numbers.Count(board.Graphs, "test graph")}, "
                            + $"which the races never saw. {comparison!.Lead}"
                ),
            OpensOnRanking = true,
            QuotesUsers = true,
            Findings =
            [
                // Where the defaults won and meet only themselves, there is nothing to conclude.
                .. test?.Solvers.DistinctBy(solver => solver.Key).Count() > 1 ? comparison!.Findings : [],
                .. solvers.SelectMany(solver => Findings(solver, board, tuning.IsFinished)),
            ],
            Notices =
            [
                .. Notices(tuning, solvers, board),
                // A tuning never repeats a run.
                .. comparison?.Notices.Where(notice => notice != ComparisonReport.RetryAdvice) ?? [],
            ],
            Tables =
            [
                TuningTables.Parameters(solvers),
                .. tables.Take(2),
                .. own.Where(table => table.Rows.Count > 0),
                .. tables.Skip(2),
            ],
            Figures =
            [
                .. solvers.SelectMany(
                    (solver, i) => new TuningFigures(solver, solvers.Count > 1 ? Invariant($"-{i + 1}") : "").All()
                ),
                .. figures.Select(figure => figure with { Title = $"Test: {figure.Title}" }),
            ],
            SeriesOrder = [.. TuningFigures.SeriesOrder, .. comparison?.SeriesOrder ?? []],
        };
    }

    private static string Percent(double? gap) => gap is null or double.NaN ? "unknown" : Numbers.Significant(gap, 3) + "%";

    private static string TestGap(Scoreboard test, string label) =>
        Percent(test.Gap(label)?.Mean)
        + (
            test.BySolver[label].Sum(score => score.Lost.Count) is > 0 and var lost
                ? $" (leaving out {Numbers.Count(lost, "lost run")})"
                : ""
        );

    private static IEnumerable<string> Findings(TrainingResults solver, Scoreboard? test, bool isFinished)
    {
        var label = solver.Record.Label;
        var effort = $"{Numbers.Count(solver.Record.Points.Count, "candidate")} in {Numbers.Count(solver.Runs, "run")}";
        if (solver.Record.Winner is not { } winner)
            return
            [
                isFinished ? $"{label}: no run gave a valid tree in time, so there is no winner." : $"{label}: {effort} so far.",
            ];
        if (winner == 0)
            return [$"{label}: the defaults won, among {effort}."];
        var gaps = test is null
            ? $"{Percent(solver.GapAfterRaces(winner))} "
                + $"against {Percent(solver.GapAfterRaces(0))} for the defaults, on the training graphs"
            : $"{TestGap(test, TuningPlan.TunedLabel(label))} "
                + $"against {TestGap(test, TuningPlan.DefaultLabel(label))} for the defaults, on the test graphs";
        var clear = solver.Undoings.Where(undoing => undoing.IsClear);
        return
        [
            $"{label}: the winner among {effort} has a mean gap of {gaps}. "
                + (
                    clear.Select(undoing => undoing.Parameter.Key).ToList() is [_, ..] keys
                        ? $"The changes that clearly matter on the training graphs: {string.Join(", ", keys)}."
                        : "No single change is shown to matter by itself."
                ),
        ];
    }

    private static IEnumerable<string> Notices(TuningRecord tuning, List<TrainingResults> solvers, Scoreboard? test)
    {
        if (!tuning.IsFinished)
            yield return "The tuning is not finished. Repeat the command that began it, and it carries on.";
        else if (test is null && solvers.Any(solver => solver.Record.Winner is not null))
            yield return "There are no test graphs, and the training figures flatter the winner, "
                + "which was chosen on those very graphs. "
                + "Before you quote a gain, add test = [...] to the plan's [tune] table "
                + "and repeat the command: the races are not run again.";
        foreach (var solver in solvers.Where(solver => solver.Record.Winner is not null))
        {
            var label = solver.Record.Label;
            if (solver.Losers > 0)
                yield return $"{label}: {Numbers.Count(solver.Losers, "candidate")} "
                    + "failed or overran the time limit in a training run, and lost for it.";
            if (solver.LostByLeader > 0)
                yield return $"{label}: the winner itself lost {Numbers.Count(solver.LostByLeader, "training run")}. "
                    + "The training gaps leave out those instances and seeds.";
            if (solver.Undoings.Select(undoing => undoing.Parameter).Where(solver.IsAtAnEnd).ToList() is [_, ..] cramped)
                yield return $"{label}: the winner lies at an end of the range of {string.Join(", ", cramped.Select(p => p.Key))}. "
                    + "If the solver allows a wider range, that may hold better values.";
            if (test is not null && Slowdown(test, label) is > MuchSlower and var ratio)
                yield return $"{label}: the tuned values take {Numbers.Significant(ratio, 2)} times as long as the defaults. "
                    + "The races see only the trees, so give the plan a time_limit if you want the best values for equal time.";
        }
    }

    // Processor time does not depend on the load, but an external program's is only sampled.
    private static double? Slowdown(Scoreboard test, string label)
    {
        var tuned = test.Results.Solvers.First(solver => solver.Label == TuningPlan.TunedLabel(label));
        double? Seconds(string name) =>
            test.BySolver[name]
                .SelectMany(score => score.Valid)
                .Average(run => (double?)((tuned.Command is null ? run.CpuSeconds : null) ?? run.Seconds));
        var (now, before) = (Seconds(tuned.Label), Seconds(TuningPlan.DefaultLabel(label)));
        return tuned.TimeLimit is null && (tuned.Command is null || now - before > StartSeconds) ? now / before : null;
    }
}
