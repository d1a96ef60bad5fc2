using ScottPlot;

namespace TreeLab.Reports;

/// <summary>The room that a figure is laid out for. Text has the same size in pixels on every sheet.</summary>
internal sealed record Sheet(int Width, bool HasTitle)
{
    /// <summary>A journal's column, in points. On <see cref="Column"/>, text of 12 pixels prints at 7 points.</summary>
    public const float ColumnPoints = 245;

    public static Sheet Screen { get; } = new(860, HasTitle: true);

    public static Sheet Phone { get; } = new(420, HasTitle: true);

    public static Sheet Column { get; } = new(420, HasTitle: false);

    public bool IsNarrow => Width < Screen.Width;
}

/// <summary>A part of a figure. Panels fill the sheet from left to right, row by row.</summary>
internal sealed record Panel(Plot Plot, int Width, int Height);
