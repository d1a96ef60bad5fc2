using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>What the claims and tables of the minimum-leaf study share in reading its runs and the paper's tables.</summary>
internal static class LeafResults
{
    private static readonly Dictionary<int, PublishedTable> Tables = Enumerable
        .Range(1, 9)
        .ToDictionary(number => number, number => PublishedTable.Load(Invariant($"min-leaf/table{number}")));

    public static bool IsSmall(InstanceEntry graph) => graph.Vertices <= LeafGraphs.LargestSmall;

    /// <summary>A sentence for captions; empty on the real graphs.</summary>
    public static string StandInNote(this PlanRuns runs) => runs.HasStandIns ? " The graphs are generated stand-ins." : "";

    public static string OptimumNote(this PlanRuns runs) =>
        runs.Instances.Count(graph => runs.IsProved(graph)) is var proved && proved == runs.Instances.Count
            ? "Every Opt is proved by exact."
            : Invariant($"Opt is proved by exact on {proved} of {runs.Instances.Count} graphs, and is the best tree of ")
                + Invariant($"any solver on the others.");

    /// <summary>The instances by their row in the paper's tables.</summary>
    public static List<IGrouping<string, InstanceEntry>> Rows(this IEnumerable<InstanceEntry> graphs) =>
        [.. graphs.GroupBy(graph => graph.Tags[LeafGraphs.Group])];

    public static double Best(this PlanRuns runs, InstanceEntry graph, string solver) => runs.Objectives(graph, solver).Min();

    /// <summary>A figure of the paper, by table, row and column; null where it has none.</summary>
    public static double? Published(int table, string row, string column) =>
        Tables[table].Rows.FirstOrDefault(candidate => candidate[LeafGraphs.Group] == row)?.Number(column);

    /// <summary>A figure from the row of Table 5, 7 or 8 to which a Type 1 or Harwell-Boeing graph belongs.</summary>
    public static double? Published(InstanceEntry graph, string column) =>
        ((int[])[5, 7, 8]).Max(table => Published(table, graph.Tags[LeafGraphs.Group], column));

    /// <summary>
    /// A solver's leaves above the optimum on each graph, beside the published mean over the same graphs. The paper gives no
    /// single graph's result, so nothing is paired. Only whole rows of its own graphs count.
    /// </summary>
    public static IEnumerable<Measurement> BesidePublished(
        this PlanRuns runs,
        string solver,
        string column,
        Func<StoredRun, double>? leaves = null
    )
    {
        var graphs = runs.Of(solver).Rows().Where(LeafGraphs.IsWholeRow).SelectMany(row => row).ToList();
        var published = graphs.Average(graph => Published(graph, column) - runs.Optimum(graph));
        return graphs.Select(graph => new Measurement(runs.Mean(graph, solver, leaves) - runs.Optimum(graph), published!.Value));
    }

    /// <summary>Adds a row for each group of graphs, and as in the paper a last row with the mean of those rows.</summary>
    public static void AddRows(
        Table table,
        IReadOnlyList<IGrouping<string, InstanceEntry>> groups,
        Func<IGrouping<string, InstanceEntry>, double?[]> values,
        Func<double?, Cell>? format = null
    )
    {
        format ??= value => Cell.Fixed(value);
        var rows = groups.Select(values).ToList();
        foreach (var (group, row) in groups.Zip(rows))
            table.Add([group.Key, group.Count(), .. row.Select(format)]);
        var means = rows[0].Select((_, i) => rows.All(row => row[i] is not null) ? rows.Average(row => row[i]) : null);
        table.Add(["mean", groups.Sum(group => group.Count()), .. means.Select(format)]);
    }

    /// <summary>By how many percent a value exceeds another.</summary>
    public static double? Excess(double? value, double? baseline) => 100 * (value - baseline) / baseline;
}
