using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// Translates between a <see cref="RankedGraph"/> and the instance's edge numbers, which users' operators work with.
/// </summary>
internal sealed class EdgeRanks
{
    private readonly KTreeInstance instance;
    private readonly int[] ranks;

    public EdgeRanks(RankedGraph ranked)
    {
        instance = ranked.Instance;
        ranks = new int[instance.Graph.EdgeCount];
        Array.Fill(ranks, -1);
        foreach (var (rank, edge) in ranked.ToOriginal([.. Enumerable.Range(0, ranked.Graph.EdgeCount)]).Index())
            ranks[edge] = rank;
    }

    /// <summary>A tree of k edges lies in a component that is large enough, so each of its edges has a rank.</summary>
    public int[] OfTree(int[] tree, string giver) =>
        Array.ConvertAll(TreeChecker.From(giver, instance, tree), edge => ranks[edge]);

    public double[] ByEdge(double[] byRank) => Array.ConvertAll(ranks, rank => rank < 0 ? 0 : byRank[rank]);
}
