using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>The tables that have a row for each solver.</summary>
internal static class ScoreTables
{
    /// <summary>Marks a mean that lacks some of its runs.</summary>
    public static Cell Partial(this Cell cell, bool when) =>
        when && cell.Value is not null ? cell with { Text = cell.Text + "†" } : cell;

    public static Table Ranking(Scoreboard board)
    {
        const string Gap = "Mean gap (%)",
            Time = "Mean time (s)";
        string[] lost = board.Scores.Any(score => score.Lost.Count > 0) ? ["Lost"] : [],
            missing = board.Scores.Any(score => score.Counts.Missing > 0) ? ["Missing"] : [];
        var table = new Table(
            "summary",
            "Ranking",
            [
                "Solver",
                "Runs",
                "Missing",
                "Failed",
                "Over time",
                "At best known",
                "Proved",
                Gap,
                "95% low",
                "95% high",
                "Worst gap (%)",
                Time,
                "Mean rank",
                "Lost",
            ]
        )
        {
            Shown =
            [
                "Solver",
                "Mean rank",
                Gap,
                "95% low",
                "95% high",
                "Worst gap (%)",
                Time,
                "Runs",
                .. lost,
                .. missing,
                "At best known",
                "Proved",
            ],
            Brief = ["Solver", "Mean rank", Gap, Time, "Runs", .. lost, .. missing],
            Caption =
                (
                    board.Graphs > 1
                        ? "Sorted by mean rank over the graphs; 1 is best. "
                            + "Runs and instances are averaged within each graph first. "
                        : "Sorted by lost runs, then by mean gap. The interval is for this graph only. "
                )
                + "Counts are of runs."
                + (lost.Length + missing.Length > 0 ? " † Over the valid runs only." : ""),
        };
        foreach (var solver in board.Solvers)
        {
            var (scores, gap) = (board.BySolver[solver].ToList(), board.Gap(solver));
            var isPartial = scores.Any(score => !score.IsWhole);

            // On one graph the units are runs, and a run that lacks some k would give the other k too much weight.
            var isUneven = isPartial && board.Graphs == 1 && scores.Count > 1;
            var mean = isUneven ? Score.MeanByGraph(scores, score => score.ValidGap) : gap?.Mean;
            var interval = isUneven ? null : gap?.MeanInterval?.Within(0, double.PositiveInfinity);
            table.Add(
                new Cell(board.Names[solver].Contains('…') ? solver : board.Names[solver]) { FullText = solver },
                scores.Sum(s => s.Counts.Planned),
                scores.Sum(s => s.Counts.Missing),
                scores.Sum(s => s.Counts.Failed),
                scores.Sum(s => s.Counts.OverTime),
                scores.Sum(s => s.Valid.Count(run => s.Gap(run) == 0)),
                scores.Sum(s => s.Valid.Count(run => run.Status == RunStatus.Optimal)),
                Cell.Fixed(mean, 3).Partial(isPartial),
                Cell.Fixed(interval?.Low, 3),
                Cell.Fixed(interval?.High, 3),
                Cell.Fixed(scores.Max(s => s.Valid.Max(run => (double?)s.Gap(run))), 3),
                Cell.Significant(Score.MeanByGraph(scores, s => s.Valid.Average(run => (double?)run.Seconds)), 3)
                    .Partial(isPartial),
                Cell.Fixed(board.MeanRanks.GetValueOrDefault(solver, double.NaN)),
                scores.Sum(s => s.Lost.Count)
            );
        }

        return table;
    }

    public static Table ByInstance(Scoreboard board)
    {
        string[] measures = ["Valid runs", "Runs", "Best", "Mean", "SD", "Mean gap (%)", "Mean time (s)"];
        var table = new Table(
            "instances",
            "Each solver on each instance",
            ["Instance", "Best known", "Proved", "Solver", .. measures]
        )
        {
            IsDetail = true,
            KeyColumns = 2,
            Shown = ["Instance", "Solver", .. measures.Except(["Runs"])],
            Caption = "Means are left out where a run is missing, failed or over time.",
        };
        foreach (var score in board.Scores)
        {
            double[] values = [.. score.Valid.Select(run => run.Objective!.Value)];
            var summary = score.IsWhole && values.All(double.IsFinite) ? Summary.Of(values) : null;
            table.Add(
                score.Instance.Name,
                Cell.Significant(score.Best?.Value, 7),
                score.Best?.IsOptimal == true ? "yes" : "no",
                new Cell(board.Names[score.Solver]) { FullText = score.Solver },
                values.Length,
                score.Counts.Planned,
                Cell.Significant(score.BestOf(score.Valid.Select(run => run.Objective)), 7),
                Cell.Significant(summary?.Mean, 7),
                Cell.Significant(summary?.StandardDeviation, 3),
                Cell.Fixed(score.MeanGap, 3),
                Cell.Significant(score.IsWhole ? score.Valid.Average(run => run.Seconds) : null, 3)
            );
        }

        return table;
    }
}
