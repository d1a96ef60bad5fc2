using ScottPlot;

namespace TreeLab.Reports;

/// <summary>
/// Okabe and Ito's colours, which colour-blind readers can tell apart, each with a dash and a marker for print in grey.
/// </summary>
internal static class Palette
{
    private static readonly string[] Hex =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#000000",
        "#777777",
    ];

    private static readonly LinePattern[] Dashes =
    [
        LinePattern.Solid,
        new([9, 5], 0, "dashed"),
        new([2, 4], 0, "dotted"),
        new([10, 4, 2, 4], 0, "dash-dot"),
        new([16, 5], 0, "long"),
    ];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.FilledTriangleDown,
        MarkerShape.OpenCircle,
        MarkerShape.OpenSquare,
        MarkerShape.OpenTriangleUp,
        MarkerShape.OpenDiamond,
    ];

    public static int Colours => Hex.Length;

    /// <summary>For the series that a crowded figure does not single out.</summary>
    public static Color Muted { get; } = Color.FromHex("#b8b8b8");

    public static Color Colour(int series) => Color.FromHex(Hex[series % Hex.Length]);

    public static LinePattern Dash(int series) => Dashes[series % Dashes.Length];

    public static MarkerShape Marker(int series) => Markers[series % Markers.Length];

    /// <summary>
    /// A style for each name, to be kept in all figures. Once the colours are used up, a name gets one that no other name in its
    /// figures has, where that is possible.
    /// </summary>
    public static Dictionary<string, int> Assign(IEnumerable<string> first, IReadOnlyList<IReadOnlyList<string>> figures)
    {
        Dictionary<string, int> styles = [];
        foreach (var name in first.Concat(figures.SelectMany(names => names)).Distinct())
        {
            var near = figures
                .Where(names => names.Contains(name))
                .SelectMany(names => names.Where(styles.ContainsKey).Select(other => styles[other] % Colours))
                .ToHashSet();
            var free = Enumerable.Range(0, int.MaxValue).Except(styles.Values.ToList());
            styles[name] = free.First(style => near.Count == Colours || !near.Contains(style % Colours));
        }

        return styles;
    }
}
