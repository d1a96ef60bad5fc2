using TreeLab.Core;
using TreeLab.MinLeaf;

namespace TreeLab.Exact;

/// <summary>
/// A block's tree as an arborescence. Columns 2e and 2e + 1 are the two directions of edge e, and column 2m + v says that vertex
/// v is a leaf. Each vertex but the root has one arc in, and one out unless it is a leaf. Connectivity and parity cuts come on
/// demand.
/// </summary>
internal sealed class ArborescenceModel : CutModel
{
    private readonly BlockSearch block;
    private readonly Graph graph;
    private readonly Arborescence arcs;
    private readonly BlossomCuts blossoms;

    public ArborescenceModel(BlockSearch block)
    {
        (this.block, graph) = (block, block.Block.Graph);
        var free = block.Block.Free;
        var root = Enumerable.Range(0, graph.VertexCount).MaxBy(v => (free[v], graph.Degree(v)));
        arcs = new Arborescence(graph, root);
        blossoms = new BlossomCuts(block.Block);
        ObjectiveStep = 1;

        Columns.AddRange(arcs.Columns(_ => 0));
        for (var v = 0; v < graph.VertexCount; v++)
        {
            Columns.Add(new Column(1, Upper: free[v] ? 0 : 1) { Priority = 1 });
            if (v != root)
                Rows.Add(arcs.At(v, outward: false).EqualTo(1));
            if (!free[v])
                Rows.Add(arcs.At(v, outward: true).Add(LeafColumn(graph, v)).AtLeast(v == root ? 2 : 1));
        }
    }

    public static int LeafColumn(Graph graph, int vertex) => (2 * graph.EdgeCount) + vertex;

    public override void Separate(ReadOnlySpan<double> x, BranchAndCut search, List<Row> cuts)
    {
        arcs.Separate(x, search.Context, cuts);
        if (!search.IsIntegral)
            blossoms.Separate(x, cuts);
    }

    public override Incumbent Decode(ReadOnlySpan<double> x)
    {
        block.RestartFrom(arcs.HeaviestTree(x));
        return new Incumbent(block.Tree, block.Leaves);
    }

    /// <summary>Rotates the leaves of the tree that agrees best with the LP.</summary>
    public override void FindTrees(ReadOnlySpan<double> x, BranchAndCut search)
    {
        if (search.Round % 4 != 0)
            return;
        block.RestartFrom(arcs.HeaviestTree(x));
        block.Walk(4L * graph.VertexCount);
        if (block.Leaves < search.Best.Objective)
            search.Offer(new Incumbent(block.Tree, block.Leaves));
    }

    /// <summary>
    /// Does nothing: every tree passes through the block's search, which reports the leaves of the whole graph.
    /// </summary>
    public override void Report(Incumbent tree, SolveContext context) { }
}
