using TreeLab.Reports;
using TreeLab.Runner;
using static TreeLab.Studies.LeafResults;
using static TreeLab.Studies.MinLeafStudy;

namespace TreeLab.Studies;

/// <summary>Tables 5 to 9: scatter search and the memetic algorithm beside our two solvers.</summary>
internal static class ComparisonTables
{
    private static readonly string[] Solvers = [SS, MA, Fast, PlanRuns.Exact];
    private static readonly string[] Measures = ["SS best", "SS avg", "MA best", "MA avg"];

    /// <summary>
    /// A table of leaves and one of times; none without graphs. Stand-ins are shown as gaps, which the paper's can stand beside.
    /// </summary>
    public static IEnumerable<Table> BySize(int number, string graphs, PlanRuns runs, Func<InstanceEntry, bool> include)
    {
        var groups = runs.Instances.Rows().FindAll(group => include(group.First()));
        if (groups.Count == 0)
            yield break;

        var asGaps = runs.HasStandIns;
        var paperHasOptima = groups.Any(group => Published(number, group.Key, "opt") is not null);
        string[] published =
            asGaps ? (paperHasOptima ? Measures : [])
            : paperHasOptima ? ["Opt", .. Measures]
            : Measures;
        var leaves = new Table(
            Invariant($"table-{number}"),
            Invariant($"Table {number}: {graphs}{(asGaps ? ", in percent above the optimum" : "")}"),
            ["Vertices", "Graphs", "Opt", .. Measures, Fast, .. published.Select(Column.Published)]
        )
        {
            Caption =
                "Means over graphs of the best and of the average run; fast runs once. "
                + runs.OptimumNote()
                + runs.StandInNote(),
        };
        AddRows(leaves, groups, group =>
        {
            double? Paper(string column) => Published(number, group.Key, column.ToLowerInvariant().Replace(' ', '_'));
            var optimum = group.Average(runs.Optimum);
            double?[] ours =
            [
                group.Average(graph => runs.Best(graph, SS)),
                group.Average(graph => runs.Mean(graph, SS)),
                group.Average(graph => runs.Best(graph, MA)),
                group.Average(graph => runs.Mean(graph, MA)),
                group.Average(graph => runs.Mean(graph, Fast)),
            ];
            return asGaps
                ?
                [
                    optimum,
                    .. ours.Select(value => Excess(value, optimum)),
                    .. published.Select(column => Excess(Paper(column), Paper("Opt"))),
                ]
                : [optimum, .. ours, .. published.Select(Paper)];
        });
        yield return leaves;

        var seconds = new Table(
            Invariant($"table-{number}-seconds"),
            Invariant($"Table {number}, continued: seconds for one run"),
            ["Vertices", "Graphs", .. Solvers, Column.Published(SS), Column.Published(MA)]
        )
        {
            Caption = "Processor time. The paper's is that of C++ on an Intel Core i5-2400." + runs.StandInNote(),
            IsDetail = true,
        };
        AddRows(
            seconds,
            groups,
            group =>
                [
                    .. Solvers.Select(solver => (double?)group.Average(graph => runs.Seconds(graph, solver))),
                    Published(number, group.Key, "ss_seconds"),
                    Published(number, group.Key, "ma_seconds"),
                ],
            value => Cell.Significant(value, 3)
        );
        yield return seconds;
    }

    public static Table Summary(StudyRuns study)
    {
        var table = new Table(
            "table-9",
            "Table 9: summary",
            "Set",
            "Graphs",
            "Solver",
            "Leaves",
            "Deviation %",
            "Best",
            "Optimal",
            "Seconds",
            Column.Published("Leaves"),
            Column.Published("Best"),
            Column.Published("Optimal")
        )
        {
            Caption =
                "Leaves and deviation from Opt are those of the best run, averaged over the size groups and over the "
                + "graphs. Best counts the "
                + "graphs on which a solver is as good as the better of SS and MA. The paper's figures are shown only "
                + "where our graphs are its own.",
        };
        foreach (var name in (string[])[Type1, Type2, HarwellBoeing])
        {
            var (runs, graphs) = (study[name], study[name].Instances);
            foreach (var solver in Solvers)
            {
                double Best(InstanceEntry graph) => runs.Best(graph, solver);
                var isPapersSet = !runs.HasStandIns && graphs.Count == Published(9, $"{name} {solver}", "graphs");
                Cell Paper(string column, int decimals) =>
                    Cell.Fixed(isPapersSet ? Published(9, $"{name} {solver}", column) : null, decimals);
                table.Add(
                    name + (runs.HasStandIns ? " (stand-ins)" : ""),
                    graphs.Count,
                    solver,
                    Cell.Fixed(runs.Instances.Rows().Average(group => group.Average(Best))),
                    Cell.Fixed(graphs.Average(graph => Excess(Best(graph), runs.Optimum(graph)))),
                    graphs.Count(graph => Best(graph) <= Math.Min(runs.Best(graph, SS), runs.Best(graph, MA))),
                    graphs.Count(graph => Best(graph) == runs.Optimum(graph)),
                    Cell.Significant(graphs.Average(graph => runs.Seconds(graph, solver)), 3),
                    Paper("leaves", 2),
                    Paper("best", 0),
                    Paper("optimal", 0)
                );
            }
        }

        return table;
    }

    public static Table ByGraph(PlanRuns runs)
    {
        var table = new Table(
            "harwell-boeing",
            "Tables 7 and 8 by graph",
            "Graph",
            "Vertices",
            "Edges",
            "Opt",
            "Bound",
            "SS best",
            "MA best",
            Fast
        )
        {
            Caption = "The bound is that of exact: where it equals Opt, that is proved." + runs.StandInNote(),
            IsDetail = true,
        };
        foreach (var graph in runs.Instances)
        {
            double?[] values =
            [
                runs.Optimum(graph),
                runs.Runs(graph, PlanRuns.Exact)[0].Bound,
                runs.Best(graph, SS),
                runs.Best(graph, MA),
                runs.Best(graph, Fast),
            ];
            table.Add([graph.Name, graph.Vertices, graph.Edges, .. values.Select(value => Cell.Fixed(value, 0))]);
        }

        return table;
    }

    /// <summary>Our rebuilds beside the published results, where the graphs are the paper's own.</summary>
    public static IEnumerable<Table> Rebuilds(StudyRuns study)
    {
        var table = new Table(
            "rebuilds",
            "Do our rebuilds perform as published?",
            [
                "Set",
                "Solver",
                "Graphs",
                "Leaves above the optimum",
                Column.Published("Leaves above the optimum"),
                "Rows with fewer leaves",
            ]
        )
        {
            Caption = "Means of an average run, over whole rows of Tables 5, 7 and 8.",
        };
        foreach (var set in (string[])[Type1, HarwellBoeing])
        {
            var solvers = LeafReadings
                .Search.Select(reading => (Label: reading.Of(SS), Column: "ss_avg"))
                .Concat(LeafReadings.Memetic.Select(reading => (Label: reading.Or(MA), Column: "ma_avg")));
            foreach (var (label, column) in solvers.Where(solver => study[set].Has(solver.Label)))
            {
                if (study[set].BesidePublished(label, column).ToList() is not [_, ..] sample)
                    continue;
                var rows = study[set].Of(label).Rows().FindAll(LeafGraphs.IsWholeRow);
                var fewer = rows.Count(row =>
                    row.Average(graph => study[set].Mean(graph, label)) < Published(row.First(), column)
                );
                table.Add(
                    set,
                    label,
                    sample.Count,
                    Cell.Fixed(sample.Average(one => one.Value)),
                    Cell.Fixed(sample[0].Beside),
                    Invariant($"{fewer} of {rows.Count}")
                );
            }
        }

        return table.Rows.Count > 0 ? [table] : [];
    }

    public static Table Cap(PlanRuns runs)
    {
        var table = new Table(
            "cap",
            "Cap graphs: the best of 100 initial trees",
            "k",
            "Opt",
            "As constructed",
            "After improvement"
        )
        {
            Caption = runs.OptimumNote() + " The graphs are our guess at the paper's.",
            IsDetail = true,
        };
        foreach (var graph in runs.Instances)
        {
            double[] leaves =
            [
                runs.Optimum(graph),
                runs.Mean(graph, NoIterations, StudyRuns.Metric("constructed_best")),
                runs.Mean(graph, NoIterations),
            ];
            table.Add([(graph.Vertices - 1) / 3, .. leaves.Select(value => Cell.Fixed(value, 0))]);
        }

        return table;
    }
}
