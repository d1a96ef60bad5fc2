using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Statistics;

namespace TreeLab.Studies;

/// <summary>The sweep's running time against the paper's bound, on graphs with ten edges per vertex.</summary>
internal sealed class StochasticGrowth(PlanRuns results)
{
    // With n proportional to e, the bound e^2 n is cubic in e.
    public const double BoundExponent = 3;

    private IGrouping<int, InstanceEntry>[] Sizes =>
        [.. results.Instances.GroupBy(instance => instance.Edges).OrderBy(size => size.Key)];

    public string Finding()
    {
        var ratio = Numbers.Significant(Seconds(Sizes[^1], "sweep") / Seconds(Sizes[^1], "exact"), 2);
        return Invariant($"At {Sizes[^1].Key:N0} edges the hull search is {ratio} times as fast as the sweep.");
    }

    public Table Table()
    {
        var table = new Table(
            "growth",
            "Work and time by size",
            "edges",
            "vertices",
            "crossings",
            "tree changes",
            "sweep seconds",
            "exact iterations",
            "exact seconds"
        )
        {
            Caption = "Mean counts and median processor times over graphs. An iteration of exact is one minimum spanning tree.",
        };
        foreach (var size in Sizes)
        {
            table.Add(
                size.Key,
                size.First().Vertices,
                Cell.Fixed(Mean(size, "sweep", run => run.Iterations!.Value), 0),
                Cell.Fixed(Mean(size, "sweep", run => run.Metrics["exchanges"]), 0),
                Cell.Significant(Seconds(size, "sweep"), 2),
                Cell.Fixed(Mean(size, "exact", run => run.Iterations!.Value), 1),
                Cell.Significant(Seconds(size, "exact"), 2)
            );
        }

        return table;
    }

    public XyChart Chart()
    {
        Series Curve(string name, Func<IGrouping<int, InstanceEntry>, double> seconds) =>
            new(name, [.. Sizes.Select(size => ((double)size.Key, seconds(size)))]);
        var bound = Curve("growth of e²n", size =>
            Seconds(Sizes[0], "sweep") * Math.Pow((double)size.Key / Sizes[0].Key, BoundExponent)
        );
        return new XyChart(
            "growth",
            "Running time",
            Axis.Log("edges"),
            Axis.Log("seconds"),
            [
                Curve("sweep", size => Seconds(size, "sweep")),
                Curve("exact", size => Seconds(size, "exact")),
                bound with
                {
                    Style = SeriesStyle.Line,
                },
            ]
        );
    }

    private double Seconds(IEnumerable<InstanceEntry> size, string solver) =>
        Summary.Of(size.Select(instance => results.Seconds(instance, solver))).Median;

    private double Mean(IEnumerable<InstanceEntry> size, string solver, Func<StoredRun, double> measure) =>
        size.Average(instance => measure(results.Runs(instance, solver)[0]));
}
