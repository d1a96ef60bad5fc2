using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Solves a block of small treewidth by dynamic programming. The tables are far smaller when only trees with very few leaves
/// are sought, so it first tries to meet a small bound, and raises that by one each time it cannot be met.
/// </summary>
internal sealed class NarrowSearch
{
    private const int MostWidth = 10,
        MostEdges = 200_000;

    // A limit of more leaves than this hardly shrinks the tables.
    private const int FewLeaves = 4;
    private readonly Block block;
    private readonly TableMemory memory;
    private readonly Deadline deadline;
    private readonly EliminationOrder? order;
    private (TreeJoiner Joiner, TableProgram Program)? run;
    private long credit;

    public NarrowSearch(Block block, TableMemory memory, RandomSource random, Deadline deadline)
    {
        (this.block, this.memory, this.deadline) = (block, memory, deadline);
        order = block.Graph.EdgeCount <= MostEdges ? EliminationOrder.Find(block.Graph, MostWidth, random, deadline) : null;
        IsRunning = order is not null;
    }

    /// <summary>False if the block is too wide, or the search has ended.</summary>
    public bool IsRunning { get; private set; }

    /// <summary>A proved lower bound on the block's leaves.</summary>
    public int Bound { get; private set; }

    /// <summary>Does about so much work, given a proved bound and a tree's leaves. Returns a best tree if it has fewer.</summary>
    public int[]? Improve(int bound, int leaves, long work)
    {
        for (credit += work; IsRunning && credit > 0 && (bound = Math.Max(bound, Bound)) < leaves;)
        {
            var (joiner, program) = run ??= Start(bound <= FewLeaves ? bound : leaves - 1);
            joiner.MostLeaves = Math.Min(joiner.MostLeaves, leaves - 1);
            var before = program.Work;
            program.Advance(before + credit);
            credit -= program.Work - before;
            if (program.IsRunning)
                break;
            (run, IsRunning) = (null, program.IsRefuted);
            if (program.IsRefuted)
                Bound = joiner.MostLeaves + 1;
            if (program.Solution is not { } tree)
                continue;
            Bound = block.LeavesOf(tree);
            return tree;
        }

        return null;
    }

    /// <summary>Lets go of the tables.</summary>
    public void Stop()
    {
        run?.Program.Stop();
        (run, IsRunning) = (null, false);
    }

    private (TreeJoiner, TableProgram) Start(int mostLeaves)
    {
        var joiner = new TreeJoiner(block, deadline) { MostLeaves = mostLeaves };
        return (joiner, new TableProgram(joiner, order!, memory));
    }
}
