namespace TreeLab.Runner;

/// <summary>"A is below B", or above: each graph's value against the one beside it.</summary>
public sealed record Ordering(Side Side, Units Units) : Rule
{
    /// <summary>Compares ratios, so that a small graph counts as much as a large one. Both values must be positive.</summary>
    public bool AsRatio { get; init; }

    /// <summary>The difference or ratio to be on the claimed side of, if that is not equality.</summary>
    public double? Threshold { get; init; }

    internal override string Text =>
        $"Reproduced if the 95% interval of the {Name} lies {Word(Side)} {Units.Bare(Level)}, and not reproduced if it lies on "
        + "the other side.";

    private string Name => AsRatio ? "ratio" : "difference";

    private double Level => Threshold ?? (AsRatio ? 1 : 0);

    internal override string Show(IReadOnlyList<Measurement> sample) =>
        AsRatio
            ? $"{Units.Bare(Math.Exp(sample.Average(Contrast)))} times{Units.Suffix}"
            : $"{Units.Show(sample.Average(one => one.Value))} against {Units.Show(sample.Average(one => one.Beside))}";

    internal override Outcome Apply(IReadOnlyList<Measurement> sample) =>
        TestMean([.. sample.Select(Contrast)], AsRatio ? Math.Log(Level) : Level, Side, Name, value =>
            Units.Bare(AsRatio ? Math.Exp(value) : value)
        );

    // A clock may show no time at all for a very short run.
    private double Contrast(Measurement one) =>
        AsRatio ? Math.Log(Math.Max(one.Value, 1e-9) / Math.Max(one.Beside, 1e-9)) : one.Value - one.Beside;
}
