using System.Globalization;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;
using TreeLab.Runner;

namespace MinBranch;

internal sealed class BranchStudy : Study
{
    private const string Search = "exchange",
        Rival = "few-leaves",
        Main = "main";

    public override string Name => "min-branch";

    public override string Title => "Few branch vertices";

    public override string Authors => "An example of TreeLab";

    public override string Introduction =>
        "The Type 1 graphs were made for this problem. Is a search of its own needed, or does a tree with few leaves do?";

    public override IReadOnlyList<Claim> Claims { get; } =
    [
        new(
            "search-beats-few-leaves",
            "this example",
            "The local search leaves fewer branch vertices than a tree with few leaves has."
        )
        {
            Quantity = "the mean number of branch vertices of both solvers",
            Measure = (runs, _) => runs[Main].Pairs(Search, Rival),
            Rule = new Ordering(Side.Below, Units.None),
        },
    ];

    public override StudyDesign Design(StudyOptions options)
    {
        List<string> notices = [];
        var known = KnownValues(Path.Combine(options.DataFolder, "min-branch.csv"));
        List<PlanInstance> graphs =
        [
            .. Catalog
                .Load(options.DataFolder, "type1", notices.Add)
                .Where((_, i) => options.IsFull || i % 10 == 0)
                .Select(graph => new PlanInstance(graph.Name, graph.Data) { Reference = known.GetValueOrDefault(graph.Name) }),
        ];
        if (graphs.Count == 0)
        {
            notices.Add("The Type 1 graphs were not found, so generated ones stand in. Pass --data DIR for the real ones.");
            graphs.AddRange(
                Enumerable
                    .Range(1, 12)
                    .Select(i => new PlanInstance(
                        $"stand-in-{i}",
                        Type1Graphs.Family.Generate(Settings.None, options.GraphSeed(i))
                    )
                    {
                        IsStandIn = true,
                    })
            );
        }

        PlanSolver[] solvers = [new(BranchSearch.Definition), new(FewLeaves.Definition)];
        return new([new Plan(BranchModule.Definition, graphs, solvers) { Name = Main, Runs = 3 }]) { Notices = notices };
    }

    protected override void Show(StudyRuns runs, Exhibits page)
    {
        page.Lead(() => Headline(runs[Main]), () => Chart(runs[Main]));
        page.Add(() => Gaps(runs[Main]));
    }

    private static Dictionary<string, KnownValue> KnownValues(string path) =>
        (File.Exists(path) ? File.ReadLines(path).Skip(1) : [])
            .Select(line => line.Split(','))
            .ToDictionary(
                row => Path.GetFileNameWithoutExtension(row[0]),
                row => new KnownValue(double.Parse(row[1], CultureInfo.InvariantCulture), IsOptimal: false)
            );

    // Against the published value where there is one, so a better tree gives a negative gap.
    private static double Gap(PlanRuns plan, InstanceEntry graph, string solver) =>
        graph.Gap(plan.Mean(graph, solver), graph.Reference?.Value ?? plan.Best(graph));

    private static string Headline(PlanRuns plan)
    {
        string Mean(string solver) => Units.Percent.Show(plan.Instances.Average(graph => Gap(plan, graph, solver)));
        var basis = plan.Instances.All(graph => graph.Reference is not null) ? "published" : "best known";
        return $"On {plan.Instances.Count} graphs, the mean gap to the {basis} values is {Mean(Search)} for the local search, "
            + $"and {Mean(Rival)} for a tree with few leaves.";
    }

    private static BoxChart Chart(PlanRuns plan) =>
        new(
            "gaps",
            "Branch vertices",
            "gap (%)",
            "solver",
            [
                .. plan.Solvers.Select(solver =>
                    (solver, (IReadOnlyList<double>)[.. plan.Instances.Select(graph => Gap(plan, graph, solver))])
                ),
            ]
        );

    private static Table Gaps(PlanRuns plan)
    {
        var table = new Table("gaps", "Mean gaps (%) by size", "Vertices", "Graphs", Search, Rival);
        foreach (var size in plan.Instances.GroupBy(graph => graph.Vertices).OrderBy(size => size.Key))
            table.Add([
                size.Key,
                size.Count(),
                .. plan.Solvers.Select(solver => Cell.Fixed(size.Average(graph => Gap(plan, graph, solver)))),
            ]);
        return table;
    }
}
