namespace TreeLab.Studies;

/// <summary>One of the paper's three tables, each of which has a row per number of vertices.</summary>
internal sealed class NikulinTable(int number)
{
    private readonly PublishedTable table = PublishedTable.Load(Invariant($"robust/table{number}"));

    public int[] Sizes => [.. table.Rows.Select(row => (int)row.Number("vertices")!.Value)];

    /// <summary>Null if the paper has no such row.</summary>
    public double? this[int vertices, string column] =>
        table.Rows.Where(row => row.Number("vertices") == vertices).Select(row => row.Number(column)).FirstOrDefault();
}
