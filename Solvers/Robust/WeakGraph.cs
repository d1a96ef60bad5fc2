using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>The preprocessing of the paper's methods: only weak edges are left, and the strong ones come first.</summary>
internal sealed class WeakGraph
{
    private readonly Minor minor;

    public WeakGraph(IntervalGraph whole, bool reduce = true)
    {
        var reduction = reduce ? whole.Reduce() : new([], [.. Enumerable.Range(0, whole.Graph.EdgeCount)]);
        minor = Minor.Of(whole.Graph, [], [.. reduction.Strong, .. reduction.Open]);
        Intervals = whole.On(minor);
        StrongCount = reduction.Strong.Length;
    }

    public IntervalGraph Intervals { get; }

    public Graph Graph => minor.Graph;

    /// <summary>The edges numbered below this are strong.</summary>
    public int StrongCount { get; }

    /// <summary>A tree in the edge numbers of the whole graph.</summary>
    public int[] Lift(int[] tree) => minor.Lift(tree);
}
