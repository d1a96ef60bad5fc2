using TreeLab.Reports;
using TreeLab.Runner;
using static TreeLab.Studies.MinLeafStudy;

namespace TreeLab.Studies;

/// <summary>The findings of <see cref="MinLeafStudy"/> in words.</summary>
internal static class LeafFindings
{
    public static string Headline(StudyRuns runs, Exhibits page)
    {
        PlanRuns[] sets = [runs[Type1], runs[HarwellBoeing]];
        var hits = sets.Sum(set => set.Instances.Count(graph => set.IsOptimum(graph, set.Best(graph, SS))));
        var optimal = Invariant($"Scatter search finds the optimum on {hits} of {sets.Sum(set => set.Instances.Count)}");
        if (
            sets.Any(set => set.HasStandIns)
            || sets.SelectMany(set => set.BesidePublished(SS, "ma_avg")).ToList() is not [_, ..] ours
        )
            return $"{optimal} graphs, but these include stand-ins. The paper's comparisons need the public graphs.";

        var confirmed = ((string[])["fewer-leaves-type-1", "fewer-leaves-harwell-boeing"]).All(id =>
            page.VerdictOn(id) == Verdict.Reproduced
        );
        return $"{optimal} of the paper's "
            + $"graphs{(confirmed ? ", and beats the published memetic algorithm under every reading" : "")}. "
            + $"An average run has {Numbers.Fixed(ours.Average(one => one.Value), 2)} leaves more than the optimum, where the "
            + $"published rival has {Numbers.Fixed(ours.Average(one => one.Beside), 2)}.";
    }

    // The length of a whole run follows from our stopping rule for MA. The time to a number of leaves does not.
    public static string EqualQuality(StudyRuns runs)
    {
        string Ratio(string set, string solver)
        {
            var plan = runs[set];
            double LogSeconds(InstanceEntry graph, string label)
            {
                var target = plan.Objectives(graph, SS).Concat(plan.Objectives(graph, solver)).Max();
                return plan.Runs(graph, label)
                    .Average(run => Math.Log(Math.Max(run.SecondsTo(target, graph.Sense)!.Value, 1e-9)));
            }

            return Numbers.Significant(
                Math.Exp(plan.Of(solver).Average(graph => LogSeconds(graph, solver) - LogSeconds(graph, SS))),
                2
            );
        }

        string Ratios(string set) => string.Join(", ", LeafReadings.Memetic.Select(reading => Ratio(set, reading.Or(MA))));
        return "To reach the number of leaves that every run of both reaches, our MA with 100, 20 and 300 trees takes "
            + $"{Ratios(Type1)} times as long as SS on Type 1 graphs, and {Ratios(HarwellBoeing)} times on Harwell-Boeing graphs "
            + $"(geometric means). That says nothing about the original MA.{runs[Type1].StandInNote()}";
    }

    public static string OurSolvers(StudyRuns runs)
    {
        PlanRuns[] sets = [runs[Type1], runs[Type2], runs[HarwellBoeing]];
        int Count(Func<PlanRuns, InstanceEntry, bool> holds) => sets.Sum(set => set.Instances.Count(graph => holds(set, graph)));
        int Hits(string solver) => Count((set, graph) => set.IsOptimum(graph, set.Best(graph, solver)));
        return Invariant($"Of {Count((_, _) => true)} graphs ({Count((_, graph) => graph.IsStandIn)} of them stand-ins), ")
            + Invariant($"exact proves the optimum on {Count((set, graph) => set.IsProved(graph))}. One run of fast reaches the ")
            + Invariant($"best value on {Hits(Fast)}, the best run of SS on {Hits(SS)}, and that of our MA on {Hits(MA)}.");
    }
}
