using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Divides a graph's edges into pieces for the search for covers. A subgraph that a Hamiltonian cycle can cross in only a few
/// ways becomes one piece, so that the search chooses among those ways and never looks inside.
/// </summary>
internal sealed class Gadgets
{
    /// <summary>The most rows of a piece that is handed out.</summary>
    public const int MostRows = 64;

    // A table can shrink again when its piece grows, so larger ones are tried on the way.
    private const int MostTrialRows = 300;

    // A row brings more clauses than an edge, so it must replace this many to be worth it.
    private const int EdgesPerRow = 2;
    private readonly CycleJoiner joiner;
    private readonly List<Piece>[] piecesAt;

    // The pieces that are not yet part of another, with the least cost of describing each, as a table or by its parts.
    private readonly Dictionary<Piece, int> costs = [];
    private readonly HashSet<Piece> worthwhile = [];

    private Gadgets(CycleJoiner joiner)
    {
        this.joiner = joiner;
        piecesAt = [.. Enumerable.Range(0, joiner.Graph.VertexCount).Select(_ => new List<Piece>())];
    }

    /// <summary>Grows pieces around the vertices of degree two and three, and keeps those that make the search smaller.</summary>
    public static IEnumerable<Piece> Find(Graph graph, Deadline deadline)
    {
        var gadgets = new Gadgets(new CycleJoiner(graph, deadline));
        for (var e = 0; e < graph.EdgeCount; e++)
            gadgets.Add(gadgets.joiner.PieceOf(e), costOfParts: int.MaxValue);
        foreach (var v in Enumerable.Range(0, graph.VertexCount).Where(v => graph.Degree(v) <= 3).OrderBy(graph.Degree))
            gadgets.GrowAround(v);
        return gadgets.Choose();
    }

    private void GrowAround(int v)
    {
        Piece? grown = null;
        while (piecesAt[v] is [var a, var b, ..] && TryJoin(a, b) is { } joined)
            grown = joined;
        while (grown is not null && Overlapping(grown) is { } other)
            grown = TryJoin(grown, other);
    }

    /// <summary>The smallest other piece that shares two vertices with this one. One of them is not its busiest.</summary>
    private Piece? Overlapping(Piece piece) =>
        piece
            .Boundary.OrderBy(v => piecesAt[v].Count)
            .SkipLast(1)
            .SelectMany(v => piecesAt[v])
            .Where(other => other != piece && other.Boundary.Count(v => piece.Boundary.Contains(v)) >= 2)
            .MinBy(other => other.Rows.Length);

    private Piece? TryJoin(Piece a, Piece b)
    {
        if (joiner.Join(a, b, MostTrialRows, mostWork: 20 * MostTrialRows) is not { } joined)
            return null;
        Add(joined, Remove(a) + Remove(b));
        return joined;
    }

    private void Add(Piece piece, int costOfParts)
    {
        var own = Math.Max(0, piece.Rows.Length - 1) * (piece.Edge >= 0 ? 1 : EdgesPerRow);
        var isWorthwhile = piece.Rows.Length <= MostRows && own <= costOfParts;
        costs[piece] = isWorthwhile ? own : costOfParts;
        if (isWorthwhile)
            worthwhile.Add(piece);
        foreach (var v in piece.Boundary)
            piecesAt[v].Add(piece);
    }

    /// <summary>Returns the piece's cost.</summary>
    private int Remove(Piece piece)
    {
        foreach (var v in piece.Boundary)
            piecesAt[v].Remove(piece);
        if (!worthwhile.Contains(piece))
            piece.Rows = [];
        costs.Remove(piece, out var cost);
        return cost;
    }

    private IEnumerable<Piece> Choose()
    {
        for (var waiting = new Stack<Piece>(costs.Keys); waiting.TryPop(out var piece);)
        {
            if (worthwhile.Contains(piece))
            {
                yield return piece;
                continue;
            }

            waiting.Push(piece.Left!);
            waiting.Push(piece.Right!);
        }
    }
}
