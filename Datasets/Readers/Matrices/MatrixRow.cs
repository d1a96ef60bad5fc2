using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>A row of a file that may be a matrix, before it is known which of its cells are names.</summary>
/// <param name="Line">The line on which the row starts.</param>
/// <param name="Values">Up to the last cell that is not empty: a number, NaN for "no value", or <see cref="Word"/>.</param>
/// <param name="Width">The number of cells, empty ones included.</param>
/// <param name="Texts">Every cell of a row that may be the header or has a word in it; else only the first cell.</param>
internal sealed record MatrixRow(int Line, double[] Values, int Width, byte[][] Texts)
{
    public const double Word = double.NegativeInfinity;

    /// <summary>The most rows above the entries: titles, a count and the header.</summary>
    public const int TopRows = 6;

    /// <summary>The cells of <see cref="Texts"/>, for comparing. Names that are kept go through the source's decoder.</summary>
    public string[] Cells => field ??= Array.ConvertAll(Texts, text => CellText.Read(Encodings.DecodeLeniently(text)));

    public static bool IsEntry(string cell) => NumberReader.IsNumber(cell) || !double.IsInfinity(ValueOfWord(cell));

    public static List<MatrixRow> ReadAll(RowReader rows, NumberReader numbers)
    {
        var (all, entries) = (new List<MatrixRow>(), 0L);
        for (var widest = 0; all.Count <= widest + TopRows + 1 && rows.Next(); widest = Math.Max(widest, rows.Width))
        {
            if ((entries += rows.Count) > ReadLimits.Edges)
                throw rows.Error(Invariant($"the matrix has more than {ReadLimits.Edges:N0} entries"), "Give a smaller graph");
            var values = new double[rows.Count];
            for (var cell = 0; cell < values.Length; cell++)
            {
                if (rows[cell].IsEmpty)
                    values[cell] = double.NaN;
                else if (!numbers.TryRead(rows[cell], rows.Line, out values[cell]))
                    values[cell] = ValueOfWord(Encodings.DecodeLeniently(rows[cell]));
            }

            var kept = all.Count < TopRows || values.AsSpan(1).Contains(Word) ? values.Length : 1;
            all.Add(new(rows.Line, values, rows.Width, [.. Enumerable.Range(0, kept).Select(cell => rows[cell].ToArray())]));
        }

        return all;
    }

    /// <summary>The error for the first word after the row's name, if there is one.</summary>
    public InputException? WordError(TextSource source) =>
        Array.IndexOf(Values, Word, 1) is > 0 and var cell
            ? source.Error(
                Line,
                $"the entry {TextSource.Quote(Cells[cell])} is not a number",
                "Correct it, or write NA for no edge"
            )
            : null;

    private static double ValueOfWord(string cell) =>
        cell.ToUpperInvariant() switch
        {
            "TRUE" => 1,
            "FALSE" => 0,
            "-" or "INF" or "INFINITY" or "∞" => double.NaN,
            _ => CellText.IsMissing(cell) ? double.NaN : Word,
        };
}
