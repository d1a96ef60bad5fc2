using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Statistics;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.RobustStudy;

namespace TreeLab.Studies;

/// <summary>
/// The paper's Tables 2 and 3. Every figure is first averaged over the runs on a graph, as graphs are the unit.
/// </summary>
internal sealed class RobustQuality(PlanRuns results)
{
    private static readonly NikulinTable Table2 = new(2),
        Table3 = new(3);

    private int[] Sizes => [.. results.Instances.Select(instance => instance.Vertices).Distinct().Order()];

    private int[] AnnealedSizes => Array.FindAll(Sizes, size => size <= LargestAnnealed);

    public bool IsOptimal(InstanceEntry graph, StoredRun run) => results.IsOptimum(graph, Objective(run));

    /// <summary>Optimal, or "satisfactory": off by less than the optimal regret per edge.</summary>
    public bool IsSuccess(InstanceEntry graph, StoredRun run) =>
        IsOptimal(graph, run) || Objective(run) - results.Optimum(graph) < results.Optimum(graph) / (graph.Vertices - 1);

    /// <summary>By how many percent a regret is below the midpoint tree's.</summary>
    public double Gain(InstanceEntry graph, double regret) => -graph.Gap(regret, results.Mean(graph, MidpointTree));

    public string Headline(Verdict onGain)
    {
        double[] gains = [.. Table3.Sizes.Select(size => Gain(size, PlanRuns.Exact).Mean)];
        return (
                onGain == Verdict.NotReproduced
                    ? "The published gain of 25% over the midpoint tree is not reproduced under any reading. "
                    : "The paper puts the annealer's regret 25% below the midpoint tree's. "
            )
            + $"On graphs from the paper's distribution, the optimum itself is on average {Numbers.Fixed(gains.Min(), 1)}% to "
            + $"{Numbers.Fixed(gains.Max(), 1)}% better than that tree, and no method can gain more.";
    }

    public string ExactFinding()
    {
        var proved = results.Instances.Count(instance => results.IsProved(instance));
        return Invariant($"Our exact solver proved {proved} of {results.Instances.Count} optima, up to {Sizes[^1]} vertices.");
    }

    public Table SuccessTable()
    {
        var table = new Table(
            "table-2",
            "Table 2: how often the annealer succeeds",
            "vertices",
            "optimal %",
            Column.Published("optimal %"),
            "near %",
            Column.Published("near %"),
            "success %",
            "95% interval",
            Column.Published("success %"),
            "success %, midpoint tree",
            "seconds",
            Column.Published("seconds")
        )
        {
            Caption =
                "100 runs on each graph, under our default reading. A near run misses the optimum by less than the "
                + "optimal regret per edge. "
                + "The paper used one graph per size.",
        };
        foreach (var size in AnnealedSizes)
        {
            var success = Success(size, Annealing);
            var optimal = Mean(size, Annealing, (graph, run) => Percent(IsOptimal(graph, run))).Mean;
            table.Add(
                size,
                Cell.Fixed(optimal, 1),
                Cell.Fixed(Table2[size, "optimal"], 0),
                Cell.Fixed(success.Mean - optimal, 1),
                Cell.Fixed(Table2[size, "satisfactory"], 0),
                Cell.Fixed(success.Mean, 1),
                Range(success, 0),
                Cell.Fixed(Table2[size, "success"], 0),
                Cell.Fixed(Success(size, MidpointTree).Mean, 1),
                Seconds(size, Annealing),
                Cell.Significant(Table2[size, "seconds"])
            );
        }

        return table;
    }

    public Table GainTable()
    {
        var table = new Table(
            "table-3",
            "Table 3: regret below the midpoint tree's, in percent",
            "vertices",
            Column.Published(Annealing),
            Annealing,
            "annealing, 95% interval",
            "fast",
            "optimum",
            "optimum, 95% interval",
            "optimum, best graph"
        )
        {
            Caption = "Means over graphs. A negative gain is a tree worse than the midpoint tree.",
        };
        foreach (var size in Sizes)
        {
            var (annealing, optimum) = (AnnealedSizes.Contains(size) ? Gain(size, Annealing) : null, Gain(size, "exact"));
            table.Add(
                size,
                Cell.Fixed(Table3[size, "gain"], 0),
                Cell.Fixed(annealing?.Mean, 1),
                Range(annealing, double.NegativeInfinity),
                Cell.Fixed(Gain(size, "fast").Mean, 1),
                Cell.Fixed(optimum.Mean, 1),
                Range(optimum, 0),
                Cell.Fixed(optimum.Maximum, 1)
            );
        }

        return table;
    }

    public Table VariantTable()
    {
        var table = new Table(
            "variants",
            "The annealer's readings, and two options that the paper only suggests",
            "vertices",
            "variant",
            "success %",
            "above the optimum %",
            "gain over midpoint %",
            "best state had cycles %",
            "seconds"
        )
        {
            Caption = "A best state with cycles is reduced to its cheapest tree at the upper bounds.",
            IsDetail = true,
        };
        string[] labels = [.. Readings.Concat(Options).Select(reading => reading.Or(Annealing)).Where(results.Has)];
        foreach (var (size, label) in AnnealedSizes.SelectMany(size => labels.Select(label => (size, label))))
        {
            var gap = Mean(size, label, (graph, run) => results.GapOf(graph, Objective(run)));
            table.Add(
                size,
                label,
                Cell.Fixed(Success(size, label).Mean, 1),
                Cell.Fixed(gap.Mean, 1),
                Cell.Fixed(Gain(size, label).Mean, 1),
                Cell.Fixed(Mean(size, label, (_, run) => Percent(run.Metrics["surplus_edges"] > 0)).Mean, 1),
                Seconds(size, label)
            );
        }

        return table;
    }

    public Table ReductionTable()
    {
        var table = new Table(
            "reduction",
            "What preprocessing decides",
            "vertices",
            "edges",
            "removed as not weak %",
            "strong edges"
        )
        {
            Caption = "Means over graphs.",
        };
        foreach (var size in Sizes)
        {
            var removed = Mean(size, "reduction", (instance, run) => 100 * (1 - (run.Metrics["weak"] / instance.Edges)));
            var strong = Mean(size, "reduction", (_, run) => run.Metrics["strong"]);
            table.Add(size, size * (size - 1) / 2, Cell.Fixed(removed.Mean, 1), Cell.Fixed(strong.Mean, 2));
        }

        return table;
    }

    public BarChart GainChart()
    {
        BarSeries Bars(string name, string solver) =>
            new(name, [.. Table3.Sizes.Select(size => (double?)Gain(size, solver).Mean)])
            {
                Errors = [.. Table3.Sizes.Select(size => Gain(size, solver)).Select(gain => gain.MeanInterval?.High - gain.Mean)],
            };
        BarSeries published = new("annealing (paper)", [.. Table3.Sizes.Select(size => Table3[size, "gain"])]);
        return new BarChart(
            "gain",
            "Gain over the midpoint tree",
            "vertices",
            "less regret, %",
            [.. Table3.Sizes.Select(size => Invariant($"{size}"))],
            [published, Bars(Annealing, Annealing), Bars(PlanRuns.Exact, PlanRuns.Exact)]
        )
        {
            Caption =
                "Means with 95% intervals over generated graphs, under our default reading. exact finds the optimum, so "
                + "no method can gain more.",
        };
    }

    private static string Range(Summary? summary, double least) =>
        summary?.MeanInterval is { } range
            ? $"{Numbers.Fixed(Math.Max(least, range.Low), 1)} to {Numbers.Fixed(Math.Min(100, range.High), 1)}"
            : Numbers.Missing;

    private Cell Seconds(int size, string solver) =>
        Cell.Significant(Mean(size, solver, (_, run) => StudyRuns.Seconds(run)).Mean, 2);

    private Summary Success(int size, string solver) => Mean(size, solver, (graph, run) => Percent(IsSuccess(graph, run)));

    private Summary Gain(int size, string solver) => Mean(size, solver, (graph, run) => Gain(graph, Objective(run)));

    private Summary Mean(int size, string solver, Func<InstanceEntry, StoredRun, double> measure) =>
        Summary.Of(
            results
                .Instances.Where(graph => graph.Vertices == size)
                .Select(graph => results.Mean(graph, solver, run => measure(graph, run)))
        );
}
