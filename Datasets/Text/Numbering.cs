namespace TreeLab.Datasets;

/// <summary>The names that pandas and R give to rows and columns that have none.</summary>
internal static class Numbering
{
    /// <summary>Whether two or more cells count from 0 or 1, or are R's V1, V2, ... or X1, X2, ...</summary>
    public static bool Counts(IEnumerable<string> cells)
    {
        var list = cells.ToList();
        return list.Count > 1
            && list[0] switch
            {
                "0" => CountFrom(list, 0),
                "1" or "V1" or "X1" => CountFrom(list, 1, list[0][..^1]),
                _ => false,
            };
    }

    public static bool CountFrom(IEnumerable<string> cells, int first, string prefix = "") =>
        cells.Index().All(cell => cell.Item == Invariant($"{prefix}{first + cell.Index}"));
}
