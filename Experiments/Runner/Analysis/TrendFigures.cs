using System.Globalization;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>The mean gap against each option of the problem that varies, such as k, and against the size of the graph.</summary>
internal static class TrendFigures
{
    public static IEnumerable<Figure> Of(Scoreboard board)
    {
        List<XyChart?> charts = [];
        foreach (var key in board.Instances.SelectMany(instance => instance.Options.Keys).Distinct())
        {
            var isSize = key is "edges" or "vertices";
            var isShare = board.Instances.Any(instance => instance.Shares?.ContainsKey(key) == true);
            double? Value(InstanceEntry instance) =>
                instance.Shares?.GetValueOrDefault(key) is { } share ? (double)VertexShare.Percent(share)
                : !double.TryParse(instance.Options.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var value) ? null
                : isShare ? 100 * value / instance.Vertices
                : value;
            var label =
                !isSize ? key
                : isShare ? $"k: {key} in the tree, in % of the vertices"
                : $"k: {key} in the tree";
            var id = key == "edges" || (isSize && board.Instances.All(i => !i.Options.ContainsKey("edges"))) ? "k" : key;
            charts.Add(Chart(board, $"gap-by-{id}", $"Gap against {(isSize ? "k" : key)}", label, Value));
        }

        charts.Add(Chart(board, "gap-by-size", "Gap against the size of the graph", "Vertices", instance => instance.Vertices));
        return charts.OfType<Figure>();
    }

    private static XyChart? Chart(Scoreboard board, string id, string title, string label, Func<InstanceEntry, double?> x)
    {
        double[] places = [.. board.Instances.Select(x).OfType<double>().Distinct().Order()];
        if (places.Length < 2)
            return null;
        Series[] curves = [.. board.Solvers.Select(Curve)];
        var across = places[0] > 0 && places[^1] > 20 * places[0] ? Axis.Log(label) : label;
        return new(
            id,
            title,
            across,
            GapAxis.For("Mean gap (%)", curves.SelectMany(curve => curve.Points.Select(p => p.Y))),
            curves
        )
        {
            Caption = "Each point is a mean over the graphs that have that value, each counted once. Lost runs are left out.",
        };

        Series Curve(string solver) =>
            new(
                solver,
                [
                    .. board
                        .BySolver[solver]
                        .GroupBy(score => x(score.Instance) ?? double.NaN)
                        .OrderBy(place => place.Key)
                        .Select(place => (place.Key, Score.MeanByGraph(place, score => score.ValidGap) ?? double.NaN)),
                ]
            );
    }
}
