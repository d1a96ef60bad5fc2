using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Statistics;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.LeafResults;
using static TreeLab.Studies.MinLeafStudy;

namespace TreeLab.Studies;

/// <summary>Tables 1 to 4, by which the paper chooses its parameters, each with the paper's own tests.</summary>
internal static class PreliminaryTables
{
    /// <summary>What COMB1 to COMB4 are made of.</summary>
    public static IReadOnlyList<string> Meanings { get; } = ["H1-H4, RM1", "H1, RM1", "H1-H4, RM2", "H1, RM2"];

    public static Table[] SetSize(PlanRuns runs)
    {
        Column[] published = runs.HasStandIns ? [] : [Column.Published("Leaves")];
        var table = new Table(
            "table-1",
            "Table 1: size of the reference set",
            ["Graphs", "Count", "Size", "Leaves", .. published, "Seconds", Column.Published("Seconds")]
        )
        {
            Caption =
                "Means over graphs and runs. The paper has 11 small graphs (up to 300 vertices) and 9 large ones."
                + runs.StandInNote(),
        };
        List<Table> tests = [];
        foreach (var group in runs.Instances.GroupBy(graph => IsSmall(graph) ? "small" : "large"))
        {
            Comparison By(Func<StoredRun, double> value) =>
                Compare("size", SetSizes.Select(SizeLabel), group, (graph, solver) => runs.Runs(graph, solver).Select(value));
            var (leaves, seconds) = (By(Objective), By(Seconds));
            foreach (var size in SetSizes)
            {
                Cell Paper(string measure) => Cell.Fixed(Published(1, group.Key, Invariant($"{measure}_{size}")));
                table.Add([
                    group.Key,
                    group.Count(),
                    size,
                    Cell.Fixed(leaves.MeanOf(SizeLabel(size))),
                    .. published.Select(_ => Paper("leaves")),
                    Cell.Significant(seconds.MeanOf(SizeLabel(size)), 3),
                    Paper("seconds"),
                ]);
            }

            tests.AddRange(Tests($"table-1-{group.Key}", $"Table 1, leaves on {group.Key} graphs", leaves));
            tests.AddRange(Tests($"table-1-{group.Key}-seconds", $"Table 1, seconds on {group.Key} graphs", seconds));
        }

        return [table, .. tests];
    }

    public static Table[] Constructions(PlanRuns runs)
    {
        double Leaves(InstanceEntry graph, string heuristic) => runs.Mean(graph, heuristic, Metric("mean_leaves"));
        var leaves = Compare("heuristic", Heuristics, runs.Instances, (graph, name) => [Leaves(graph, name)]);
        var diversity = Compare("heuristic", Heuristics, runs.Instances, (graph, name) =>
            [runs.Mean(graph, name, Metric("diversity"))]
        );

        // Dense ranks: equal means share a rank, and the next follows without a gap.
        int Rank(InstanceEntry graph, string name) =>
            Heuristics.Select(other => Leaves(graph, other)).Distinct().Count(mean => mean <= Leaves(graph, name));
        var rankSum = Heuristics.ToDictionary(name => name, name => runs.Instances.Sum(graph => Rank(graph, name)));
        var worstSum = Heuristics.Count * runs.Instances.Count;

        Column[] published = runs.HasStandIns ? [] : [Column.Published("Leaves")];
        var table = new Table(
            "table-2",
            "Table 2: construction heuristics",
            [
                "Heuristic",
                "Diversity",
                Column.Published("Diversity"),
                "Leaves",
                .. published,
                "Rank sum",
                Column.Published("Rank sum"),
                "Share %",
                Column.Published("Share %"),
            ]
        )
        {
            Caption =
                $"Means of 30 trees on each of {Numbers.Count(runs.Instances.Count, "graph")}; the paper has "
                + "20. Ranks are by leaves, "
                + "under our default reading. Scatter search always uses the published shares."
                + runs.StandInNote(),
        };
        foreach (var (reading, name) in LeafReadings.Construction.SelectMany(Changed))
        {
            var (label, isDefault) = (reading.Of(name), reading == Reading.Default);
            if (!isDefault && !runs.Has(label))
                continue;
            table.Add([
                isDefault ? name : reading.Name,
                Cell.Fixed(runs.Instances.Average(graph => runs.Mean(graph, label, Metric("diversity")))),
                Cell.Fixed(Published(2, name, "diversity")),
                Cell.Fixed(runs.Instances.Average(graph => Leaves(graph, label))),
                .. published.Select(_ => Cell.Fixed(Published(2, name, "leaves"))),
                Cell.Fixed(isDefault ? rankSum[name] : null, 0),
                Cell.Fixed(Published(2, name, "rank_sum"), 0),
                Cell.Fixed(isDefault ? 100.0 * (worstSum - rankSum[name]) / rankSum.Values.Sum(sum => worstSum - sum) : null, 0),
                Cell.Fixed(Published(2, name, "share"), 0),
            ]);
        }

        return
        [
            table,
            .. Tests("table-2", "Table 2, leaves", leaves),
            .. Tests("table-2-diversity", "Table 2, diversity", diversity),
        ];

        static IEnumerable<(Reading, string)> Changed(Reading reading) =>
            Heuristics
                .Where(name => reading == Reading.Default || reading.Name.StartsWith(name, StringComparison.Ordinal))
                .Select(name => (reading, name));
    }

    public static Table[] Diversity(PlanRuns runs)
    {
        var comparison = Compare("combination", Combinations, runs.Instances, (graph, name) =>
            [runs.Mean(graph, name, Metric("initial_diversity"))]
        );
        var table = new Table(
            "table-3",
            "Table 3: diversity of the first reference set",
            ["Combination", "Made by", "Diversity", Column.Published("Diversity")]
        )
        {
            Caption = "The mean share of one member's edges that another lacks." + runs.StandInNote(),
        };
        foreach (var (name, meaning) in Combinations.Zip(Meanings))
            table.Add(name, meaning, Cell.Fixed(comparison.MeanOf(name), 3), Cell.Fixed(Published(3, name, "diversity")));
        return [table, .. Tests("table-3", "Table 3, diversity", comparison)];
    }

    public static Table[] Variants(PlanRuns runs)
    {
        string[] published = runs.HasStandIns ? [] : ["Opt", .. VariantNames];
        var table = new Table(
            "table-4",
            "Table 4: variants of scatter search on Type 1 graphs",
            ["Vertices", "Graphs", "Opt", .. VariantNames, .. published.Select(Column.Published)]
        )
        {
            Caption = "The mean over graphs of the best run. " + runs.OptimumNote() + runs.StandInNote(),
        };
        AddRows(table, runs.Instances.Rows(), row =>
            [
                row.Average(runs.Optimum),
                .. VariantNames.Select(name => (double?)row.Average(graph => runs.Best(graph, name))),
                .. published.Select(column => Published(4, row.Key, column.Replace("Opt", "opt", StringComparison.Ordinal))),
            ]
        );
        var comparison = Compare("variant", VariantNames, runs.Instances, (graph, name) => [runs.Best(graph, name)]);
        return [table, .. Tests("table-4", "Table 4, leaves of the best run", comparison)];
    }

    // The graphs are the blocks.
    private static Comparison Compare(
        string factor,
        IEnumerable<string> solvers,
        IEnumerable<InstanceEntry> graphs,
        Func<InstanceEntry, string, IEnumerable<double>> values
    ) =>
        Comparison.Blocked(
            solvers.SelectMany(solver =>
                graphs.SelectMany(graph => values(graph, solver).Select(value => new Observation(solver, value, graph.Name)))
            ),
            factor,
            "graph"
        );

    private static double MeanOf(this Comparison comparison, string group) =>
        comparison.Groups.Single(summary => summary.Name == group).Values.Mean;

    private static Table[] Tests(string id, string subject, Comparison comparison) =>
        [
            StatisticsTables.Anova($"{id}-anova", $"{subject}: two-way ANOVA", comparison.Anova),
            StatisticsTables.Pairs($"{id}-pairs", $"{subject}: each pair", comparison),
        ];
}
