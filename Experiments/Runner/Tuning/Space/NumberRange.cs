using System.Globalization;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>A whole or real parameter, on a linear or logarithmic scale. Both ends are included.</summary>
internal sealed record NumberRange(string Key, string Default, double Min, double Max, bool IsWhole, bool IsLogarithmic)
    : TunedParameter(Key, Default)
{
    public override string Domain =>
        Invariant($"{(IsWhole ? "whole" : "real")} from {Min} to {Max}{(IsLogarithmic ? ", logarithmic" : "")}");

    // Each whole number owns the stretch that is rounded to it, so that the ends are drawn as often as their neighbours.
    private double Low => Scaled(IsWhole ? Min - 0.5 : Min);

    private double High => Scaled(IsWhole ? Max + 0.5 : Max);

    /// <summary>NaN for text such as <c>auto</c>.</summary>
    public static double Number(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    public override string At(double share)
    {
        var scaled = double.Lerp(Low, High, share);
        var value = IsLogarithmic ? Math.Exp(scaled) : scaled;
        if (IsWhole)
            return Settings.Format((long)Math.Clamp(Math.Round(value), Min, Max));

        // Digits that move a value by less than a thousandth of its range would only be noise in a paper.
        var step = Math.Pow(10, Math.Floor(Math.Log10((High - Low) * (IsLogarithmic ? value : 1))) - 3);
        var rounded = Number((Math.Round(value / step) * step).ToString("G15", CultureInfo.InvariantCulture));
        return Settings.Format(Math.Clamp(double.IsFinite(rounded) ? rounded : value, Min, Max) + 0.0);
    }

    public override double Position(string value) => (Scaled(Number(value)) - Low) / (High - Low);

    public override string Near(string value, double spread, RandomSource random)
    {
        if (Position(value) is var centre && double.IsNaN(centre))
            return At(random.NextDouble());

        // A spread far below one step would never move a whole number.
        if (IsWhole)
            spread = Math.Max(spread, 0.4 / (High - Low) / (IsLogarithmic ? Math.Max(Min, Number(value)) : 1));
        var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

        // Clamping lets the ends themselves be drawn, where the best value often lies.
        return At(Math.Clamp(Math.Clamp(centre, 0, 1) + (spread * normal), 0, 1));
    }

    private double Scaled(double value) => IsLogarithmic ? Math.Log(value) : value;
}
