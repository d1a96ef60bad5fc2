using TreeLab.Reports;
using TreeLab.Runner;
using static TreeLab.Studies.BranchAndBoundStudy;

namespace TreeLab.Studies;

/// <summary>
/// The findings, tables and figures of <see cref="BranchAndBoundStudy"/>. Each solver has one run on each case.
/// </summary>
internal static class BranchAndBoundTables
{
    public static string Headline(StudyRuns runs)
    {
        var (course, hard) = (runs[Course], runs[Hard]);
        string Gap(Reading reading, string variant) => $"{Numbers.Fixed(Gaps(hard, reading.Of(variant)).Average(), 1)}%";
        var met = course.Instances.Count(graph => course.Mean(graph, Greedy) <= Threshold(graph));
        return "The post's \"11 of 15\" cannot be checked, as it does not list its cases"
            + (
                course.HasStandIns
                    ? ". "
                    : Invariant($": on the course's 15 public ones, the first step of its listing alone meets {met} thresholds. ")
            )
            + "On hard generated cases, its first upper bound takes the gap to the optimum from "
            + $"{Gap(Readings[0], NoUpperBound)} to "
            + $"{Gap(Readings[0], AllBounds)} as we read its text, and from {Gap(Readings[^1], NoUpperBound)} to "
            + $"{Gap(Readings[^1], AllBounds)} with its listing's choices.";
    }

    public static DotChart FirstBound(PlanRuns hard) =>
        new(
            "first-bound",
            "What the first upper bound gives under each reading",
            "Mean gap to the optimum (%)",
            [
                .. from reading in Readings
                from variant in (string[])[NoUpperBound, AllBounds]
                select new Dot(reading.Name, variant, Gaps(hard, reading.Of(variant)).Average()),
            ]
        )
        {
            Caption =
                $"{Numbers.Count(hard.Instances.Count, "generated case")} of 100 vertices with k = 40, which no run finishes.",
        };

    public static string AllCalls(PlanRuns easy)
    {
        double[] ratios =
        [
            .. Readings.Select(reading =>
                Math.Exp(
                    easy.Pairs(reading.Of(AllBounds), reading.Of(NoUpperBound), run => run.Iterations!.Value)
                        .Average(one => Math.Log(one.Value / one.Beside))
                )
            ),
        ];
        return $"Counting the limited enumeration's own calls, the easy cases take {Numbers.Fixed(ratios.Min(), 2)} to "
            + $"{Numbers.Fixed(ratios.Max(), 2)} times as many calls with a first upper bound as without, "
            + "depending on the reading.";
    }

    public static string Proofs(PlanRuns course)
    {
        var seconds = Numbers.Significant(course.Instances.Sum(graph => course.Seconds(graph, PlanRuns.Exact)), 2);
        var loose = course.Instances.Count(graph => Threshold(graph) > course.Optimum(graph));
        return Invariant($"The post's method finished {Finished(course, Text)} of the 15 cases. ")
            + Invariant($"exact proved {Finished(course, PlanRuns.Exact)}, in {seconds} s together.")
            + (course.HasStandIns ? "" : Invariant($" In {loose} of them the threshold is above the optimum."));
    }

    public static Table Cases(PlanRuns course)
    {
        string[] others = course.Has(Greedy) ? [Listing, Greedy] : [Listing];
        var table = new Table(
            "cases",
            "The 15 cases",
            [
                "Case",
                "Vertices",
                "Edges",
                "k",
                "Threshold",
                "Optimum",
                "Weight",
                "Gap (%)",
                "Finished",
                "Seconds",
                .. others.Select(solver => solver == Listing ? "Weight, listing" : "Weight, kcp"),
                "exact (s)",
            ]
        )
        {
            Caption =
                "Bold weights are optimal. The listing starts Prim from every vertex, as kcp does, and takes "
                + "the lightest edge first.",
        };
        foreach (var graph in course.Instances)
        {
            Cell Found(string solver) => Cell.Fixed(course.Mean(graph, solver), 0).Bold(course.Gap(graph, solver) == 0);
            table.Add([
                graph.Name,
                graph.Vertices,
                graph.Edges,
                (long)graph.NumericTag("k"),
                Cell.Fixed(Threshold(graph), 0),
                Cell.Fixed(course.Optimum(graph), 0),
                Found(Text),
                Cell.Fixed(course.Gap(graph, Text), 1),
                course.IsProved(graph, Text) ? "yes" : "no",
                Cell.Fixed(course.Seconds(graph, Text), 3),
                .. others.Select(Found),
                Cell.Fixed(course.Seconds(graph, PlanRuns.Exact), 3),
            ]);
        }

        return table;
    }

    public static Table BoundTable(PlanRuns runs)
    {
        var common = runs.Instances.Where(graph => Variants.All(variant => runs.IsProved(graph, variant.Label))).ToList();
        var table = new Table(
            "bounds",
            "What each bound contributes on the 15 cases, under our default reading",
            ["Variant", "Finished", "Optimum found", "Mean gap (%)", "Calls", "Seconds"]
        )
        {
            Caption = $"Calls and seconds are totals over the {Numbers.Count(common.Count, "case")} that every variant finished.",
        };
        foreach (var label in Variants.Select(variant => variant.Label))
        {
            table.Add(
                label,
                Finished(runs, label),
                Gaps(runs, label).Count(gap => gap == 0),
                Cell.Fixed(Gaps(runs, label).Average(), 1),
                common.Sum(graph => runs.Runs(graph, label)[0].Iterations ?? 0),
                Cell.Significant(common.Sum(graph => runs.Seconds(graph, label)), 2)
            );
        }

        return table;
    }

    public static BoxChart BoundChart(PlanRuns runs) =>
        new(
            "bounds",
            "What each bound contributes on the 15 cases, under our default reading",
            "Gap to the optimum (%)",
            "Variant",
            [.. Variants.Select(variant => (variant.Label, (IReadOnlyList<double>)Gaps(runs, variant.Label)))]
        );

    private static double Threshold(InstanceEntry graph) => graph.IsStandIn ? double.NaN : graph.NumericTag("threshold");

    private static int Finished(PlanRuns runs, string solver) => runs.Instances.Count(graph => runs.IsProved(graph, solver));

    private static double[] Gaps(PlanRuns runs, string solver) => [.. runs.Instances.Select(graph => runs.Gap(graph, solver))];
}
