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

    /// <summary>The rows, but only a few more than a square of their width has.</summary>
    public static List<MatrixRow> ReadAll(RowReader rows, NumberReader numbers)
    {
        var (all, widest) = (new List<MatrixRow>(), 0);
        foreach (var row in Read(rows, numbers))
        {
            all.Add(row);
            widest = Math.Max(widest, row.Width);
            if (all.Count > widest + TopRows + 1)
                break;
        }

        return all;
    }

    public static IEnumerable<MatrixRow> Read(RowReader rows, NumberReader numbers)
    {
        for (var (count, entries) = (0, 0L); rows.Next(); count++)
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

            var kept = count < TopRows || values.AsSpan(1).Contains(Word) ? values.Length : 1;
            yield return new(rows.Line, values, rows.Width, [.. Enumerable.Range(0, kept).Select(cell => rows[cell].ToArray())]);
        }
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
