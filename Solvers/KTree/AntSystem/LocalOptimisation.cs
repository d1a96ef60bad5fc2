using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>The four stages of Figure 4. Each starts from the best tree so far.</summary>
internal sealed class LocalOptimisation(RankedGraph ranked, AntSystemParameters parameters, SolveContext context)
{
    private readonly int k = ranked.K;
    private readonly BestTree best = new(ranked, context);
    private readonly Subtree tree = new(ranked),
        other = new(ranked);
    private readonly List<int> batch = [];

    private int ThirtyPercent => (int)(3L * k / 10);

    /// <summary>The result is overwritten by the next call.</summary>
    public int[] Optimise(int[] start)
    {
        best.Forget();
        best.Offer(start);
        if (parameters.Stage1 && !context.TimeIsUp)
            Resize(direction: +1);
        if (parameters.Stage2 && !context.TimeIsUp)
            Resize(direction: -1);
        if (parameters.Stage3 && !context.TimeIsUp)
            TrimThenAddPath();
        if (parameters.Stage4 && !context.TimeIsUp)
            SplitAndRegrow();
        return best.Edges;
    }

    /// <summary>Stage 1 grows by i edges and trims back; stage 2 trims and grows back.</summary>
    private void Resize(int direction)
    {
        tree.Load(best.Edges);
        for (var i = 1; i <= ThirtyPercent && !context.TimeIsUp; i++)
        {
            GrowTo(k + (direction * i));
            TrimTo(k + Math.Min(0, direction * i));
            GrowTo(k);
            best.Offer(tree);
        }
    }

    // A batch is chosen before any of its edges is added. Where it has too few, another follows.
    private void GrowTo(int count)
    {
        while (parameters.Resize == Resizing.Batch && tree.Count < count && tree.Frontier.First >= 0)
        {
            batch.Clear();
            for (var edge = tree.Frontier.First; edge >= 0 && batch.Count < count - tree.Count; edge = tree.Frontier.After(edge))
                batch.Add(edge);
            foreach (var edge in batch.Where(tree.Frontier.Contains))
                tree.Add(edge);
        }

        tree.GrowTo(count);
    }

    private void TrimTo(int count)
    {
        while (parameters.Resize == Resizing.Batch && tree.Count > count)
        {
            batch.Clear();
            for (
                var edge = tree.LeafEdges.Last;
                edge >= 0 && batch.Count < tree.Count - count;
                edge = tree.LeafEdges.Before(edge)
            )
                batch.Add(edge);
            batch.ForEach(tree.RemoveLeaf);
        }

        tree.TrimTo(count);
    }

    private void TrimThenAddPath()
    {
        var n = ranked.Instance.Graph.VertexCount;
        var alpha = 0.05 * n < k && k < 0.35 * n ? 6 : 3;
        var search = new PathSearch(ranked, alpha, context);
        tree.Load(best.Edges);
        for (var i = Math.Min(alpha, k); i >= 2 && !context.TimeIsUp; i--)
        {
            int[] before = [.. tree.Edges];
            TrimTo(k - i);
            tree.Members.CopyTo(search.Blocked);
            search.Reset(i);
            foreach (var vertex in ranked.Vertices)
            {
                if (tree.Members[vertex])
                    search.SearchFrom(vertex);
            }

            foreach (var edge in search.Path)
                tree.Add(edge);
            if (search.Path.IsEmpty)
                tree.Load(before);
            best.Offer(tree);
        }
    }

    private void SplitAndRegrow()
    {
        var whole = new SplittableTree(ranked.Graph, best.Edges);
        var isAlone = parameters.Stage4Growth == Regrowth.Alone;
        for (var i = 0; i < ThirtyPercent && !context.TimeIsUp; i++)
        {
            var (removed, before) = (whole.HeaviestFirst[i], best.Weight);
            for (var attempt = 0; attempt < (isAlone ? 2 : 1); attempt++)
            {
                whole.Split(removed, tree, other);
                if (
                    (attempt == 0 ? Regrow(tree, other, removed, isAlone) : Regrow(other, tree, removed, isAlone))
                    is not { } grown
                )
                    continue;
                grown.TrimTo(k);
                best.Offer(grown);
            }

            if (parameters.Stage4From == SplitTree.Best && best.Weight < before)
                whole = new SplittableTree(ranked.Graph, best.Edges);
        }
    }

    /// <summary>
    /// The first tree, or the two in turns, add their lightest edge. The removed one is barred, or they would meet at once.
    /// </summary>
    private Subtree? Regrow(Subtree first, Subtree second, int removed, bool isAlone)
    {
        for (var stuck = 0; stuck < 2; (first, second) = isAlone ? (first, second) : (second, first))
        {
            var edge = first.Frontier.First == removed ? first.Frontier.After(removed) : first.Frontier.First;
            stuck = edge < 0 ? stuck + 1 : 0;
            if (edge < 0)
                continue;
            if (second.Members[first.OuterEnd(edge)])
            {
                var (larger, smaller) = first.Count >= second.Count ? (first, second) : (second, first);
                larger.Add(edge);
                foreach (var joined in smaller.Edges)
                    larger.Add(joined);
                return larger;
            }

            first.Add(edge);
            if (first.Count == k)
                return first;
        }

        return null;
    }
}
