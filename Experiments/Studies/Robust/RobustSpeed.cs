using TreeLab.Reports;
using TreeLab.Runner;
using static TreeLab.Studies.RobustStudy;

namespace TreeLab.Studies;

/// <summary>The paper's Table 1. The time of an exact method that was stopped before its proof is a lower bound.</summary>
internal sealed class RobustSpeed(PlanRuns results)
{
    private readonly NikulinTable table1 = new(1);

    private int[] Sizes => [.. results.Instances.Select(instance => instance.Vertices).Distinct().Order()];

    public string Finding() =>
        Invariant($"At {LargestTimed} vertices our exact solver takes {Time(LargestTimed, "exact").Text} s for a proof, ")
        + $"and the annealer {Time(LargestTimed, Annealing).Text} s for a run, "
        + $"or {Time(LargestTimed, Timings[^1].Name).Text} s if each move is priced from scratch, as the paper describes.";

    public Table Table()
    {
        var table = new Table(
            "table-1",
            "Table 1: running time",
            "vertices",
            "solver",
            "seconds",
            Column.Published("seconds"),
            "proved"
        )
        {
            Caption =
                "Means over graphs; ≥ marks a mean that includes runs stopped at the time limit. "
                + "The paper's times are for a Pentium IV: compare ratios only.",
        };
        foreach (var (size, solver) in Sizes.SelectMany(size => results.Solvers.Select(solver => (size, solver))))
        {
            var proved = Invariant($"{Graphs(size).Count(instance => !IsCapped(instance, solver))} of {Graphs(size).Count()}");
            var published = solver is Annealing or "branch-and-bound" or "benders" ? table1[size, solver] : null;
            table.Add(
                size,
                solver,
                Time(size, solver),
                Cell.Significant(published),
                IsAnnealer(solver) ? Numbers.Missing : proved
            );
        }

        return table;
    }

    public XyChart Chart() =>
        new(
            "time",
            "Running time",
            "vertices",
            Axis.Log("seconds"),
            [
                .. results
                    .Solvers.Where(solver => solver == Annealing || !IsAnnealer(solver))
                    .Select(solver => new Series(solver, [.. Sizes.Select(size => ((double)size, MeanSeconds(size, solver)))])),
            ]
        )
        {
            Caption = "Means over graphs. A curve flattens where its runs reach the time limit.",
        };

    private static bool IsAnnealer(string solver) => Timings.Any(reading => reading.Or(Annealing) == solver);

    private IEnumerable<InstanceEntry> Graphs(int size) => results.Instances.Where(instance => instance.Vertices == size);

    private bool IsCapped(InstanceEntry instance, string solver) => !IsAnnealer(solver) && !results.IsProved(instance, solver);

    private double MeanSeconds(int size, string solver) => Graphs(size).Average(instance => results.Seconds(instance, solver));

    private Cell Time(int size, string solver)
    {
        var cell = Cell.Significant(MeanSeconds(size, solver), 2);
        return Graphs(size).Any(instance => IsCapped(instance, solver)) ? cell with { Text = $"≥ {cell.Text}" } : cell;
    }
}
