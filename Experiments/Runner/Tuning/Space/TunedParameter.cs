using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Holds when the parameter numbered <paramref name="Parent"/> is active and has a value that it accepts.</summary>
internal sealed record Condition(int Parent, Func<string, bool> Accepts);

/// <summary>A parameter and the values to try for it. Values are text, as in <see cref="Settings"/>.</summary>
/// <param name="Key">Its name in the plan.</param>
/// <param name="Default">Its value in the first candidate, and wherever it is inactive. It may lie outside the range.</param>
internal abstract record TunedParameter(string Key, string Default)
{
    /// <summary>It is active when all of these hold.</summary>
    public IReadOnlyList<Condition> When { get; init; } = [];

    /// <summary>Its values, in words.</summary>
    public abstract string Domain { get; }

    /// <summary>The value that lies that share of the way through its values.</summary>
    public abstract string At(double share);

    /// <summary>The inverse of <see cref="At"/>. It is outside [0, 1] or NaN for a value that is not to be tried.</summary>
    public abstract double Position(string value);

    /// <summary>A random value near another. <paramref name="spread"/> is a share of the range.</summary>
    public abstract string Near(string value, double spread, RandomSource random);
}
