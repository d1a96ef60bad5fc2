using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

// Each parameter is documented by its description, which also explains its choices.
#pragma warning disable CS1591

namespace TreeLab.KTree;

public enum Resizing
{
    EdgeByEdge,
    Batch,
}

public enum SplitTree
{
    First,
    Best,
}

public enum Regrowth
{
    Turns,
    Alone,
}

public enum OptimisedTrees
{
    BestTree,
    EachStepSize,
    EveryTree,
}

/// <summary>The parameters of the ant system, with the paper's defaults. Derive from it to add parameters of your own.</summary>
public record AntSystemParameters
{
    [Description("Ants, as a share of the vertices")]
    [Range(0.0, 100, MinimumIsExclusive = true)]
    public double AntShare { get; init; } = 0.2;

    [Description("Rounds of discovery for each step size")]
    [Range(1, int.MaxValue)]
    public int Rounds { get; init; } = 50;

    [Description("Steps of an ant in a round")]
    [Range(1, 1000)]
    public int Steps { get; init; } = 2;

    [Description("Fewest edges in a step")]
    [Range(1, 12)]
    public int MinStepSize { get; init; } = 2;

    [Description("Most edges in a step")]
    [Range(1, 12)]
    public int MaxStepSize { get; init; } = 3;

    [Description("Share of the pheromone that evaporates each round")]
    [Range(0.0, 1, MaximumIsExclusive = true)]
    public double Evaporation { get; init; } = 0.01;

    [Description("Let the ants mark edges; without them, Kruskal takes edges by weight")]
    public bool Discovery { get; init; } = true;

    [Description("Give Kruskal every edge, not only those that ants marked")]
    public bool AllEdges { get; init; }

    [Description("Trim a large set after every change, as Figure 3 has it, not only after merges, as the text has it")]
    public bool TrimAlways { get; init; }

    [Description("Let an edge that closes a loop replace a heavier one")]
    public bool LoopReplacement { get; init; } = true;

    [Description("Local stage 1: grow, then trim")]
    public bool Stage1 { get; init; } = true;

    [Description("Local stage 2: trim, then grow")]
    public bool Stage2 { get; init; } = true;

    [Description("Local stage 3: trim, then add the lightest path")]
    public bool Stage3 { get; init; } = true;

    [Description("Local stage 4: split at a heavy edge and regrow")]
    public bool Stage4 { get; init; } = true;

    [Description("Stages 1 to 3 pick each edge to add or trim afresh, or all i of them from one list")]
    public Resizing Resize { get; init; } = Resizing.EdgeByEdge;

    [Description("Stage 4 splits the tree that it began with, or the best so far")]
    public SplitTree Stage4From { get; init; } = SplitTree.First;

    [Description("In stage 4 the halves grow in turns, or each grows alone")]
    public Regrowth Stage4Growth { get; init; } = Regrowth.Turns;

    [Description("Which trees get the local stages. The paper has best-tree; the others depart from it")]
    public OptimisedTrees Optimise { get; init; } = OptimisedTrees.BestTree;
}
