using MathNet.Numerics.Distributions;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Statistics;

namespace TreeLab.Studies;

/// <summary>How much likelier the best tree is to meet the budget than the minimum spanning tree of the means.</summary>
internal sealed class StochasticGain(PlanRuns results)
{
    private readonly ILookup<(string Means, double Chance), InstanceEntry> cells = results.Instances.ToLookup(instance =>
        ($"10 to {instance.Tags["max_mean"]}", instance.NumericTag("chance"))
    );

    public string Finding()
    {
        double[] gains = [.. cells.Select(cell => Gain(cell).Mean)];
        return $"Heeding the variances raises the chance of meeting the budget by {Numbers.Fixed(gains.Min(), 2)} to "
            + $"{Numbers.Fixed(gains.Max(), 2)} percentage points, depending on the budget and on how much the means differ.";
    }

    public Table Table()
    {
        var table = new Table(
            "gain",
            "The gain over the tree of means",
            "means",
            "tree of means %",
            "best tree %",
            "gain, points",
            "95% interval",
            "graphs"
        )
        {
            Caption =
                "The chance of meeting the budget, on graphs with 50 vertices and 250 edges. "
                + "Edges have standard deviations from 1 to 15.",
        };
        foreach (var cell in cells)
        {
            var gain = Gain(cell);
            var range = gain.MeanInterval!.Value;
            table.Add(
                cell.Key.Means,
                Cell.Fixed(cell.Average(instance => Chance(instance, "tree-of-means"))),
                Cell.Fixed(cell.Average(instance => Chance(instance, "exact"))),
                Cell.Fixed(gain.Mean),
                $"{Numbers.Fixed(range.Low, 2)} to {Numbers.Fixed(range.High, 2)}",
                gain.Count
            );
        }

        return table;
    }

    public BarChart Chart() =>
        new(
            "gain",
            "Gain over the tree of means",
            "chance that the tree of means meets the budget",
            "percentage points",
            [.. cells.Select(cell => Invariant($"{100 * cell.Key.Chance:F0}%")).Distinct()],
            [
                .. cells
                    .GroupBy(cell => cell.Key.Means)
                    .Select(row => new BarSeries($"means from {row.Key}", [.. row.Select(cell => (double?)Gain(cell).Mean)])),
            ]
        );

    private Summary Gain(IEnumerable<InstanceEntry> cell) =>
        Summary.Of(cell.Select(instance => Chance(instance, "exact") - Chance(instance, "tree-of-means")));

    private double Chance(InstanceEntry instance, string solver) =>
        100 * Normal.CDF(0, 1, results.Objectives(instance, solver)[0]);
}
