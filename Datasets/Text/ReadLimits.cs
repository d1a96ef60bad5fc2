namespace TreeLab.Datasets;

/// <summary>The sizes past which a file is refused. docs/formats.md states them.</summary>
internal static class ReadLimits
{
    public const int Vertices = 20_000_000;

    public const int Edges = 100_000_000;

    /// <summary>Vertices that a header may promise beyond those that its edges can touch.</summary>
    public const int IsolatedVertices = 1_000_000;

    /// <summary>For a line, a quoted cell, or one XML tag or text.</summary>
    public const int LineBytes = 16 << 20;

    public const long UnpackedBytes = 8L << 30;

    /// <summary>For the unpacked XML of a workbook.</summary>
    public const long WorkbookBytes = 1 << 30;

    /// <summary>For plans, tables, sheets, DOT and GML, which are held in memory as text.</summary>
    public const long TextBytes = 256 << 20;
}
