using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;

namespace TreeLab.Studies;

/// <summary>Everything that TreeLab offers, by name.</summary>
public static class Lab
{
    /// <summary>The lab of the <c>treelab</c> tool. <c>With</c> gives one that has your own parts too.</summary>
    public static Laboratory Standard { get; } =
        new(new KTreeModule(), new MinLeafModule(), new RobustModule(), new StochasticModule());

    /// <summary>The problems, each with its solvers.</summary>
    public static IReadOnlyList<Problem> Problems => Standard.Problems;

    /// <summary>The graph generators.</summary>
    public static IReadOnlyList<GraphFamily> Families => Standard.Families;

    /// <summary>The problem of that name, or an error that lists them.</summary>
    public static Problem Problem(string name) => Standard.Problem(name);

    /// <summary>The family of that name, or an error that lists them.</summary>
    public static GraphFamily Family(string name) => Standard.Family(name);

    /// <summary>Reads a TOML plan, to which a program can add its own solvers.</summary>
    public static Plan ReadPlan(string path) => Standard.ReadPlan(path);
}
