using TreeLab.Reports;
using TreeLab.Statistics;

namespace TreeLab.Runner;

/// <summary>
/// The variants of one solver, where they form a full grid or change one parameter at a time, and what each parameter does.
/// </summary>
internal sealed class ParameterGrid
{
    private const int MostPairsDrawn = 6;
    private readonly string name,
        suffix,
        unitNoun;
    private readonly string[] parameters;
    private readonly string[][] values;
    private readonly int[][] points;
    private readonly List<double[]> blocks;
    private readonly List<FactorEffect> effects;

    private ParameterGrid(Scoreboard board, List<SolverEntry> variants, int number)
    {
        (name, suffix, unitNoun) = (
            variants[0].Label.Split('(')[0],
            number == 0 ? "" : Invariant($"-{number + 1}"),
            board.UnitNoun
        );
        string[] Values(string key) => [.. variants.Select(variant => variant.Settings.GetValueOrDefault(key, "")).Distinct()];
        parameters = [.. variants[0].Settings.Keys.Where(key => Values(key).Length > 1)];
        values = [.. parameters.Select(Values)];
        points =
        [
            .. variants.Select(v =>
                parameters.Select((key, i) => Array.IndexOf(values[i], v.Settings.GetValueOrDefault(key, ""))).ToArray()
            ),
        ];
        blocks =
        [
            .. variants
                .SelectMany(variant => board.Units[variant.Label].Where(unit => unit.IsWhole))
                .GroupBy(unit => unit.Key, unit => unit.Gap!.Value)
                .Select(gaps => gaps.ToArray())
                .Where(gaps => gaps.Length == variants.Count),
        ];
        effects = IsFull && blocks.Count > 0 ? FactorialAnova.Of(parameters, points, blocks) : [];
    }

    private bool IsFull =>
        parameters.Length > 0 && values.Aggregate(1.0, (size, levels) => size * levels.Length) == points.Length;

    private bool IsAblation => parameters.Length > 0 && points.All(point => point.Count(level => level != 0) <= 1);

    private string Basis => $"the {Numbers.Count(blocks.Count, unitNoun)} where no variant lost a run";

    public static List<ParameterGrid> In(Scoreboard board) =>
        [
            .. board
                .Results.Solvers.DistinctBy(solver => solver.Key)
                .GroupBy(s =>
                    (s.Label.Split('(')[0], s.Name, string.Join('\0', s.Command ?? []), s.Build, s.TimeLimit, s.Iterations)
                )
                .Where(variants =>
                    variants.Count() > 1 && variants.DistinctBy(v => string.Join('\0', v.Settings)).Count() == variants.Count()
                )
                .Select((variants, number) => new ParameterGrid(board, [.. variants], number))
                .Where(grid => grid.IsFull || grid.IsAblation),
        ];

    /// <summary>It claims no significance, since the conclusion already spends the report's 5%.</summary>
    public string? Finding()
    {
        if (parameters.Length < 2 || effects.Take(parameters.Length).MaxBy(effect => effect.Range) is not { Range: > 0 } largest)
            return null;
        var factor = largest.Factors[0];
        var doubt = largest.HolmP < Standings.Level ? "" : ", but that may be chance";
        return $"In these runs, {parameters[factor]} moves the mean gap most "
            + $"({Numbers.Significant(largest.Range, 3)} points, best at {BestValue(factor)}){doubt}.";
    }

    /// <summary>Null unless the grid is full and has several parameters. With one, the head-to-head table has the test.</summary>
    public Table? Effects()
    {
        if (!IsFull || parameters.Length < 2)
            return null;
        var table = new Table(
            "parameters" + suffix,
            $"Effects of the parameters of {name} on the gap",
            ["Term", "Lowest gap at", "Effect (points)", "df", "Sum of squares", "F", "p, Holm", "Partial eta squared", "Note"]
        )
        {
            Shown =
            [
                "Term",
                "Lowest gap at",
                "Effect (points)",
                "df",
                "F",
                "p, Holm",
                "Partial eta squared",
                .. effects.Any(e => e.HolmP is null) ? ["Note"] : (string[])[],
            ],
            Caption =
                $"Repeated-measures ANOVA over {Basis}, with Greenhouse and Geisser's correction. The effect is the range of the "
                + "mean gap over a parameter's values; for a pair a:b, the range of what their own effects leave unexplained.",
        };
        foreach (var (factors, range, term, p) in effects)
        {
            table.Add(
                term.Name,
                factors is [var only] && range > 0 ? BestValue(only) : "",
                Cell.Significant(range, 3),
                term.Df,
                Cell.Significant(term.SumOfSquares, 6),
                Cell.Significant(term.Test.Statistic),
                Cell.P(p).Bold(p < Standings.Level),
                Cell.Fixed(term.PartialEtaSquared, 3),
                term.Test.NotTestable ?? ""
            );
        }

        return table;
    }

    public IEnumerable<Figure> Figures()
    {
        if (blocks.Count == 0)
            yield break;
        var others = IsFull ? "averaged over the other parameters" : "with the other parameters at their first values";
        yield return new SmallMultiples(
            "parameters" + suffix,
            $"The effect of each parameter of {name}",
            [
                .. parameters.Select(
                    (key, factor) =>
                        Chart(
                            factor,
                            Curve(key, factor, point => IsFull || point.Where((_, i) => i != factor).All(level => level == 0))
                        )
                ),
            ]
        )
        {
            Caption = $"The mean gap over {Basis}, {others}.",
        };
        var pairs = effects.Skip(parameters.Length).OrderByDescending(effect => effect.Range).Take(MostPairsDrawn).ToList();
        if (pairs.Count == 0)
            yield break;
        yield return new SmallMultiples(
            "parameter-pairs" + suffix,
            $"The effect of pairs of parameters of {name}",
            [.. pairs.Select(Interaction)]
        )
        {
            Caption =
                $"The mean gap over {Basis}. Lines that are not parallel show that two parameters interact. "
                + "The strongest "
                + $"{(pairs.Count < effects.Count - parameters.Length ? "pairs only are drawn" : "pair comes first")}.",
        };
    }

    private XyChart Interaction(FactorEffect pair)
    {
        var (across, lines) = (pair.Factors.MaxBy(i => values[i].Length), pair.Factors.Reverse().MinBy(i => values[i].Length));
        return Chart(
            across,
            [
                .. values[lines]
                    .Select((value, level) => Curve($"{parameters[lines]}={value}", across, point => point[lines] == level)),
            ]
        );
    }

    private XyChart Chart(int factor, params Series[] series) =>
        new("", "", new Axis(parameters[factor]) { Levels = values[factor] }, "Mean gap (%)", series);

    private Series Curve(string label, int factor, Func<int[], bool> where) =>
        new(
            label,
            [.. values[factor].Select((_, level) => ((double)level, Mean(point => point[factor] == level && where(point))))]
        );

    private double Mean(Func<int[], bool> where) =>
        Enumerable.Range(0, points.Length).Where(i => where(points[i])).Average(i => (double?)blocks.Average(block => block[i]))
        ?? double.NaN;

    private string BestValue(int factor) =>
        values[factor].Index().MinBy(level => Mean(point => point[factor] == level.Index)).Item;
}
