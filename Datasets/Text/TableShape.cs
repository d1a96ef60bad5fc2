using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace TreeLab.Datasets;

/// <summary>What a row below a header must look like, in tables of edges and of results alike.</summary>
internal static partial class TableShape
{
    /// <summary>A row that starts with # is data only if it fills the columns, as a name such as "#1" would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsComment(RowReader row, int columns) =>
        row[0] is [(byte)'#', ..]
        && row.Lines.Current.TrimStart(" \t"u8) is [(byte)'#', .. var rest]
        && (row.Width < columns || rest is [] or [(byte)' ', ..]);

    /// <summary>Whether a value is a sum, up to the rounding of a spreadsheet.</summary>
    public static bool IsSum(double value, double sum) => Math.Abs(value - sum) <= 1e-3 * Math.Abs(sum);

    /// <summary>Whether a cell is a unit, such as "km" or "[s]".</summary>
    public static bool IsUnit(string cell) => Unit().IsMatch(cell);

    public static void Check(RowReader row, int columns, int needed, string moreAdvice = "")
    {
        if (row.Count > columns)
        {
            throw row.Error(
                Invariant($"the row has {row.Count} cells, but there are {columns} columns"),
                "Put quotes around a cell that holds the separator, such as a number with a decimal comma. "
                    + "If each row starts with a name or number of its own, add a name for that column to the header"
            );
        }

        if (row.Width < columns && (row.Width < needed || !row.Lines.IsTerminated))
        {
            throw row.Error(
                Invariant($"the row has only {row.Width} of {columns} cells"),
                "Complete or remove it, or copy the file again if it is cut off" + moreAdvice
            );
        }
    }

    [GeneratedRegex(
        @"^(\[[^0-9\]][^\]]*\]|\([^0-9,)][^,)]*\)|(in )?([kcm]?m|mi|miles|ft|(kilo)?met(er|re)s"
            + @"|[mnµu]?s|secs?|seconds|mins?|minutes|h|hours|days"
            + @"|k?g|t|[kmg]b|[km]wh?|eur|euros?|usd|gbp|chf|units?|[$€£%])(/\w+)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Unit();
}
