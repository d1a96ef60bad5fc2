namespace TreeLab.Runner;

/// <summary>"A figure reaches a target": the mean over the graphs lies on one side of a value.</summary>
public sealed record Target(Side Side, double Value, Units Units) : Rule
{
    internal override string Text =>
        $"Reproduced if the 95% interval of the mean lies {Word(Side)} {Units.Show(Value)}, and not reproduced if it lies on "
        + "the other side.";

    internal override string Show(IReadOnlyList<Measurement> sample) => Units.Show(sample.Average(one => one.Value));

    internal override Outcome Apply(IReadOnlyList<Measurement> sample)
    {
        // An interval says nothing about values beyond the range of a share or a gain that is never negative.
        double[] values = [.. sample.Select(one => one.Value)];
        var least = values.All(value => value >= 0) ? 0 : double.NegativeInfinity;
        var most = Units == Units.Percent && values.All(value => value <= 100) ? 100 : double.PositiveInfinity;
        return TestMean(values, Value, Side, "mean", value => Units.Bare(Math.Clamp(value, least, most)));
    }
}
