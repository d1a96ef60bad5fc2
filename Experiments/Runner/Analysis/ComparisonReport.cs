using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>The report of any plan: its solvers against each other and against the best known values.</summary>
internal static class ComparisonReport
{
    public const string RetryAdvice = "To repeat the over-time runs, run the plan again with --retry over-time.";

    public static Report Of(ExperimentResults results)
    {
        var board = new Scoreboard(results);
        var standings = new Standings(board.Ranks, board.UnitNoun, names: board.Names);
        var grids = ParameterGrid.In(board);
        var proved = board.Scores.DistinctBy(score => score.Instance.Key).Count(score => score.Best?.IsOptimal == true);
        var instances = board.Instances.Count > board.Graphs ? $" ({Numbers.Count(board.Instances.Count, "instance")})" : "";
        Figure?[] figures =
        [
            standings.Diagram("Mean ranks"),
            .. grids.SelectMany(grid => grid.Figures()),
            .. ComparisonFigures.Of(board),
        ];
        return new(
            $"{results.Problem}: {Numbers.Count(board.Solvers.Count, "solver")} "
                + $"on {Numbers.Count(board.Graphs, "graph")}{instances}"
        )
        {
            Lead =
                "The objective is "
                + $"{string.Join(" or ", results.Instances.Select(i => Settings.Format(i.Sense) + "d").Distinct())}. "
                + "A gap is the percentage by which a tree is worse than the best known value"
                + (
                    proved > 0
                        ? Invariant(
                            $", which is a proved optimum on {proved:N0} of {Numbers.Count(board.Instances.Count, "instance")}."
                        )
                        : "."
                )
                + (
                    proved < board.Instances.Count
                        ? " A better tree from any run, even a late one, moves that value and so every solver's gaps."
                        : ""
                ),
            OpensOnRanking = true,
            QuotesUsers = true,
            Notices = [.. Notices(board, standings)],
            Findings = Findings(board, standings, grids),
            Tables =
            [
                ScoreTables.Ranking(board),
                .. board.Ranks.Pairs.Count > 0 ? [HeadToHead(board, standings)] : (Table[])[],
                .. grids.Select(grid => grid.Effects()).OfType<Table>(),
                PaperTables.ByInstance(board),
                PaperTables.ByFamily(board),
                .. Details(board),
                ScoreTables.ByInstance(board),
            ],
            Figures = [.. figures.OfType<Figure>()],
            SeriesOrder = [.. results.Solvers.Select(solver => solver.Label).Except(ComparisonFigures.Muted(board))],
        };
    }

    private static List<string> Findings(Scoreboard board, Standings standings, List<ParameterGrid> grids)
    {
        if (board.Solvers.Count < 2)
            return [];
        if (board.Graphs > 1)
            return
            [
                .. new Conclusion(standings, "better than").Sentences(),
                .. grids.Select(grid => grid.Finding()).OfType<string>().Take(1),
            ];
        var graph = ShortNames.Cut(board.Results.GraphName(board.Instances[0]), 40);
        return
        [
            .. new Conclusion(standings, "better than") { Scope = $" on {graph}" }.Sentences(),
            "This is about that one graph only. A conclusion about graphs in general needs at least 6 different ones.",
        ];
    }

    private static IEnumerable<string> Notices(Scoreboard board, Standings standings)
    {
        if (board.Scores.Any(score => score.Lost.Count > 0))
        {
            yield return "A run that failed or was over time is lost. In ranks, "
                + "wins and tests, the solver that lost the larger share of "
                + "its runs on a graph is behind on it, whatever its trees. "
                + "A mean marked † covers only that solver's valid runs, and "
                + "so may flatter it. No other solver's means are affected.";
        }

        if (board.Scores.Any(score => score.Counts.OverTime > 0))
            yield return RetryAdvice;
        if (board.Scores.Any(score => score.Counts.Missing > 0))
            yield return "A graph enters a solver's ranks and tests once all its runs there are finished. "
                + "Until then its means are marked †.";
        if (board.Graphs > 1 && board.Results.Solvers.DistinctBy(solver => solver.Runs).Count() > 1)
        {
            yield return "The solvers have different numbers of runs. "
                + "Unless those with fewer are deterministic, the tests may favour "
                + "them, since more runs are more likely to include a poor or lost one. Give all the same number.";
        }

        if (
            standings.Wins.Count == 0
            && board.Results.Control is null
            && standings.Tested.Count > Math.Max(10, board.Solvers.Count)
        )
        {
            yield return Invariant(
                $"The tests allow for {standings.Tested.Count} pairs. With a control (in the plan, or report --control) "
            ) + Invariant($"they would allow for {board.Solvers.Count - 1}. Choose it before you see the results.");
        }

        foreach (var same in board.Results.Instances.GroupBy(instance => instance.Key).Where(group => group.Count() > 1))
            yield return "These are the same instance, and count once: "
                + $"{string.Join(", ", same.Select(instance => instance.Name))}.";
        foreach (var same in board.Results.Solvers.GroupBy(solver => solver.Key).Where(group => group.Count() > 1))
            yield return "These are the same solver, and share their runs: "
                + $"{string.Join(", ", same.Select(solver => solver.Label))}.";
        if (board.Scores.Any(score => score.Best is { Value: 0 or double.PositiveInfinity or double.NegativeInfinity }))
            yield return "Where the best value is zero or infinite, any other value counts as a gap of 100%.";
    }

    private static Table HeadToHead(Scoreboard board, Standings standings) =>
        standings.HeadToHead(
            board.Means,
            (board.Graphs > 1 ? "Wins are counted in graphs. " : "")
                + "A - B is the difference in mean gap, in percentage points, "
                + $"over the {board.UnitNoun}s where neither lost a run."
        );

    private static IEnumerable<Table> Details(Scoreboard board)
    {
        if (board.Means.Pairs.Count == 0)
            yield break;

        // With two solvers, its p would be a second answer to the question of the head-to-head table.
        yield return StatisticsTables.Anova(
            "anova",
            "ANOVA of the gap, where no run was lost",
            board.Means.Anova,
            caption: StatisticsTables.AnovaIsForReference,
            showsP: board.Means.Groups.Count > 2
        );
        yield return StatisticsTables.Effects(
            "pairs",
            "Effect sizes, where no run was lost",
            board.Means,
            board.Ranks,
            board.Names
        );
    }
}
