using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>One edge to put in or take out, or two.</summary>
public readonly record struct Flip(int First, int? Second = null);

/// <summary>The annealer's search point: a connected subgraph, which may have cycles, and its regret.</summary>
public sealed class ConnectedSubgraph
{
    private readonly IntervalGraph intervals;
    private readonly bool[] chosen;
    private readonly IncrementalMst adversary;

    // Chosen edges cost 0 and the others 1, so this tree weighs nothing exactly when the subgraph is connected.
    private readonly IncrementalMst gaps;

    internal ConnectedSubgraph(IntervalGraph intervals, int[] edges, int strongCount = 0)
    {
        (this.intervals, Instance, StrongCount) = (intervals, new RobustInstance(intervals), strongCount);
        chosen = new bool[intervals.Graph.EdgeCount];
        foreach (var edge in edges)
            chosen[edge] = true;
        adversary = new IncrementalMst(intervals.Graph, intervals.Scenario(edges));
        gaps = new IncrementalMst(intervals.Graph, Array.ConvertAll(chosen, isIn => isIn ? 0.0 : 1.0));
        Regret = edges.Sum(edge => intervals.Upper[edge]) - adversary.Weight;
        EdgeCount = edges.Length;
    }

    /// <summary>What the preprocessing left of the instance: the same vertices, and the weak edges under new numbers.</summary>
    public RobustInstance Instance { get; }

    /// <summary>Some optimal tree has all edges that are numbered below this, so the paper never flips them.</summary>
    public int StrongCount { get; }

    /// <summary>The chosen edges' upper costs, less the weight of the adversary's tree.</summary>
    public double Regret { get; private set; }

    /// <summary>The number of chosen edges.</summary>
    public int EdgeCount { get; private set; }

    /// <summary>For each edge of <see cref="Instance"/>, whether the subgraph has it.</summary>
    public ReadOnlySpan<bool> Chosen => chosen;

    /// <summary>The change in regret; infinite if the flip disconnects the subgraph. It changes nothing. O(m) at worst.</summary>
    public double Delta(Flip flip)
    {
        if (flip.Second is not { } second)
            return gaps.Delta(flip.First, FlippedGap(flip.First)) > 0 ? double.PositiveInfinity : Delta(flip.First);

        var delta = double.PositiveInfinity;
        if (gaps.Set(flip.First, FlippedGap(flip.First)) + gaps.Delta(second, FlippedGap(second)) == 0)
            delta = OwnDelta(flip.First) - adversary.Set(flip.First, FlippedCost(flip.First)) + Delta(second);
        gaps.Undo();
        adversary.Undo();
        return delta;
    }

    /// <summary>The same, as the paper prices a move: by a test of connectivity and a minimum spanning tree.</summary>
    internal double DeltaFromScratch(Flip flip)
    {
        var graph = intervals.Graph;
        var (edges, count, parts) = (new int[chosen.Length], 0, new DisjointSets(graph.VertexCount));
        var cost = 0.0;
        for (var edge = 0; edge < chosen.Length; edge++)
        {
            if (chosen[edge] == (edge == flip.First || edge == flip.Second))
                continue;
            parts.Union(graph.Tails[edge], graph.Heads[edge]);
            cost += intervals.Upper[edges[count++] = edge];
        }

        if (parts.Count > 1)
            return double.PositiveInfinity;
        var costs = intervals.Scenario(edges.AsSpan(0, count));
        return cost - Kruskal.MinimumForest(graph, costs).Sum(edge => costs[edge]) - Regret;
    }

    internal void Apply(Flip flip)
    {
        Toggle(flip.First);
        if (flip.Second is { } second)
            Toggle(second);
        gaps.Commit();
        adversary.Commit();
    }

    private void Toggle(int edge)
    {
        gaps.Set(edge, FlippedGap(edge));
        Regret += OwnDelta(edge) - adversary.Set(edge, FlippedCost(edge));
        EdgeCount += chosen[edge] ? -1 : 1;
        chosen[edge] = !chosen[edge];
    }

    private double Delta(int edge) => OwnDelta(edge) - adversary.Delta(edge, FlippedCost(edge));

    private double OwnDelta(int edge) => chosen[edge] ? -intervals.Upper[edge] : intervals.Upper[edge];

    private double FlippedCost(int edge) => chosen[edge] ? intervals.Lower[edge] : intervals.Upper[edge];

    private double FlippedGap(int edge) => chosen[edge] ? 1 : 0;
}
