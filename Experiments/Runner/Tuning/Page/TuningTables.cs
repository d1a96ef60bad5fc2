using TreeLab.Core;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>The tables about the training runs. Each covers all tuned solvers.</summary>
internal static class TuningTables
{
    private const string Inactive = "inactive",
        GoodValues = "Among the good candidates";

    public static Table Parameters(List<TrainingResults> solvers)
    {
        var table = new Table(
            "tuned",
            "Tuned against default values",
            "Solver",
            "Parameter",
            "Default",
            "Tuned",
            GoodValues,
            "Tried"
        )
        {
            KeyColumns = 2,
            Brief = ["Solver", "Parameter", "Default", "Tuned"],
            Caption =
                "A changed value is bold. The good candidates are the best tenth, and at least three. "
                + "They descend from the same elites, so they may agree even on a value that has no effect.",
        };
        foreach (var solver in solvers)
        {
            var record = solver.Record;
            foreach (var (i, parameter) in record.Parameters.Index())
            {
                var (usual, tuned) = (
                    record.Points[0][i],
                    record.Winner is { } winner ? record.Points[winner][i] : Numbers.Missing
                );
                table.Add(
                    record.Label,
                    parameter.Key,
                    Choice.Shown(usual ?? Inactive),
                    new Cell(Choice.Shown(tuned ?? Inactive)).Bold(record.Winner is not null && tuned != usual),
                    Spread(parameter, [.. solver.Good.Select(number => record.Points[number][i]).OfType<string>()]),
                    parameter.Domain
                );
            }
        }

        return table;
    }

    public static Table Changes(List<TrainingResults> solvers)
    {
        var table = new Table(
            "ablation",
            "Which changes made the difference",
            "Solver",
            "Set back to its default",
            "Rise of the gap",
            "95% low",
            "95% high",
            "Runs",
            "Lost"
        )
        {
            KeyColumns = 2,
            Caption =
                "The winner ran again on training graphs with new seeds, with one parameter at a time set back. "
                + "It was chosen on those graphs, so a rise may be smaller on others. The rise of its mean gap "
                + "is in percentage points, and a solver's intervals hold together. "
                + "Parameters interact, so the rises need not add up. A rise marked † leaves out the runs that were then lost.",
        };
        foreach (var solver in solvers)
        {
            foreach (var (parameter, rise, interval, lost, isClear) in solver.Undoings)
                table.Add(
                    solver.Record.Label,
                    $"{parameter.Key} = {Choice.Shown(parameter.Default)}",
                    Cell.Significant(rise, 3).Bold(isClear).Partial(lost > 0),
                    Cell.Significant(interval?.Low, 3),
                    Cell.Significant(interval?.High, 3),
                    solver.Record.Ablation!.Blocks,
                    lost
                );
        }

        return table;
    }

    public static Table Races(List<TrainingResults> solvers)
    {
        var table = new Table(
            "races",
            "The course of the races",
            "Solver",
            "Race",
            "Runs so far",
            "Candidates so far",
            "Runs of an elite",
            "Leader",
            "Its gap (%)",
            "Its values"
        )
        {
            KeyColumns = 2,
            IsDetail = true,
            Caption = $"Candidate #0 has the defaults. {TuningFigures.AboutGaps} runs.csv has every run of every candidate.",
        };
        foreach (var solver in solvers)
        {
            foreach (var (i, race) in solver.Record.Races.Index())
            {
                var values = solver
                    .Record.Parameters.Zip(solver.Record.Points[race.Elites[0]])
                    .Where(pair => pair.Second is not null);
                table.Add(
                    solver.Record.Label,
                    i + 1,
                    race.Runs,
                    race.Candidates,
                    race.Blocks,
                    Invariant($"#{race.Elites[0]}"),
                    Cell.Significant(solver.Estimates[race.Elites[0]], 3),
                    string.Join(' ', values.Select(pair => $"{pair.First.Key}={Choice.Shown(pair.Second!)}"))
                );
            }
        }

        return table;
    }

    private static string Spread(ParameterRecord parameter, List<string> values)
    {
        if (parameter.Choices is not null && values.Count > 0)
            return string.Join(
                ", ",
                values
                    .CountBy(value => value)
                    .OrderByDescending(uses => uses.Value)
                    .Take(4)
                    .Select(uses => Invariant($"{Choice.Shown(uses.Key)} ({uses.Value})"))
            );
        return values.Select(NumberRange.Number).Where(double.IsFinite).Order().Distinct().ToList() switch
        {
            [] => Numbers.Missing,
            [var only] => Settings.Format(only),
            var several => Invariant($"{several[0]} to {several[^1]}"),
        };
    }
}
