namespace TreeLab.MinLeaf;

/// <summary>
/// A set of edges, with a table of the ways in which a solution can pass through it. It is one edge, or two pieces joined.
/// </summary>
internal sealed class Piece(int[] boundary, int[] outside, int inner)
{
    /// <summary>The vertices that also have edges outside the piece.</summary>
    public int[] Boundary => boundary;

    /// <summary>How many such edges each of them has.</summary>
    public int[] Outside => outside;

    /// <summary>The number of the piece's other vertices.</summary>
    public int Inner => inner;

    /// <summary>The edge, if the piece is just that. Its first row uses it.</summary>
    public int Edge { get; init; } = -1;

    public Piece? Left { get; init; }

    public Piece? Right { get; init; }

    /// <summary>The table. Once the piece is joined to another, it may be emptied to save memory.</summary>
    public required Row[] Rows { get; set; }

    /// <summary>For each row, the rows of the two parts that made it.</summary>
    public (int Left, int Right)[] Sources { get; init; } = [];

    /// <summary>Adds the edges that a row stands for.</summary>
    public void Unfold(int row, List<int> edges)
    {
        var waiting = new Stack<(Piece, int)>();
        waiting.Push((this, row));
        while (waiting.TryPop(out var next))
        {
            (var piece, row) = next;
            if (piece.Edge < 0)
            {
                waiting.Push((piece.Left!, piece.Sources[row].Left));
                waiting.Push((piece.Right!, piece.Sources[row].Right));
            }
            else if (row == 0)
            {
                edges.Add(piece.Edge);
            }
        }
    }

    /// <summary>One way through a piece.</summary>
    /// <param name="State">How it looks from outside.</param>
    /// <param name="Leaves">The inner vertices that are leaves and not free.</param>
    /// <param name="Excess">The sum, over the vertices that are not free, of their edges beyond two.</param>
    internal readonly record struct Row(State State, int Leaves, int Excess);
}
