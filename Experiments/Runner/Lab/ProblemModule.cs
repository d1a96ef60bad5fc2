using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>All that a <see cref="Laboratory"/> knows of one problem.</summary>
public abstract class ProblemModule
{
    /// <summary>The problem, with its solvers.</summary>
    public abstract Problem Problem { get; }

    /// <summary>Its graph generators. Any problem may use those of another.</summary>
    public virtual IReadOnlyList<GraphFamily> Families => [];

    /// <summary>Its studies for <c>reproduce</c>.</summary>
    public virtual IReadOnlyList<Study> Studies => [];

    /// <summary>The picture of <c>solve --plot</c>.</summary>
    public virtual Figure Plot(GraphData data, ProblemInstance instance, CheckedSolution result) =>
        TreePlot.Of(
            data,
            $"{Problem.Name}: objective {Numbers.Significant(result.Objective, 7)}",
            [("tree", result.Solution.Edges)]
        );

    /// <summary>
    /// An instance for the <see cref="SolverContract"/>, small enough to enumerate. Override it if the problem needs options, or
    /// columns other than <c>weight</c>.
    /// </summary>
    public virtual ProblemInstance SmallInstance(RandomSource random) =>
        Problem.CreateInstance(SmallGraphs.With(random, "weight"));
}
