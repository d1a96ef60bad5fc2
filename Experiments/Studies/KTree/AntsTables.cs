using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Statistics;
using static TreeLab.Studies.AntsStudy;

namespace TreeLab.Studies;

/// <summary>The tables of <see cref="AntsStudy"/>.</summary>
internal static class AntsTables
{
    public static IReadOnlyList<string> Heuristics { get; } = [Ants, .. Baselines, "fast"];

    public static Table Gaps(AntsCases cases)
    {
        var table = new Table(
            "gaps",
            "Mean gap to the optimum, in %",
            ["Graph", Column.Published("ASkCT"), .. Heuristics, "exact, longest (s)"]
        )
        {
            Caption =
                "The paper's gaps are over all its values of k on KCTLIB's graphs, as computed by Chimani, "
                + "Kandyba, Ljubic and Mutzel.",
        };
        void Add(string label, double published, IEnumerable<InstanceEntry> group) =>
            table.Add([
                label,
                Cell.Fixed(published),
                .. Heuristics.Select(solver => Cell.Fixed(cases.MeanGap(group, solver))),
                Cell.Fixed(group.Max(instance => cases.Runs.Seconds(instance, "exact"))),
            ]);
        foreach (var graph in KctlibGraph.All)
            Add(cases.Label(graph), graph.OptimumGap, cases.Of(graph, Baselines[0]));
        Add("all", AntsCases.PaperGap, cases.Runs.Of(Baselines[0]));
        return table;
    }

    public static Table Parts(AntsCases cases)
    {
        var table = new Table(
            "parts",
            "The ant system under each reading, what its parts give, and what each solver costs",
            ["Solver", "Kind", "Cases", "Mean gap (%)", "Without ants (%)", "Seconds a run"]
        );
        void Add(string solver, string kind, string? withoutAnts = null)
        {
            if (!cases.Runs.Has(solver))
                return;
            var sample = cases.Runs.Of(solver).ToList();
            table.Add(
                solver,
                kind,
                sample.Count,
                Cell.Fixed(cases.MeanGap(sample, solver)),
                Cell.Fixed(withoutAnts is not null && cases.Runs.Has(withoutAnts) ? cases.MeanGap(sample, withoutAnts) : null),
                Cell.Significant(sample.Average(instance => cases.Runs.Seconds(instance, solver)), 2)
            );
        }

        foreach (var reading in Readings.Concat(Departures))
            Add(reading.Or(Ants), reading.Role, WithoutAnts(reading).Name);
        foreach (var ablation in Ablations)
            Add(ablation.Name, "part left out");
        foreach (var solver in Baselines)
            Add(solver, "rebuilt rival");
        Add("fast", "ours");
        Add(PlanRuns.Exact, "ours");
        return table;
    }

    public static Table Rivals(AntsCases cases)
    {
        var table = new Table(
            "rivals",
            "Do our rebuilds perform as published?",
            ["Solver", "Gap of the best run (%)", Column.Published("Gap of the best run (%)")]
        )
        {
            Caption =
                "The paper's column is an estimate, from its best weights and each graph's known gap of the average run. It is "
                + "over KCTLIB's graphs and 20 runs, so where ours is over stand-ins and fewer runs, only "
                + "large differences tell.",
        };
        var sample = cases.Runs.Of(Baselines[0]).ToList();
        foreach (var solver in Baselines.Prepend(Ants))
        {
            table.Add(
                solver,
                Cell.Fixed(sample.Average(instance => cases.Runs.GapOf(instance, cases.Best(instance, solver))), 1),
                Cell.Fixed(sample.Average(instance => AntsCases.PublishedGap(instance, solver == Ants ? "best" : solver)), 1)
            );
        }

        return table;
    }

    public static Table Pairs(AntsCases cases)
    {
        var gaps = KctlibGraph.All.SelectMany(graph =>
            Heuristics.Select(solver => new Observation(solver, cases.MeanGap(cases.Of(graph, Baselines[0]), solver), graph.Name))
        );
        return StatisticsTables.Pairs(
            "pairs",
            "Mean gaps compared, with the graph as the unit",
            Comparison.Blocked(gaps, "solver", "graph")
        );
    }

    public static IEnumerable<Table> Quality(AntsCases cases)
    {
        Cell[] Row(InstanceEntry instance)
        {
            var weights = Summary.Of(cases.Runs.Objectives(instance, Ants));
            return
            [
                Weight(cases, instance, weights.Minimum),
                Cell.Fixed(weights.Mean),
                Cell.Fixed(weights.StandardDeviation),
                Cell.Significant(cases.Runs.Seconds(instance, Ants), 2),
                Cell.Fixed(cases.Runs.Gap(instance, Ants)),
                Cell.Fixed(cases.LocalGain(instance, Ants), 1),
            ];
        }

        Column[] columns = ["Best", "Mean", "SD", "Seconds", "Gap of mean (%)", "Local gain (%)"];
        return ByCase(cases, Ants, 1, "The ant system's runs", columns, Row, ["best", "mean", "deviation", "seconds"]);
    }

    public static IEnumerable<Table> BestWeights(AntsCases cases) =>
        ByCase(
            cases,
            Baselines[0],
            7,
            "The best weight of each solver",
            [.. Heuristics],
            instance => [.. Heuristics.Select(solver => Weight(cases, instance, cases.Best(instance, solver)))],
            ["best", .. Baselines]
        );

    private static Cell Weight(AntsCases cases, InstanceEntry instance, double weight) =>
        Cell.Fixed(weight, 0).Bold(weight == cases.Runs.Optimum(instance));

    /// <summary>
    /// A table for each two graphs, a row for each case. Published weights appear only beside the paper's own graphs.
    /// </summary>
    private static IEnumerable<Table> ByCase(
        AntsCases cases,
        string sampleOf,
        int firstNumber,
        string title,
        Column[] columns,
        Func<InstanceEntry, Cell[]> row,
        string[] publishedColumns
    )
    {
        foreach (var (index, pair) in KctlibGraph.All.Chunk(2).Index())
        {
            var published = pair.All(graph => cases.Of(graph).First().IsStandIn) ? [] : publishedColumns;
            var table = new Table(
                Invariant($"table-{firstNumber + index}"),
                Invariant($"Table {firstNumber + index}. {title} on {cases.Label(pair[0])} and {cases.Label(pair[1])}"),
                ["Graph", "k", "Optimum", .. columns, .. published.Select(Column.Published)]
            )
            {
                Caption = "Bold weights are optimal.",
                IsDetail = true,
            };
            foreach (
                var (graph, instance) in pair.SelectMany(
                    graph => cases.Of(graph, sampleOf),
                    (graph, instance) => (graph, instance)
                )
            )
            {
                table.Add([
                    cases.Label(graph),
                    AntsCases.K(instance),
                    Cell.Fixed(cases.Runs.Optimum(instance), 0),
                    .. row(instance),
                    .. published.Select(column =>
                        Cell.Significant(instance.IsStandIn ? null : AntsCases.Published(instance, column), 7)
                    ),
                ]);
            }

            yield return table;
        }
    }
}
