using TreeLab.Reports;
using TreeLab.Runner;
using static TreeLab.Studies.AntsStudy;

namespace TreeLab.Studies;

/// <summary>The findings of <see cref="AntsStudy"/>, in words and in figures.</summary>
internal static class AntsFindings
{
    private const string GapLabel = "Mean gap to the optimum (%)";

    public static string Headline(AntsCases cases)
    {
        double[] gaps = [.. Readings.Select(reading => Gap(cases, reading))];
        var departure = Planned(cases, Departures).Min(variant => Gap(cases, variant));
        var (where, there) = cases.Runs.HasStandIns
            ? ("The paper's main claim cannot be judged without its graphs. On our stand-ins", " on theirs, which may be easier")
            : ("On the paper's graphs", "");
        return $"{where}, the ant system ends {Show(gaps.Min())} to {Show(gaps.Max())} above the optimum, depending on the "
            + $"reading, and {Show(departure)} with a change that we found in hindsight. The authors' runs were "
            + $"{Show(AntsCases.PaperGap)} above it{there}.";
    }

    public static string Greedy(AntsCases cases)
    {
        var sample = cases.Runs.Of("kcp").ToList();
        return $"Our kcp, which has no parameters, ends {Show(cases.MeanGap(sample, "kcp"))} above the optimum on "
            + $"{Numbers.Count(sample.Count, "case")}. The published KCP was about "
            + $"{Show(sample.Average(k => AntsCases.PublishedGap(k, "kcp")))} above it at the same values of k."
            + (cases.Runs.HasStandIns ? " Any difference may lie in the graphs or in the program." : "");
    }

    public static string RoleOfAnts(AntsCases cases)
    {
        var all = Planned(cases, Readings.Concat(Departures)).ToLookup(reading => reading.IsDeparture);
        string Helps(bool isDeparture) =>
            Invariant($"{all[isDeparture].Count(reading => Gap(cases, reading) < Gap(cases, WithoutAnts(reading)))} of ")
            + Invariant($"{all[isDeparture].Count()}");
        return $"The ants lower the mean gap under {Helps(false)} readings and under {Helps(true)} departures, "
            + "compared with taking the "
            + "edges by weight. The paper makes no such comparison.";
    }

    public static string Exact(AntsCases cases)
    {
        var (runs, all) = (cases.Runs, cases.Runs.Instances);
        return Invariant($"exact proved {all.Count(instance => runs.IsProved(instance))} of {all.Count} cases; ")
            + $"its longest run took {Numbers.Fixed(all.Max(instance => runs.Seconds(instance, PlanRuns.Exact)), 1)} s.";
    }

    public static DotChart GapByReading(AntsCases cases) =>
        new(
            "gap-by-reading",
            "The ant system under each reading",
            GapLabel,
            [
                new("the authors' runs", "published, on KCTLIB", AntsCases.PaperGap),
                .. Readings
                    .Concat(Planned(cases, Departures))
                    .Select(reading => new Dot(reading.Name, reading.Role, Gap(cases, reading))),
            ]
        )
        {
            Caption =
                "Means over "
                + $"{Numbers.Count(cases.Runs.Instances.Count, "case")}{(cases.Runs.HasStandIns ? " on stand-ins" : "")}. "
                + "The authors' gap is as computed by Chimani, Kandyba, Ljubic and Mutzel.",
        };

    public static XyChart GapByK(AntsCases cases)
    {
        var tenths = cases
            .Runs.Of(Baselines[0])
            .GroupBy(instance => Math.Round(10.0 * AntsCases.K(instance) / instance.Vertices))
            .OrderBy(group => group.Key)
            .ToList();
        Series Curve(string solver) => new(solver, [.. tenths.Select(group => (10 * group.Key, cases.MeanGap(group, solver)))]);
        return new(
            "gap-by-k",
            "Gap by the size of the tree",
            "k in % of the vertices, rounded to tens",
            GapLabel,
            [.. AntsTables.Heuristics.Select(Curve)]
        );
    }

    public static BarChart GapByClass(AntsCases cases)
    {
        var families = KctlibGraph.All.GroupBy(graph => graph.Family).ToList();
        BarSeries Bars(string solver) =>
            new(
                solver,
                [
                    .. families.Select(family =>
                        (double?)cases.MeanGap(family.SelectMany(graph => cases.Of(graph, Baselines[0])), solver)
                    ),
                ]
            );
        return new(
            "gap-by-class",
            "Gap by class of graph",
            "Class",
            GapLabel,
            [.. families.Select(family => family.Key)],
            [.. AntsTables.Heuristics.Select(Bars)]
        );
    }

    private static IEnumerable<Reading> Planned(AntsCases cases, IEnumerable<Reading> readings) =>
        readings.Where(reading => cases.Runs.Has(reading.Or(Ants)));

    private static double Gap(AntsCases cases, Reading reading) => cases.MeanGap(cases.Runs.Instances, reading.Or(Ants));

    private static string Show(double gap) => $"{Numbers.Fixed(gap, 1)}%";
}
