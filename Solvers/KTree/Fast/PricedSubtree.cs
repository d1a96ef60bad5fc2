using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// A light subtree of a forest too large for the dynamic program. With a prize for each edge, the most profitable subtree takes
/// O(n), and bisection finds the least prize at which it has k edges. A small surplus is trimmed. A large one is left to the
/// dynamic program, on pieces of several edges each.
/// </summary>
internal sealed class PricedSubtree(RankedGraph ranked)
{
    private const int Bisections = 20;
    private const int MostPieces = 512;
    private const long MostCells = 2_000_000;
    private readonly double[] weights = new double[ranked.Graph.VertexCount];
    private readonly double[] profit = new double[ranked.Graph.VertexCount];
    private readonly int[] size = new int[ranked.Graph.VertexCount];
    private readonly Subtree subtree = new(ranked);

    public void Solve(PrimForest forest, Span<int> tree, SolveContext context)
    {
        for (var i = 0; i < forest.Count; i++)
            weights[i] = forest.Parents[i] < 0 ? 0 : ranked.Weights[forest.Edges[i]];

        // Over ranks first, so that a few huge weights cannot spoil the bisection. The high end takes every edge.
        double low = 0,
            high = ranked.Weights.Length - 1;
        for (var step = 0; step < Bisections && !context.TimeIsUp; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = size[BestTop(forest.Parents, Prize(middle))] >= ranked.K ? (low, middle) : (middle, high);
        }

        var prize = Prize(high);
        var (parents, edges) = Profitable(forest, prize);
        var weight = Resize(edges.AsSpan(1));
        subtree.Edges.CopyTo(tree);
        if (
            edges.Length > ranked.K + 1
            && !context.TimeIsUp
            && BestPieces(parents, edges, prize) is [_, ..] part
            && Resize(part) < weight
        )
            subtree.Edges.CopyTo(tree);
    }

    private double Resize(ReadOnlySpan<int> edges)
    {
        subtree.Load(edges);
        subtree.TrimTo(ranked.K);
        subtree.GrowTo(ranked.K);
        return subtree.Reweigh();
    }

    // Equal weights are spread over the interval to the next, as the best prize may lie anywhere between them.
    private double Prize(double rank)
    {
        var weight = ranked.Weights[(int)rank];
        var (first, next) = (CountBelow(weight), CountBelow(Math.BitIncrement(weight)));
        return next == ranked.Weights.Length
            ? weight
            : weight + ((ranked.Weights[next] - weight) * (rank - first) / (next - first));
    }

    private int CountBelow(double weight) =>
        ~Array.BinarySearch(ranked.Weights, weight, Comparer<double>.Create((a, b) => a < b ? -1 : 1));

    private int BestTop(ReadOnlySpan<int> parents, double prize)
    {
        Array.Clear(profit, 0, parents.Length);
        Array.Clear(size, 0, parents.Length);
        var top = parents.Length - 1;
        for (var i = parents.Length - 1; i >= 0; i--)
        {
            if (profit[i] > profit[top] || (profit[i] == profit[top] && size[i] > size[top]))
                top = i;
            if (parents[i] is var parent and >= 0 && profit[i] + (prize - weights[i]) is var gain and >= 0)
                (profit[parent], size[parent]) = (profit[parent] + gain, size[parent] + size[i] + 1);
        }

        return top;
    }

    /// <summary>The most profitable subtree, in the form of a forest.</summary>
    private (int[] Parents, int[] Edges) Profitable(PrimForest forest, double prize)
    {
        var top = BestTop(forest.Parents, prize);
        int[] parents = new int[size[top] + 1],
            edges = new int[parents.Length],
            place = size;
        Array.Fill(place, -1, 0, forest.Count);
        (parents[0], place[top]) = (-1, 0);
        for (int i = top + 1, count = 1; i < forest.Count; i++)
        {
            if (forest.Parents[i] is var parent and >= 0 && place[parent] >= 0 && profit[i] + (prize - weights[i]) >= 0)
                (parents[count], edges[count], place[i]) = (place[parent], forest.Edges[i], count++);
        }

        return (parents, edges);
    }

    /// <summary>The edges of the best choice of pieces that come to about k edges; none if the pieces would be too coarse.</summary>
    private int[] BestPieces(int[] parents, int[] edges, double prize)
    {
        for (var count = Math.Min(ranked.K, MostPieces); count > 8; count /= 2)
        {
            var (pieceOf, above) = Cut(parents, (double)ranked.K / count);
            var program = new BestSubtree<VectorMinPlus>(above.Length, count, new VectorMinPlus(count + 1));
            if (above.Length <= count || program.Effort(above).Cells > MostCells)
                continue;

            // Net of the prize, it matters little that pieces differ in size.
            var (net, taken) = (new double[above.Length], new int[count]);
            for (var i = 1; i < edges.Length; i++)
                net[pieceOf[i]] += ranked.Weights[edges[i]] - prize;
            program.Solve(above, [.. Enumerable.Range(0, above.Length)], net, taken);
            var isTaken = new bool[above.Length];
            foreach (var piece in taken)
                isTaken[piece] = isTaken[above[piece]] = true;
            return [.. edges.Where((_, i) => i > 0 && isTaken[pieceOf[i]])];
        }

        return [];
    }

    /// <summary>Cuts a tree into pieces of about that many edges. Returns each node's piece, and each piece's parent.</summary>
    private static (int[] PieceOf, int[] Above) Cut(int[] parents, double pieceSize)
    {
        var (loose, startsPiece) = (new double[parents.Length], new bool[parents.Length]);
        for (var i = parents.Length - 1; i > 0; i--)
        {
            startsPiece[i] = ++loose[i] >= pieceSize;
            loose[parents[i]] += loose[i] - (startsPiece[i] ? pieceSize : 0);
        }

        var pieceOf = new int[parents.Length];
        List<int> above = [-1];
        for (var i = 1; i < parents.Length; i++)
        {
            pieceOf[i] = startsPiece[i] ? above.Count : pieceOf[parents[i]];
            if (startsPiece[i])
                above.Add(pieceOf[parents[i]]);
        }

        return (pieceOf, [.. above]);
    }
}
