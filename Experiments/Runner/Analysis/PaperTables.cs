using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>
/// The tables that papers have: instances or families as rows, solvers as columns, and the best of each row in bold.
/// </summary>
internal static class PaperTables
{
    private const string PartialNote = " † Over the valid runs only; such a mean is never bold, and is empty in the CSV file.";

    public static Table ByInstance(Scoreboard board)
    {
        var hasLost = board.Scores.Any(score => score.Lost.Count > 0);
        var table = new Table("results", "Mean objective by instance", ["Instance", "Best known", .. Solvers(board)])
        {
            KeyColumns = 2,
            SummaryRows = hasLost ? 3 : 2,
            Caption = "The best mean of each row is bold. * A proved optimum; for a solver, reached in every run." + Note(board),
        };
        static double? Mean(Score? score) => score?.Valid.Average(run => run.Objective);
        var fewest = board.Scores.Any(score => Math.Abs(Mean(score) % 1 ?? 0) > 0) ? 1 : 0;
        Dictionary<string, int> timesBest = [];
        foreach (var row in board.Scores.GroupBy(score => score.Instance.Key))
        {
            var (instance, known) = (row.First().Instance, row.First().Best);
            var scores = row.ToDictionary(score => score.Solver);
            var best = row.First().BestOf(row.Where(score => score.IsWhole).Select(Mean));
            var decimals = Math.Max(
                fewest,
                Decimals([.. row.Select(Mean).Append(known?.Value).OfType<double>()], 4, best, known?.Value)
            );
            Cell Marked(Cell cell, bool isOptimal) => isOptimal ? cell with { Text = cell.Text + "*" } : cell;
            Cell Of(string solver)
            {
                var cell = Entry(
                    Mean(scores.GetValueOrDefault(solver)),
                    scores.GetValueOrDefault(solver)?.IsWhole ?? true,
                    best,
                    decimals
                );
                timesBest[solver] = timesBest.GetValueOrDefault(solver) + (cell.IsBold ? 1 : 0);
                return Marked(cell, known?.IsOptimal == true && scores.GetValueOrDefault(solver)?.MeanGap == 0);
            }

            var reference = Cell.Fixed(known?.Value, known?.Value % 1 == 0 ? 0 : decimals);
            table.Add([instance.Name, Marked(reference, known?.IsOptimal == true), .. board.Solvers.Select(Of)]);
        }

        table.Add(["Mean gap (%)", "", .. Gaps(board, board.Scores)]);
        table.Add(["Times best", "", .. board.Solvers.Select(solver => (Cell)timesBest.GetValueOrDefault(solver))]);
        return hasLost
            ? table.Add(["Lost runs", "", .. board.Solvers.Select(s => (Cell)board.BySolver[s].Sum(score => score.Lost.Count))])
            : table;
    }

    public static Table ByFamily(Scoreboard board)
    {
        var table = new Table("families", "Mean gap (%) by family and size", ["Family", "Vertices", "Graphs", .. Solvers(board)])
        {
            KeyColumns = 3,
            SummaryRows = 1,
            Caption = "Every graph counts once. The best mean of each row is bold." + Note(board),
        };
        var families = board.Instances.ToDictionary(instance => instance.Key, GraphNames.Family);
        foreach (var family in board.Scores.GroupBy(score => families[score.Instance.Key]))
        {
            foreach (var size in family.GroupBy(score => score.Instance.Vertices).OrderBy(size => size.Key))
                table.Add([family.Key, size.Key, size.DistinctBy(score => score.Instance.Graph).Count(), .. Gaps(board, size)]);
        }

        return table.Add(["All", "", board.Graphs, .. Gaps(board, board.Scores)]);
    }

    private static string Note(Scoreboard board) => board.Scores.All(score => score.IsWhole) ? "" : PartialNote;

    private static IEnumerable<Column> Solvers(Scoreboard board) =>
        board.Solvers.Select(solver => new Column(solver) { Heading = board.Names[solver] });

    private static IEnumerable<Cell> Gaps(Scoreboard board, IEnumerable<Score> scores)
    {
        var bySolver = scores.ToLookup(score => score.Solver);
        var gaps = board
            .Solvers.Select(s =>
                (Mean: Score.MeanByGraph(bySolver[s], score => score.ValidGap), IsWhole: bySolver[s].All(score => score.IsWhole))
            )
            .ToList();
        var best = gaps.Where(gap => gap.IsWhole).Min(gap => gap.Mean);
        var decimals = Math.Max(2, Decimals([.. gaps.Select(gap => gap.Mean).OfType<double>()], 0, best));
        return gaps.Select(gap => Entry(gap.Mean, gap.IsWhole, best, decimals));
    }

    // CSV has no marks, so there a mean that lacks runs is left empty.
    private static Cell Entry(double? mean, bool isWhole, double? best, int decimals) =>
        isWhole
            ? Cell.Fixed(mean, decimals).Bold(mean is { } value && Objectives.AreEqual(value, best!.Value))
            : Cell.Fixed(mean, decimals).Partial(true) with
            {
                Value = double.NaN,
            };

    /// <summary>
    /// Enough for that many digits or for the exact values, and for no other value to look like one of the marked.
    /// </summary>
    private static int Decimals(double[] values, int digits, params double?[] marked)
    {
        const int Most = 9;
        bool IsEnough(int decimals) =>
            values.All(value =>
                Objectives.AreEqual(value, Math.Round(value, decimals))
                || digits == 0
                || Math.Abs(value) >= Math.Pow(10, digits - 1 - decimals)
            )
            && marked
                .OfType<double>()
                .All(mark =>
                    values.All(value =>
                        Objectives.AreEqual(value, mark) || Numbers.Fixed(value, decimals) != Numbers.Fixed(mark, decimals)
                    )
                );
        return Enumerable.Range(0, Most).FirstOrDefault(IsEnough, Most);
    }
}
