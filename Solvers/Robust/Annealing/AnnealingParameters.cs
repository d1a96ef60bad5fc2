using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

// Each parameter is documented by its description, which also explains its choices.
#pragma warning disable CS1591

namespace TreeLab.Robust;

/// <summary>The readings of the paper's parameter L.</summary>
public enum MoveRule
{
    /// <summary>One move per temperature: the best of L that keep the subgraph connected.</summary>
    BestOf,

    /// <summary>L accepted moves per temperature.</summary>
    Accepted,

    /// <summary>L tries per temperature, each of the best of L moves.</summary>
    RepeatedBestOf,
}

public enum MovePricing
{
    Incremental,
    FromScratch,
}

public enum AnnealingStart
{
    AllEdges,
    Random,
}

/// <summary>The parameters of the annealer, with the paper's defaults. Derive from it to add parameters of your own.</summary>
public record AnnealingParameters
{
    [Description("The paper's L; auto is 10 up to 10 vertices, 30 up to 20, else 50")]
    [Range(1, int.MaxValue)]
    public int? Moves { get; init; }

    [Description("At 20 vertices the paper gives L as both 30 and 50; take 50")]
    public bool MoreMovesAtTwenty { get; init; }

    [Description("At each temperature: try the best of L moves, go on until L moves are accepted, or try the best of L, L times")]
    public MoveRule Rule { get; init; } = MoveRule.BestOf;

    [Description("A move that disconnects the subgraph counts among the L of which the best is taken")]
    public bool CountFailedMoves { get; init; }

    [Description("Price a move by updating the adversary's tree, or by a new search and a new minimum spanning tree")]
    public MovePricing Pricing { get; init; } = MovePricing.Incremental;

    [Description("First delete the edges that are not weak, and fix the strong ones")]
    public bool Preprocess { get; init; } = true;

    [Description("With rule=accepted, a temperature ends after this many times L proposals")]
    [Range(1, int.MaxValue)]
    public int Attempts { get; init; } = 100;

    [Description("Half of the moves flip two edges: the 2-2 flip of the paper's conclusion")]
    public bool DoubleFlip { get; init; }

    [Description("The first subgraph")]
    public AnnealingStart Start { get; init; } = AnnealingStart.AllEdges;

    [Description("The first temperature is this times the number of weak edges times the largest cost")]
    [Range(0.0, 1e100, MinimumIsExclusive = true)]
    public double Heat { get; init; } = 100;

    [Description("Each temperature is this times the one before")]
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    public double Cooling { get; init; } = 0.95;

    [Description("The search ends at this temperature")]
    [Range(1e-100, 1e100)]
    public double FinalTemperature { get; init; } = 0.001;
}
