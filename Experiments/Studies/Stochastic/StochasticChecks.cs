using TreeLab.Reports;
using TreeLab.Runner;
using static TreeLab.Studies.StochasticStudy;

namespace TreeLab.Studies;

/// <summary>Whether the solvers find the best of all trees, and whether its stated probability is what sampling gives.</summary>
internal sealed class StochasticChecks(StudyRuns runs)
{
    public bool IsBest(InstanceEntry graph, string solver) =>
        Core.Objectives.AreEqual(runs[Enumeration].Mean(graph, solver), runs[Enumeration].Mean(graph, "enumeration"));

    public string Headline()
    {
        var (all, printed) = (runs[Enumeration].Instances, Readings[1].Or(Sweep));
        var kinds = all.ToLookup(graph => graph.Tags["kind"]);
        string Found(string solver, string kind) => Invariant($"{Hits(kinds[kind], solver)} of {kinds[kind].Count()}");
        return $"As printed, the algorithm finds the best tree on {Found(printed, Fractions)} graphs with "
            + "fractional data, and on "
            + $"{Found(printed, WholeNumbers)} with whole numbers, where several edges cross at once. Applying its Theorem 4 to "
            + $"each crossing gives {Found(Sweep, WholeNumbers)} there.";
    }

    public Table EnumerationTable()
    {
        string[] solvers =
        [
            .. ((string[])[Sweep, Readings[1].Or(Sweep), PlanRuns.Exact, TreeOfMeans]).Where(runs[Enumeration].Has),
        ];
        var table = new Table(
            "enumeration",
            "The solvers against enumeration",
            ["data", "graphs", .. solvers.Select(solver => $"{solver} optimal")]
        )
        {
            Caption =
                "Random graphs with 7 vertices and 15 edges, and two triangles that we built so that two crossings coincide.",
        };
        foreach (var kind in runs[Enumeration].Instances.GroupBy(instance => instance.Tags["kind"]))
            table.Add([kind.Key, kind.Count(), .. solvers.Select(solver => (Cell)Hits(kind, solver))]);
        return table;
    }

    public Table MonteCarloTable()
    {
        var table = new Table(
            "monte-carlo",
            "The probability against Monte Carlo",
            "instance",
            "probability",
            "frequency",
            "standard errors"
        )
        {
            IsDetail = true,
        };
        foreach (var instance in runs[MonteCarlo].Instances)
        {
            var (probability, frequency, errors) = Sampled(instance);
            table.Add(instance.Name, Cell.Fixed(probability, 5), Cell.Fixed(frequency, 5), Cell.Fixed(errors, 2));
        }

        return table;
    }

    public (double Probability, double Frequency, double Errors) Sampled(InstanceEntry instance)
    {
        var metrics = runs[MonteCarlo].Runs(instance, MonteCarlo)[0].Metrics;
        var (probability, frequency) = (metrics["probability"], metrics["frequency"]);
        return (
            probability,
            frequency,
            (frequency - probability) / Math.Sqrt(probability * (1 - probability) / StochasticProbes.Samples)
        );
    }

    private int Hits(IEnumerable<InstanceEntry> graphs, string solver) => graphs.Count(graph => IsBest(graph, solver));
}
