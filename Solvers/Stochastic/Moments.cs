namespace TreeLab.Stochastic;

/// <summary>The mean and variance of the total weight of some edges.</summary>
/// <param name="Mean">The sum of their means.</param>
/// <param name="Variance">The sum of their variances.</param>
public readonly record struct Moments(double Mean, double Variance)
{
    /// <summary>
    /// The sum of the means' absolute values, to which the rounding error of <see cref="Mean"/> is proportional.
    /// </summary>
    internal double Magnitude { get; init; }

    /// <summary>Whether mean and variance are equal.</summary>
    public bool Equals(Moments other) => Mean.Equals(other.Mean) && Variance.Equals(other.Variance);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Mean, Variance);

    /// <summary>Componentwise sum.</summary>
    internal Moments Plus(Moments other) =>
        new(Mean + other.Mean, Variance + other.Variance) { Magnitude = Magnitude + other.Magnitude };
}
