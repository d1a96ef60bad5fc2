using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

// Each parameter is documented by its description, which also explains its choices.
#pragma warning disable CS1591

namespace TreeLab.MinLeaf;

/// <summary>The paper's four pairs of initial population and reference-set method.</summary>
public enum ScatterVariant
{
    SS1,
    SS2,
    SS3,
    SS4,
}

/// <summary>How a choice that the paper leaves open is made.</summary>
public enum TieRule
{
    Random,
    InOrder,
}

/// <summary>What H2 draws at each step.</summary>
public enum PrimDraw
{
    Edge,
    Vertex,
}

/// <summary>What sets the count of idle iterations back to zero.</summary>
public enum ScatterProgress
{
    BestTree,
    ReferenceSet,
}

/// <summary>From which members RM1 measures a candidate's distance.</summary>
public enum DistanceBase
{
    Elite,
    Chosen,
}

/// <summary>The parameters of scatter search, with the paper's defaults. Derive from it to add parameters of your own.</summary>
public record ScatterParameters
{
    [Description("ss1: H1-H4 and RM1; ss2: H1 and RM1; ss3: H1-H4 and RM2; ss4: H1 and RM2")]
    public ScatterVariant Variant { get; init; } = ScatterVariant.SS1;

    [Description("Trees in the initial population")]
    [Range(2, 10_000)]
    public int Population { get; init; } = 100;

    [Description("Trees in the reference set; auto is 5 up to 300 vertices, else 10")]
    [Range(2, 10_000)]
    public int? ReferenceSet { get; init; }

    [Description("Iterations without progress before the search stops")]
    [Range(0, int.MaxValue)]
    public int MaxIter { get; init; } = 100;

    [Description("Progress is a new best tree (Algorithm 2), or any update of the reference set (section 4.1.4)")]
    public ScatterProgress Progress { get; init; } = ScatterProgress.BestTree;

    [Description("Which of several neighbours of least degree H1 visits: a random one, or the lowest number")]
    public TieRule H1Ties { get; init; } = TieRule.Random;

    [Description("H2 draws an edge that leaves the tree, or a vertex beside it and joins that to its latest tree neighbour")]
    public PrimDraw H2Draw { get; init; } = PrimDraw.Edge;

    [Description("Which of several vertices at one distance H4 takes: a random one, or the first in the queue")]
    public TieRule H4Ties { get; init; } = TieRule.Random;

    [Description("Which neighbour of a leaf IMPROVEMENT2 tries first: a random one, or the lowest number")]
    public TieRule FirstChord { get; init; } = TieRule.Random;

    [Description("Which of the edges that qualify IMPROVEMENT2 drops: the first from the neighbour's end, or a random one")]
    public TieRule DroppedEdge { get; init; } = TieRule.InOrder;

    [Description("Improve the random trees of a restart before they join the reference set")]
    public bool ImproveRestarts { get; init; }

    [Description("RM1 measures distances to the elite half, or to all members chosen so far")]
    public DistanceBase DistanceTo { get; init; } = DistanceBase.Elite;

    [Description("Store the best values of each iteration with the run")]
    public bool History { get; init; }
}
