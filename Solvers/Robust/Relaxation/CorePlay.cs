using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// The part of a <see cref="Play"/> that bounds the regret within a <see cref="Band"/>. Let a(v) be 1 outside the core, and x(e) be
/// 1 in the tree. The rank of the links is the size of the core less one, plus the rank of the other links, which is at least
/// the sum of a(u) - x(uv) over the edges of any forest. An edge out of the core is in the tree, so a(u) - a(v) - x(uv) is never
/// positive, and may be added. Each step takes the terms that are positive on average.
/// </summary>
internal sealed class CorePlay
{
    // Any multiple of the second kind of term is valid. A larger one makes the play swing.
    private const double Penalty = 0.5;
    private readonly Band band;
    private readonly DisjointSets sets;
    private readonly CoreVertex[] vertices;
    private readonly double[] ahead,
        bestWeights;

    // The edges that may be links outside the core.
    private readonly Link[] links;

    // The links whose terms are positive in this step, and those terms with the sign changed.
    private readonly Link[] positive;
    private readonly double[] keys;
    private readonly int[] order;
    private readonly BucketOrder buckets;
    private readonly int[] freeBelow;
    private readonly int includedBelow;

    public CorePlay(Band band, Subproblem node, Minor minor)
    {
        (this.band, vertices) = (band, [.. node.Vertices]);
        var (graph, places) = (band.Narrowed.Graph, node.Places());
        List<Link> possible = new(places.Length);
        for (var e = 0; e < places.Length; e++)
        {
            var (tail, head) = (graph.Tails[e], graph.Heads[e]);
            var isInCore = vertices[tail].IsOutside == false && vertices[head].IsOutside == false;
            if (!isInCore && (band.IsBelow(e) || !(band.IsAbove(e) || places[e] == Subproblem.IncludedPlace)))
                possible.Add(new Link(tail, head, band.IsBelow(e) ? -1 : places[e]));
        }

        (links, sets, buckets) = ([.. possible], new DisjointSets(vertices.Length), new BucketOrder(possible.Count));
        (positive, keys, order) = (new Link[links.Length], new double[links.Length], new int[links.Length]);
        ahead = Array.ConvertAll(vertices, vertex => vertex.Share);
        bestWeights = Array.ConvertAll(vertices, vertex => vertex.Weight);
        freeBelow = [.. Enumerable.Range(0, minor.Original.Length).Where(i => band.IsBelow(minor.Original[i]))];
        includedBelow = node.Included.Count(band.IsBelow);
    }

    /// <summary>The least that the vertices can add to the linear function.</summary>
    public double Cheapest()
    {
        var sum = 0.0;
        foreach (ref var vertex in vertices.AsSpan())
            sum += vertex.IsOutside is { } isOutside ? (isOutside ? vertex.Weight : 0) : double.MinNative(0, vertex.Weight);
        return sum;
    }

    public void AverageInCheapest(double rate)
    {
        for (var v = 0; v < vertices.Length; v++)
        {
            ref var vertex = ref vertices[v];
            var move = vertex.IsOutside is null ? rate * ((vertex.Weight < 0 ? 1 : 0) - vertex.Share) : 0;
            vertex.Share += move;
            ahead[v] = vertex.Share + (Play.Optimism * move);
        }
    }

    /// <summary>Adds this step's terms to a play that has made room for them at this rate already.</summary>
    public void AverageInTerms(Play play, double rate)
    {
        var (unit, weights, count) = (rate * band.Width, play.Weights, 0);
        var shares = play.SharesAhead;
        play.Constant += unit * (vertices.Length - 1 - includedBelow);
        foreach (var edge in freeBelow)
            weights[edge] -= unit;
        foreach (ref var vertex in vertices.AsSpan())
            vertex.Weight = ((1 - rate) * vertex.Weight) - unit;

        foreach (var link in links)
        {
            var (atTail, atHead) = (ahead[link.Tail], ahead[link.Head]);
            var term = double.MaxNative(atTail, atHead) - (link.Free < 0 ? 0 : shares[link.Free]);
            var turn = (link.Tail ^ link.Head) & -(atTail < atHead ? 1 : 0);
            (positive[count], keys[count]) = (new Link(link.Tail ^ turn, link.Head ^ turn, link.Free), -term);
            count += term > 0 ? 1 : 0;
        }

        buckets.Sort(order.AsSpan(0, count), keys.AsSpan(0, count));
        sets.Reset();
        foreach (var i in order.AsSpan(0, count))
        {
            var (tail, head, free) = positive[i];
            var penalty = -keys[i] > ahead[head] ? Penalty * unit : 0;
            var multiple = penalty + (sets.Union(tail, head) ? unit : 0);
            vertices[tail].Weight += multiple;
            vertices[head].Weight -= penalty;
            if (free >= 0)
                weights[free] -= multiple;
        }
    }

    /// <summary>Remembers the present function as the best.</summary>
    public void Save()
    {
        for (var v = 0; v < vertices.Length; v++)
            bestWeights[v] = vertices[v].Weight;
    }

    /// <summary>Returns to the best function, and leaves it in the node with the latest shares.</summary>
    public void Restore(Subproblem node)
    {
        for (var v = 0; v < vertices.Length; v++)
            node.Vertices[v] = vertices[v] = vertices[v] with { Weight = bestWeights[v] };
    }

    /// <summary>An edge with its number in the minor, which is negative if it is a link for certain.</summary>
    private readonly record struct Link(int Tail, int Head, int Free);
}
