using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Robust;

namespace TreeLab.Benchmarks;

/// <summary>Gaps of <c>exact</c> on wide intervals, three graphs of each kind. It takes up to four minutes.</summary>
internal sealed class WideIntervalTargets : TargetSuite
{
    public override string Name => "robust-wide";

    public override IEnumerable<TargetResult> Measure(bool dry)
    {
        var seconds = dry ? 0.02 : 10;
        ExactRobust.Definition.Solve(Draw(1, "vertices=20"), 1, new Budget(0.2));
        yield return Gaps("60 vertices and 120 edges, 0..10 to 90..100", 2.5, seconds);
        yield return Gaps("a complete graph of 20 vertices, 0..10 to 90..100", 1.8, seconds, "vertices=20", "edges=190");
        yield return Gaps("60 vertices and 120 edges, all [0, 1]", 4.5, seconds, "max_lower=0", "min_upper=1", "max_upper=1");
        yield return Gaps("60 vertices and 120 edges, 0..10 to 90..100 (the aim)", 0, 6 * seconds);
        var large = Draw(1, dry ? "vertices=100" : "vertices=20000");
        foreach (var solver in (SolverDefinition[])[FastRobust.Definition, ExactRobust.Definition])
            yield return SolverProbe.Overshoot(
                solver,
                "`interval-wide` with 20,000 vertices",
                large,
                dry ? [0.02] : [0.1, 0.5, 2]
            );
    }

    private static RobustInstance Draw(int seed, params string[] settings) =>
        RobustInstance.From(IntervalFamilies.Wide.Generate(Settings.Parse(settings), (ulong)seed));

    private static TargetResult Gaps(string graph, double mostGap, double seconds, params string[] settings)
    {
        var results = Enumerable
            .Range(1, 3)
            .Select(seed => ExactRobust.Definition.Solve(Draw(seed, settings), 1, new Budget(seconds)))
            .ToList();
        var gaps = results.ConvertAll(result => 100 * (1 - (result.Bound!.Value / result.Objective)));
        var each = results.Zip(gaps, (result, gap) => Invariant($"{gap:F1}% after {result.Seconds:F2} s"));
        return new(
            Invariant($"A mean gap of {mostGap}% at {seconds} s: {graph}"),
            string.Join("; ", each),
            gaps.Average() <= mostGap
        );
    }
}
