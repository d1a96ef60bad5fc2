using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>The search for one part's Hamiltonian cycle: covers by cycles, and dynamic programming if the part is narrow.</summary>
internal sealed class PartSearch
{
    private const int MostWidth = 12;

    // Up to this width the tables nearly always win, so they work alone for a while.
    private const int SafeWidth = 9;
    private const long HeadStartPerEdge = 5000;
    private readonly Deadline deadline;
    private readonly TableProgram? tables;
    private readonly long headStart;
    private CycleCovers? covers;
    private long coverWork;

    public PartSearch(Part part, TableMemory memory, RandomSource random, Deadline deadline)
    {
        (Part, this.deadline) = (part, deadline);
        if (EliminationOrder.Find(part.Graph, MostWidth, random, deadline) is not { } order)
            return;
        tables = new TableProgram(new CycleJoiner(part.Graph, deadline), order, memory);
        headStart = order.Width <= SafeWidth ? HeadStartPerEdge * part.Graph.EdgeCount : 0;
    }

    public Part Part { get; }

    public long Work => (tables?.Work ?? 0) + coverWork;

    /// <summary>The <see cref="Work"/> after which a cover is again worth a walk.</summary>
    public long NextMerging { get; set; }

    /// <summary>True once it is clear that there is no Hamiltonian cycle.</summary>
    public bool IsExhausted => tables?.IsRefuted == true || covers?.IsExhausted == true;

    /// <summary>Takes a step of about so much work. Returns a cover if it has found one.</summary>
    public (IReadOnlyList<int> Edges, int Cycles)? Advance(long work)
    {
        if (tables is { IsRunning: true } && tables.Work < headStart + coverWork)
        {
            tables.Advance(tables.Work + work);
            return tables.Solution is { } cycle ? (cycle, 1) : null;
        }

        if (covers is null or { IsFull: true })
            covers = new CycleCovers(Part.Graph, deadline);
        var before = covers.Work;
        var isFound = covers.MoveNext(before + work, deadline);
        coverWork += covers.Work - before;
        return isFound ? (covers.Edges, covers.Cycles) : null;
    }

    /// <summary>Lets go of the tables.</summary>
    public void Stop() => tables?.Stop();
}
