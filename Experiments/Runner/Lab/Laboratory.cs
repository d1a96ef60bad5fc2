using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Problems, solvers, families and studies by name. A lab never changes: <c>With</c> gives a larger one.</summary>
public sealed class Laboratory
{
    private readonly IReadOnlyList<ProblemModule> modules;

    /// <summary>A lab of these modules alone.</summary>
    public Laboratory(params IReadOnlyList<ProblemModule> modules)
        : this(
            [.. modules],
            [.. modules.Select(module => module.Problem)],
            [.. modules.SelectMany(module => module.Families)],
            [.. modules.SelectMany(module => module.Studies)]
        )
    { }

    private Laboratory(
        IReadOnlyList<ProblemModule> modules,
        IReadOnlyList<Problem> problems,
        IReadOnlyList<GraphFamily> families,
        IReadOnlyList<Study> studies
    )
    {
        Workload.RequireDistinct(problems.Select(problem => problem.Name), "problems");
        Workload.RequireDistinct(families.Select(family => family.Name), "families");
        Workload.RequireDistinct(studies.Select(study => study.Name), "studies");
        foreach (var problem in problems)
            Workload.RequireDistinct(problem.Solvers.Select(solver => solver.Name), $"{problem.Name} solvers");
        (this.modules, Problems, Families, Studies) = (modules, problems, families, studies);
    }

    /// <summary>The problems, each with its solvers.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>The graph generators.</summary>
    public IReadOnlyList<GraphFamily> Families { get; }

    /// <summary>The studies.</summary>
    public IReadOnlyList<Study> Studies { get; }

    /// <summary>This lab with one more problem, and that problem's solvers, families and studies.</summary>
    public Laboratory With(ProblemModule module) =>
        new(
            [.. modules, module],
            [.. Problems, module.Problem],
            [.. Families, .. module.Families],
            [.. Studies, .. module.Studies]
        );

    /// <summary>This lab with more solvers for one of its problems.</summary>
    public Laboratory With(string problem, params IReadOnlyList<SolverDefinition> solvers)
    {
        var known = Problem(problem);
        var extended = known with { Solvers = [.. known.Solvers, .. solvers] };
        return new(modules, [.. Problems.Select(other => other == known ? extended : other)], Families, Studies);
    }

    /// <summary>This lab with one more graph generator.</summary>
    public Laboratory With(GraphFamily family) => new(modules, Problems, [.. Families, family], Studies);

    /// <summary>This lab with one more study.</summary>
    public Laboratory With(Study study) => new(modules, Problems, Families, [.. Studies, study]);

    /// <summary>The problem of that name, or an error that lists them.</summary>
    public Problem Problem(string name) => Find(Problems, problem => problem.Name, "problem", name);

    /// <summary>The family of that name, or an error that lists them.</summary>
    public GraphFamily Family(string name) => Find(Families, family => family.Name, "family", name);

    /// <summary>Reads a TOML plan, which may name anything in this lab.</summary>
    public Plan ReadPlan(string path) => PlanReader.Read(path, Problem, Family) with { Path = path };

    /// <summary>The tests that every solver must pass, for one of this lab's solvers.</summary>
    public SolverContract Contract(string problem, string solver) =>
        new(Problem(problem).Solver(solver), Module(problem).SmallInstance);

    internal ProblemModule Module(string problem) => Find(modules, module => module.Problem.Name, "problem", problem);

    internal Study Study(string name) => Find(Studies, study => study.Name, "study", name);

    /// <summary>The problem that a results folder names.</summary>
    internal Problem StoredProblem(string name) =>
        Problems.FirstOrDefault(problem => problem.Name == name) ?? throw Foreign("problem", name);

    /// <summary>The report that belongs to these results: their study's, a tuning's, or the general comparison.</summary>
    internal Report Analyse(ResultSet results) =>
        results.Manifest.Study is { } name
            ? (Studies.FirstOrDefault(study => study.Name == name) ?? throw Foreign("study", name)).ReportOn(results)
        : results.Manifest.Tuning is null ? ComparisonReport.Of(results.Experiments[0])
        : TuningReport.Of(results);

    private static InputException Foreign(string kind, string name) =>
        new(
            $"These results belong to the {kind} '{name}', which this program lacks. Give the command to the program that made them."
        );

    private static T Find<T>(IReadOnlyList<T> all, Func<T, string> nameOf, string kind, string name) =>
        all.FirstOrDefault(item => nameOf(item) == name) ?? throw InputException.Unknown(kind, name, all.Select(nameOf));
}
