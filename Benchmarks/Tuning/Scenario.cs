using TreeLab.Core;
using TreeLab.Runner;

namespace TreeLab.Benchmarks;

/// <summary>Something to tune. Every tuner calls the same <see cref="Cost"/>, and none sees the test.</summary>
internal abstract class Scenario(string name, params IReadOnlyList<TunedParameter> parameters)
{
    public const int TrainingInstances = 50;

    public string Name => name;

    public ParameterSpace Space { get; } = new(parameters);

    /// <summary>One run on a training instance.</summary>
    public abstract double Cost(Settings settings, int instance, ulong seed);

    /// <summary>For each of the settings, its mean gap in percent on the test instances.</summary>
    public abstract double[] Test(IReadOnlyList<Settings> all);

    protected static double Number(Settings settings, string key) => NumberRange.Number(settings.Values[key]);

    protected static NumberRange Real(string key, double value, double min, double max, bool log = false) =>
        new(key, Settings.Format(value), min, max, IsWhole: false, log);

    protected static NumberRange Whole(string key, int value, int min, int max, bool log = false) =>
        new(key, Settings.Format(value), min, max, IsWhole: true, log);

    protected static Choice OneOf(string key, params string[] values) => new(key, values[0], values);
}
