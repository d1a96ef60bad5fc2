using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>The runs of <see cref="AntsStudy"/>, by graph and k.</summary>
internal sealed class AntsCases(StudyRuns study)
{
    public PlanRuns Runs { get; } = study["main"];

    /// <summary>The gap of the paper's average run to the optimum, over all its graphs.</summary>
    public static double PaperGap => KctlibGraph.All.Average(graph => graph.OptimumGap);

    public static int K(InstanceEntry instance) => (int)instance.NumericTag("k");

    /// <summary>The range in which the paper finds the problem hardest.</summary>
    public static bool HasSmallK(InstanceEntry instance) =>
        K(instance) > 0.05 * instance.Vertices && K(instance) < 0.35 * instance.Vertices;

    public static double Published(InstanceEntry instance, string column) => Original(instance).Published(K(instance), column);

    /// <summary>An estimate of a published weight's gap to the optimum, from the known gap of the paper's average run.</summary>
    public static double PublishedGap(InstanceEntry instance, string column) =>
        (100 * ((Published(instance, column) / Published(instance, "mean")) - 1)) + Original(instance).OptimumGap;

    /// <summary>The cases of a graph on which a solver was to run.</summary>
    public IEnumerable<InstanceEntry> Of(KctlibGraph graph, string solver = PlanRuns.Exact) =>
        Runs.Of(solver).Where(instance => instance.Tags["graph"] == graph.Name);

    public string Label(KctlibGraph graph) => graph.Name + (Of(graph).First().IsStandIn ? " (stand-in)" : "");

    public double MeanGap(IEnumerable<InstanceEntry> cases, string solver) =>
        cases.Average(instance => Runs.Gap(instance, solver));

    /// <summary>The values of k on one graph are not independent, so they make one measurement.</summary>
    public IEnumerable<Measurement> ByGraph(string solver, Func<IEnumerable<InstanceEntry>, Measurement> measure) =>
        Runs.Of(solver)
            .GroupBy(instance => instance.Tags["graph"])
            .Select(cases => measure(cases) with { IsStandIn = cases.First().IsStandIn });

    /// <summary>The best weight in as many runs as each baseline had, so that no solver gains by having more.</summary>
    public double Best(InstanceEntry instance, string solver) =>
        Runs.Objectives(instance, solver).Take(Runs.Runs(instance, AntsStudy.Baselines[0]).Count).Min();

    /// <summary>By how many percent the local stages lowered the constructed tree's weight, on average.</summary>
    public double LocalGain(InstanceEntry instance, string solver) =>
        Runs.Mean(instance, solver, run => 100 * (1 - (StudyRuns.Objective(run) / StudyRuns.Metric("constructed_weight")(run))));

    private static KctlibGraph Original(InstanceEntry instance) =>
        KctlibGraph.All.Single(graph => graph.Name == instance.Tags["graph"]);
}
