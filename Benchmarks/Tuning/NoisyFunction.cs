using TreeLab.Core;
using TreeLab.Runner;

namespace TreeLab.Benchmarks;

/// <summary>
/// A function whose least value is 0. A run costs 100 more than that, with normal noise that no two candidates share, times a scale
/// of 1 to 10,000 for the instance. The test is the function itself, which is thus the true gap in percent.
/// </summary>
internal sealed class NoisyFunction(
    string name,
    double noise,
    Func<Settings, double> function,
    params IReadOnlyList<TunedParameter> parameters
) : Scenario(name, parameters)
{
    /// <summary>Every kind of parameter, and one that has no effect.</summary>
    public static NoisyFunction Bowl =>
        new(
            "noisy bowl",
            noise: 3,
            s =>
                (40 * Math.Pow(Number(s, "x") - 0.7, 2))
                + (2 * Math.Pow(Math.Log10(Number(s, "rate") / 0.02), 2))
                + (Math.Abs(Number(s, "size") - 37) / 8)
                + s.Values["kind"] switch
                {
                    "c" => 20 * Math.Pow(Number(s, "inner") - 0.25, 2),
                    "b" => 2,
                    _ => 4,
                },
            OneOf("kind", "a", "b", "c", "d"),
            Real("inner", 0.5, 0, 1) with
            {
                When = [new(0, kind => kind == "c")],
            },
            Real("x", 0.2, 0, 1),
            Real("rate", 1, 0.001, 10, log: true),
            Whole("size", 80, 1, 100),
            Real("idle", 0.5, 0, 1)
        );

    /// <summary>Rosenbrock's curved valley, where no parameter can be set alone.</summary>
    public static NoisyFunction Valley =>
        new(
            "noisy Rosenbrock",
            noise: 3,
            s =>
                Enumerable
                    .Range(1, 3)
                    .Select(i => (A: Number(s, $"x{i}"), B: Number(s, $"x{i + 1}")))
                    .Sum(x => (100 * Math.Pow(x.B - (x.A * x.A), 2)) + Math.Pow(1 - x.A, 2)),
            [.. Enumerable.Range(1, 4).Select(i => Real($"x{i}", -1, -2, 2))]
        );

    public override double Cost(Settings settings, int instance, ulong seed)
    {
        var random = new RandomSource(StableHash.Number($"{seed} {settings}"));
        var normal = MathNet.Numerics.Distributions.Normal.InvCDF(0, noise, random.NextDouble());
        return Math.Pow(10, instance % 5) * (100 + function(settings) + normal);
    }

    public override double[] Test(IReadOnlyList<Settings> all) => [.. all.Select(function)];
}
