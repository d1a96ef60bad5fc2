using TreeLab.Reports;
using TreeLab.Runner;
using static TreeLab.Runner.StudyRuns;
using static TreeLab.Studies.MinLeafStudy;

namespace TreeLab.Studies;

/// <summary>The figures of <see cref="MinLeafStudy"/>.</summary>
internal static class LeafFigures
{
    private const int EarlyIterations = 40;

    public static BarChart AboveOptimum(StudyRuns runs)
    {
        string[] sets = [Type1, HarwellBoeing];
        BarSeries Bars(string name, Func<PlanRuns, double?> value) => new(name, [.. sets.Select(set => value(runs[set]))]);
        BarSeries Ours(string name, string solver, Func<StoredRun, double>? leaves = null) =>
            Bars(name, set => set.Instances.Average(graph => set.Mean(graph, solver, leaves) - set.Optimum(graph)));
        BarSeries Paper(string solver, string column) =>
            Bars($"{solver} (paper)", set => set.BesidePublished(SS, column).Average(one => (double?)one.Beside));

        // Without the published bars, our MA beside SS would look like a verdict.
        var onStandIns = sets.Any(set => runs[set].HasStandIns);
        return new(
            "above-optimum",
            onStandIns ? "An average run, and its best constructed tree" : "An average run, as published and as we rebuilt it",
            "Graphs",
            "Leaves above the optimum",
            [.. sets.Select(set => set + (runs[set].HasStandIns ? " stand-ins" : ""))],
            onStandIns
                ? [Ours("construction alone", SS, Metric("constructed_best")), Ours(SS, SS)]
                : [Paper(SS, "ss_avg"), Ours(SS, SS), Paper(MA, "ma_avg"), Ours(MA, MA)]
        )
        {
            Caption =
                "Means over graphs, under our default reading."
                + (onStandIns ? "" : " Our MA is a reconstruction with our own parameters, and decides no claim."),
        };
    }

    public static XyChart Diversity(PlanRuns runs) =>
        new(
            "figure-7",
            "Figure 7: diversity of the first reference set",
            "Graph, in order of size",
            "Diversity",
            [
                .. Combinations.Zip(PreliminaryTables.Meanings, (name, meaning) =>
                    new Series(
                        $"{name} ({meaning})",
                        [.. runs.Instances.Select((graph, i) => (i + 1.0, runs.Mean(graph, name, Metric("initial_diversity"))))]
                    )
                ),
            ]
        )
        {
            Caption = $"From the left: {string.Join(", ", runs.Instances.Select(graph => graph.Name))}.",
        };

    public static XyChart Convergence(PlanRuns runs) =>
        new(
            "figure-8",
            "Figure 8: convergence of scatter search",
            "Iteration",
            Axis.Log("Leaves of the best tree"),
            [.. runs.Instances.Select(graph => Curve(runs, graph.Name, graph, "best", SeriesStyle.Steps, LongIterations))]
        )
        {
            Caption = "One run on each graph. Iteration 0 is the improved initial population.",
        };

    public static XyChart Operators(PlanRuns runs)
    {
        var shown = runs.Instances.MaxBy(graph => runs.Mean(graph, SS, Metric("initial_best")) - runs.Mean(graph, SS))!;
        return new(
            "figure-9",
            $"Figure 9: combination and improvement on {shown.Name}",
            "Iteration",
            "Leaves",
            [
                Curve(runs, "best child after Combine", shown, "combined", SeriesStyle.Line, EarlyIterations),
                Curve(runs, "best child after improvement", shown, "improved", SeriesStyle.Line, EarlyIterations),
                Curve(runs, "best tree so far", shown, "best", SeriesStyle.Steps, EarlyIterations),
            ]
        )
        {
            Caption =
                "The start of the run of Figure 8 that gains most. At iteration 0, the trees are those of "
                + "the initial population.",
        };
    }

    public static XyChart Cap(PlanRuns runs)
    {
        Series Gaps(string name, Func<StoredRun, double> leaves) =>
            new(
                name,
                [
                    .. runs.Instances.Select(graph =>
                        ((graph.Vertices - 1) / 3.0, runs.GapOf(graph, runs.Mean(graph, NoIterations, leaves)))
                    ),
                ]
            );
        return new(
            "cap",
            "Cap graphs: the best of 100 initial trees",
            Axis.Log("k"),
            "Percent above the optimum",
            [Gaps("as constructed", Metric("constructed_best")), Gaps("after improvement", Objective)]
        )
        {
            Caption = "The graphs are our guess at the paper's.",
        };
    }

    private static Series Curve(PlanRuns runs, string name, InstanceEntry graph, string series, SeriesStyle style, int last) =>
        new(name, [.. runs.Runs(graph, SS)[0].Series[series].Take(last + 1).Select((leaves, i) => ((double)i, leaves))], style);
}
