using TreeLab.Core;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>What the scatter-search paper leaves open: each choice made the other way, and then all of them at once.</summary>
internal static class LeafReadings
{
    private static readonly Reading[] OfConstruction =
    [
        new("H1 ties in order", "h1_ties=in-order"),
        new("H2 draws a vertex", "h2_draw=vertex"),
        new("H4 ties in order", "h4_ties=in-order"),
    ];

    private static readonly Reading[] OfFirstSet =
    [
        new("chords in order", "first_chord=in-order"),
        new("any edge dropped", "dropped_edge=random"),
        new("RM1 one by one", "distance_to=chosen"),
    ];

    private static readonly Reading[] OfIterations =
    [
        new("restarts improved", "improve_restarts=true"),
        new("stop as in 4.1.4", "progress=reference-set"),
    ];

    private static readonly Reading Together = new(
        "all changes together",
        OfConstruction.Concat(OfFirstSet).Concat(OfIterations).Aggregate(Settings.None, (all, one) => all.With(one.Settings))
    );

    public static IReadOnlyList<Reading> Construction { get; } = [Reading.Default, .. OfConstruction];

    public static IReadOnlyList<Reading> FirstSet { get; } = [.. Construction, .. OfFirstSet, Together];

    /// <summary>For the variants that build no tree by H2 or H4.</summary>
    public static IReadOnlyList<Reading> FirstSetOfH1 { get; } = [.. FirstSet.Except(OfConstruction[1..])];

    public static IReadOnlyList<Reading> Search { get; } = [.. Construction, .. OfFirstSet, .. OfIterations, Together];

    /// <summary>
    /// The best of two runs is already optimal on most Harwell-Boeing graphs under the other readings, and more runs can only add
    /// to that. Under these it is not, so they get the paper's ten.
    /// </summary>
    public static IReadOnlyList<Reading> NeedAllRuns { get; } = [OfFirstSet[0], OfFirstSet[^1], Together];

    /// <summary>The outline of the memetic algorithm gives no parameter, and this one moves its time most.</summary>
    public static IReadOnlyList<Reading> Memetic { get; } =
    [Reading.Default, new("MA with 20 trees", "population=20"), new("MA with 300 trees", "population=300")];
}
