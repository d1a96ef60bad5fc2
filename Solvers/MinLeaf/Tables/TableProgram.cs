namespace TreeLab.MinLeaf;

/// <summary>
/// Dynamic programming over a tree decomposition, in instalments. Each vertex in turn has all its pieces joined, until one piece
/// is the whole graph. The time is linear in the vertices and exponential in the width. It gives up if the tables grow too large.
/// </summary>
internal sealed class TableProgram
{
    // These keep a join within a second or two.
    private const int MostRows = 250_000,
        MostWorkPerJoin = 30_000_000;

    // A row's sources stay to the end, and the joiner keeps room for the largest table.
    private const int BytesPerPiece = 400,
        BytesPerRow = 24,
        BytesPerSource = 8,
        BytesPerLargestRow = 400;
    private readonly TableMemory memory;
    private IEnumerator<long>? steps;
    private long bytes;

    public TableProgram(Joiner joiner, EliminationOrder order, TableMemory memory) =>
        (steps, this.memory) = (Eliminate(joiner, order.Vertices).GetEnumerator(), memory);

    /// <summary>In the units of <see cref="Joiner.Work"/>.</summary>
    public long Work { get; private set; }

    /// <summary>False once the program has an answer or has given up.</summary>
    public bool IsRunning => steps is not null;

    /// <summary>The edges of a best solution, once it is found.</summary>
    public int[]? Solution { get; private set; }

    /// <summary>True once it is proved that there is no solution.</summary>
    public bool IsRefuted { get; private set; }

    /// <summary>Works on until <see cref="Work"/> has reached a limit.</summary>
    public void Advance(long workLimit)
    {
        while (steps is not null && Work < workLimit)
        {
            if (steps.MoveNext() && !memory.IsOverdrawn)
                Work = steps.Current;
            else
                Stop();
        }
    }

    /// <summary>Lets go of the tables.</summary>
    public void Stop()
    {
        Take(-bytes);
        steps = null;
    }

    /// <summary>The pair with the fewest vertices between them, and among those the smallest tables.</summary>
    private static (Piece, Piece) TakeCheapestPair(List<Piece> pieces)
    {
        // Very many pieces can wait at one vertex, so only the last few are compared.
        var from = Math.Max(0, pieces.Count - State.MostVertices);
        var (first, second, least) = (0, 0, (int.MaxValue, 0L));
        for (var j = from + 1; j < pieces.Count; j++)
        {
            for (var i = from; i < j; i++)
            {
                var vertices = pieces[i].Boundary.Length;
                foreach (var v in pieces[j].Boundary)
                    vertices += pieces[i].Boundary.Contains(v) ? 0 : 1;
                var cost = (vertices, (long)pieces[i].Rows.Length * pieces[j].Rows.Length);
                if (cost.CompareTo(least) < 0)
                    (first, second, least) = (i, j, cost);
            }
        }

        var pair = (pieces[first], pieces[second]);
        pieces.RemoveAt(second);
        pieces.RemoveAt(first);
        return pair;
    }

    /// <summary>Yields the work so far after each join.</summary>
    private IEnumerable<long> Eliminate(Joiner joiner, int[] order)
    {
        var (graph, turn, largest) = (joiner.Graph, new int[order.Length], 0);
        for (var i = 0; i < order.Length; i++)
            turn[order[i]] = i;

        // A piece waits for the turn of the first of its boundary vertices.
        var waiting = new List<Piece>?[order.Length];
        foreach (var v in order)
        {
            var pieces = waiting[turn[v]] ?? [];
            foreach (var edge in graph.IncidentEdges(v))
            {
                if (turn[graph.Opposite(edge, v)] > turn[v])
                    pieces.Add(joiner.PieceOf(edge));
            }

            while (pieces.Count > 1)
            {
                var (a, b) = TakeCheapestPair(pieces);
                if (joiner.Join(a, b, MostRows, MostWorkPerJoin) is not { } joined || (IsRefuted = joined.Rows.Length == 0))
                    yield break;
                var rows = joined.Rows.Length;
                Take(BytesPerPiece + (BytesPerSource * rows) + (BytesPerRow * (rows - a.Rows.Length - b.Rows.Length)));
                Take(BytesPerLargestRow * Math.Max(0, rows - largest));
                (a.Rows, b.Rows, largest) = ([], [], Math.Max(largest, rows));
                pieces.Add(joined);
                yield return joiner.Work;
            }

            if (pieces is [{ Boundary: [] } whole])
            {
                List<int> edges = [];
                whole.Unfold(0, edges);
                Solution = [.. edges];
                yield break;
            }

            if (pieces is [var piece])
                (waiting[piece.Boundary.Min(u => turn[u])] ??= []).Add(piece);
        }
    }

    private void Take(long more)
    {
        bytes += more;
        memory.Take(more);
    }
}
