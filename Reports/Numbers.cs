using System.Globalization;

namespace TreeLab.Reports;

/// <summary>How numbers look in tables and sentences, in any culture.</summary>
public static class Numbers
{
    /// <summary>What stands for a missing number.</summary>
    public const string Missing = "–";

    /// <summary>With that many decimals.</summary>
    public static string Fixed(double? value, int decimals) =>
        value switch
        {
            null or double.NaN => Missing,
            double.PositiveInfinity => "∞",
            double.NegativeInfinity => "-∞",
            { } number when Math.Abs(number) >= 1e15 => Scientific(number, 4),
            // Adding zero turns -0 into 0.
            { } number => (Math.Round(number, Math.Min(decimals, 15), MidpointRounding.AwayFromZero) + 0.0).ToString(
                Invariant($"F{decimals}"),
                CultureInfo.InvariantCulture
            ),
        };

    /// <summary>At least that many significant digits, never fewer than the whole part has, and no trailing zeros.</summary>
    public static string Significant(double? value, int digits = 4)
    {
        if (value is not { } number || !double.IsFinite(number) || number == 0)
            return Fixed(value, 0);
        if (Math.Abs(number) is < 1e-4 or >= 1e15)
            return Scientific(number, digits);
        var text = Fixed(number, Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(number)))));
        return text.Contains('.', StringComparison.Ordinal) ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    internal static string P(double? p) => p is < 1e-300 ? "<1e-300" : Significant(p, p < 1e-4 ? 2 : 3);

    /// <summary>A count with its noun, as in "1 run" and "1,200 runs".</summary>
    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A span of time in seconds, minutes or hours.</summary>
    public static string Duration(double seconds) =>
        seconds switch
        {
            < 10 => $"{Significant(seconds, 2)} s",
            < 120 => $"{Fixed(seconds, 0)} s",
            < 7200 => $"{Fixed(seconds / 60, 0)} min",
            _ => $"{Fixed(seconds / 3600, 1)} h",
        };

    private static string Scientific(double number, int digits) =>
        number.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
}
