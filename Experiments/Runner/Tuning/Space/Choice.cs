using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>A parameter whose values have no order.</summary>
internal sealed record Choice(string Key, string Default, string[] Values) : TunedParameter(Key, Default)
{
    // The chance of a new draw, as a multiple of the spread.
    private const double Restlessness = 5;

    public override string Domain => $"one of {string.Join(", ", Values.Select(Shown))}";

    /// <summary>A value for a reader, who would not see a blank one.</summary>
    public static string Shown(string value) => string.IsNullOrWhiteSpace(value) ? $"\"{value}\"" : value;

    public override string At(double share) => Values[Math.Min((int)(share * Values.Length), Values.Length - 1)];

    public override double Position(string value) => (Array.IndexOf(Values, value) + 0.5) / Values.Length;

    public override string Near(string value, double spread, RandomSource random) =>
        Position(value) > 0 && random.NextDouble() > Restlessness * spread ? value : At(random.NextDouble());
}
