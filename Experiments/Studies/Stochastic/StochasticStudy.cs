using MathNet.Numerics.Distributions;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;
using TreeLab.Stochastic;

namespace TreeLab.Studies;

/// <summary>
/// Ichimori, Shiode, Ishii and Nishida (1980). The paper has no experiments, so its theorems are put to the test.
/// </summary>
internal sealed class StochasticStudy : PublishedStudy
{
    public const string Enumeration = "enumeration",
        MonteCarlo = "monte-carlo",
        Growing = "growth",
        Gain = "gain";
    public const string Sweep = "sweep",
        TreeOfMeans = "tree-of-means";
    public const string Fractions = "fractions",
        WholeNumbers = "whole numbers";
    private static readonly double[] GreatestMeans = [50, 20, 12];
    private static readonly double[] Chances = [0.6, 0.8, 0.95];

    /// <summary>Our default applies Theorem 4 to every pair of edges that cross at a breakpoint.</summary>
    public static IReadOnlyList<Reading> Readings { get; } =
    [Reading.Default, new("one exchange, as printed", "one_exchange=true")];

    public override string Name => "stochastic";

    public override string Title => "Minimum spanning trees with normal weights";

    public override string Authors => "Ichimori, Shiode, Ishii and Nishida (1980)";

    public override string Introduction =>
        "Tetsuo Ichimori, Shogo Shiode, Hiroaki Ishii and Toshio Nishida, Minimum spanning tree with normal "
        + "variates as weights (1980).";

    public override IReadOnlyList<Claim> Claims => StochasticClaims.All;

    public override IReadOnlyList<SolverDefinition> Probes =>
        [StochasticProbes.Enumeration, StochasticProbes.TreeOfMeans, StochasticProbes.MonteCarlo];

    public override StudyDesign Design(StudyOptions options)
    {
        var (repeats, doublings) = options.IsFull ? (10, 7) : (4, 5);
        PlanSolver[] sweeps = [.. Readings.Select(reading => reading.ApplyToMain(new(ParametricSweep.Definition)))];
        PlanSolver exact = new(HullSearch.Definition) { Budget = new Budget(Iterations: 100_000) },
            means = new(StochasticProbes.TreeOfMeans);
        return new StudyDesign([
            PlanOf(
                Enumeration,
                SmallGraphs(options, 50 * repeats).Append(TwoTriangles()),
                [.. sweeps, exact, means, new(StochasticProbes.Enumeration)]
            ),
            PlanOf(MonteCarlo, Grid(options, vertices: 20, repeats), new PlanSolver(StochasticProbes.MonteCarlo)),
            PlanOf(Growing, Doubling(options, doublings, 3 + (repeats / 5)), [.. sweeps, exact]),
            PlanOf(Gain, Grid(options, vertices: 50, 10 * repeats), exact, means),
        ])
        {
            Notices = ["The paper reports no experiments. The protocol is ours, and all graphs come from the family normal."],
        };
    }

    protected override void Show(StudyRuns runs, Exhibits page)
    {
        var (checks, growth, gain) = (
            new StochasticChecks(runs),
            new StochasticGrowth(runs[Growing]),
            new StochasticGain(runs[Gain])
        );
        page.Lead(checks.Headline, growth.Chart);
        page.Add(growth.Finding);
        page.Add(gain.Finding);
        page.Add(checks.EnumerationTable);
        page.Add(growth.Table);
        page.Add(gain.Table);
        page.Add(checks.MonteCarloTable);
        page.Add(gain.Chart);
    }

    private static Plan PlanOf(string name, IEnumerable<PlanInstance> instances, params PlanSolver[] solvers) =>
        new(StochasticModule.Definition, [.. instances], solvers) { Name = name };

    // Few whole numbers make many edges cross at once, which the paper's Theorem 4 leaves out.
    private static IEnumerable<PlanInstance> SmallGraphs(StudyOptions options, int count)
    {
        var size = Settings.Of(("vertices", 7), ("edges", 15));
        var whole = size.With(Settings.Parse("decimals=0", "min_mean=1", "max_mean=5", "min_sd=0", "max_sd=2.5"));
        (string Name, Settings Family)[] kinds = [(Fractions, size.With("trade_off", 0.5)), (WholeNumbers, whole)];
        return from kind in kinds
               from number in Enumerable.Range(1, count)
               select Instance(
                   options,
                   kind.Name,
                   number,
                   kind.Family,
                   Chances[number % Chances.Length],
                   Settings.Of(("kind", kind.Name))
               );
    }

    // Random graphs show the trouble only now and then. Here both triangles change an edge at x = 1/3, and the best tree needs
    // both.
    private static PlanInstance TwoTriangles()
    {
        var graph = Graph.FromEdges(5, [(0, 1), (0, 2), (1, 2), (0, 3), (0, 4), (3, 4)]);
        Dictionary<string, double[]> columns = new() { ["mean"] = [0, 1, 2, 0, 1, 2], ["variance"] = [0, 4, 1, 0, 4, 1] };
        return new("two-triangles", new GraphData(graph) { Columns = columns })
        {
            Options = Settings.Of(("budget", 10)),
            Tags = Settings.Of(("kind", WholeNumbers)),
        };
    }

    private static IEnumerable<PlanInstance> Grid(StudyOptions options, int vertices, int count) =>
        from greatestMean in GreatestMeans
        from chance in Chances
        from number in Enumerable.Range(1, count)
        let family = Settings.Of(("vertices", vertices), ("max_mean", greatestMean))
        select Instance(
            options,
            Invariant($"normal-{vertices}-{greatestMean}-{chance}"),
            number,
            family,
            chance,
            family.With("chance", chance)
        );

    private static IEnumerable<PlanInstance> Doubling(StudyOptions options, int doublings, int count) =>
        from edges in Enumerable.Range(0, doublings).Select(doubling => 250 << doubling)
        from number in Enumerable.Range(1, count)
        select Instance(
            options,
            Invariant($"edges-{edges}"),
            number,
            Settings.Of(("vertices", edges / 10), ("edges", edges)),
            Chances[^1],
            Settings.None
        );

    // The budget is the one that the tree of means meets with that chance.
    private static PlanInstance Instance(
        StudyOptions options,
        string group,
        int number,
        Settings family,
        double chance,
        Settings tags
    )
    {
        var data = NormalFamily.Family.Generate(family, options.GraphSeed(number));
        var normals = new NormalGraph(data.Graph, data.Columns["mean"], data.Columns["variance"]);
        var plain = normals.Sum(Kruskal.MinimumForest(data.Graph, normals.Means));
        var budget = Math.Round(Normal.InvCDF(plain.Mean, Math.Sqrt(plain.Variance), chance), 4);
        return new PlanInstance(Invariant($"{group.Replace(' ', '-')}-{number}"), data)
        {
            Options = Settings.Of(("budget", budget)),
            Tags = tags,
        };
    }
}
