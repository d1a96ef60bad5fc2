using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>The figures about the training runs of one solver. <paramref name="suffix"/> tells its files from another's.</summary>
internal sealed class TuningFigures(TrainingResults solver, string suffix)
{
    public const string AboutGaps =
        "Gaps are means over a candidate's training runs, corrected for how hard those were for the winner. "
        + "They flatter the leaders.";

    private const string Others = "other candidates",
        Leader = "leader",
        Defaults = "defaults",
        Good = "best tenth",
        Rise = "rise, with its 95% interval";

    private const int MostDots = 400,
        MostPanels = 12,
        MostLevels = 12;

    public static IEnumerable<string> SeriesOrder => [Leader, Defaults, Good, Rise];

    private SolverRecord Record => solver.Record;

    private IEnumerable<int> Thinned =>
        Enumerable.Range(0, Record.Races[^1].Candidates).Where(number => number % (1 + (Record.Points.Count / MostDots)) == 0);

    public IEnumerable<Figure> All() => solver.Good.Count == 0 ? [] : [Course(), .. Values(), .. Changes()];

    private Axis Gaps(string label) =>
        GapAxis.For(label, solver.Good.Select(number => solver.Estimates[number]), solver.Estimates);

    private XyChart Course()
    {
        // The candidates of a race are spread over its runs.
        double Entered(int number)
        {
            var (index, race) = Record.Races.Index().First(race => number < race.Item.Candidates);
            var (runs, known) = index == 0 ? (0, 0) : (Record.Races[index - 1].Runs, Record.Races[index - 1].Candidates);
            return double.Lerp(runs, race.Runs, (number - known + 0.5) / (race.Candidates - known));
        }

        Series[] series =
        [
            new(Others, [.. Thinned.Select(number => (Entered(number), solver.Estimates[number]))], SeriesStyle.Points),
            new(Leader, [.. Record.Races.Select(race => ((double)race.Runs, solver.Estimates[race.Elites[0]]))]),
            new(Defaults, [(0, solver.Estimates[0])], SeriesStyle.Highlight),
        ];
        return new(
            "course" + suffix,
            $"{Record.Label}: the course of the races",
            "Training runs",
            Gaps("Training gap (%)"),
            series
        )
        {
            Muted = [Others],
            Caption =
                "Each grey dot is a candidate, in the race that it entered. "
                + "The line joins the leaders of the races, and the last of them wins. "
                + $"{AboutGaps} Candidates that lost a run are not shown.",
        };
    }

    private IEnumerable<Figure> Values() =>
        Record
            .Parameters.Select(Panel)
            .Chunk(MostPanels)
            .Select(
                (panels, part) =>
                    new SmallMultiples(
                        "values" + suffix + (part > 0 ? Invariant($"-part-{part + 1}") : ""),
                        $"{Record.Label}: where the good values lie",
                        panels
                    )
                    {
                        SharesLegend = true,
                        Caption =
                            "Each dot is a candidate in which the parameter is active. "
                            + "The dots gather where the races searched, and the leader is that of the last race. "
                            + $"{AboutGaps} Candidates that lost a run are not shown, so an empty stretch may be one that fails.",
                    }
            );

    private XyChart Panel(ParameterRecord parameter, int index)
    {
        string[]? levels = parameter.Choices is { } choices
            ?
            [
                .. solver
                    .Good.Prepend(0)
                    .Select(number => Record.Points[number][index])
                    .OfType<string>()
                    .Union(choices)
                    .Take(MostLevels)
                    .OrderBy(value => Array.IndexOf(choices, value)),
            ]
            : null;

        // The dots of one choice are spread a little, so that they do not hide each other.
        double X(int number) =>
            Record.Points[number][index] is not { } value ? double.NaN
            : levels is null ? NumberRange.Number(value)
            : Array.IndexOf(levels, value) is >= 0 and var level ? level + (0.5 * ((number * 0.618 % 1) - 0.5))
            : double.NaN;
        Series Dots(string name, IEnumerable<int> numbers, SeriesStyle style) =>
            new(name, [.. numbers.Select(number => (X(number), solver.Estimates[number]))], style);
        Series[] series =
        [
            Dots(Others, Thinned.Except(solver.Good), SeriesStyle.Points),
            Dots(Good, solver.Good.Take(MostDots), SeriesStyle.Points),
            Dots(Defaults, [0], SeriesStyle.Highlight),
            Dots(Leader, [solver.Leader], SeriesStyle.Highlight),
        ];
        return new(
            "",
            "",
            new(parameter.Key, parameter.IsLogarithmic) { Levels = levels?.Select(Choice.Shown).ToArray() },
            Gaps("Gap (%)"),
            series
        )
        {
            Muted = [Others],
        };
    }

    private IEnumerable<Figure> Changes()
    {
        if (solver.Undoings.Where(undoing => undoing.Rise is not null).Take(MostPanels).ToList() is not [_, ..] shown)
            return [];
        BarSeries rises = new(Rise, shown.ConvertAll(undoing => undoing.Rise))
        {
            Errors = shown.ConvertAll(undoing => undoing.Interval?.High - undoing.Rise),
        };
        return
        [
            new BarChart(
                "ablation" + suffix,
                $"{Record.Label}: which changes made the difference",
                "Parameter set back to its default",
                "Rise of the gap (points)",
                shown.ConvertAll(undoing => undoing.Parameter.Key),
                [rises]
            )
            {
                Caption = "How much worse the winner gets when one of its changes is undone, on training graphs with new seeds.",
            },
        ];
    }
}
