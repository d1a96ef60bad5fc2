using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Exact;
using TreeLab.KTree;

namespace TreeLab.Benchmarks;

/// <summary>Gaps of <c>exact</c> on up to a million vertices, and its proofs on large grids. It takes about ten minutes.</summary>
internal sealed class LargeKTreeTargets : TargetSuite
{
    private const double MostMegabytes = 2000;

    public override string Name => "k-tree-large";

    public override IEnumerable<TargetResult> Measure(bool dry)
    {
        ExactKTree.Definition.Solve(KTreeSamples.Grid(30, 200));
        var scale = dry ? 0.002 : 1;
        foreach (var isGrid in (bool[])[false, true])
        {
            foreach (var percent in (int[])[1, 10, 40])
                yield return Gap(isGrid, (int)(scale * 100_000), percent, scale * 10, mostGap: 1);
            yield return Gap(isGrid, (int)(scale * 1_000_000), percent: 10, scale * 60, mostGap: 2);
        }

        var instance = Sample(isGrid: false, (int)(scale * 50_000), percent: 10);
        var fast = FastKTree.Definition.Solve(instance, budget: new Budget(scale * 10));
        var exact = ExactKTree.Definition.Solve(instance, budget: new Budget(scale * 10));
        yield return new(
            "At 10 s, `exact` is not behind `fast` on a random graph of 50,000 vertices with k = 10%",
            Invariant($"{exact.Objective} (bound {exact.Bound}) against {fast.Objective}"),
            exact.Objective <= fast.Objective
        );

        yield return Proofs(dry ? 10 : 70, dry ? 1 : 3);
        yield return Proofs(dry ? 12 : 100, dry ? 1 : 2);
    }

    private static KTreeInstance Sample(bool isGrid, int vertices, int percent) =>
        isGrid
            ? KTreeSamples.Grid((int)Math.Sqrt(vertices), vertices / 100 * percent)
            : KTreeSamples.Of(
                KTreeFamilies.Steiner.Generate(Settings.Of(("vertices", vertices), ("edge_count", 2 * vertices)), seed: 1),
                vertices / 100 * percent
            );

    private static TargetResult Gap(bool isGrid, int vertices, int percent, double seconds, double mostGap)
    {
        var instance = Sample(isGrid, vertices, percent);
        var (result, megabytes) = SolverProbe.WithPeakMemory(() =>
            ExactKTree.Definition.Solve(instance, budget: new Budget(seconds))
        );
        var graph = Invariant($"{(isGrid ? "grid" : "random graph")} of {instance.Graph.VertexCount:N0} vertices");
        var gap = 100 * (1 - (result.Bound!.Value / result.Objective));
        return new(
            Invariant($"A proved gap of {mostGap}% in {seconds} s and 2 GB: {graph}, k = {percent}%"),
            Invariant($"{gap:F3}% after {result.Seconds:F2} s, in {megabytes:F0} MB"),
            gap <= mostGap && megabytes <= MostMegabytes && result.Seconds <= seconds + SolverProbe.Allowance(seconds)
        );
    }

    private static TargetResult Proofs(int side, int graphs)
    {
        var results = Enumerable
            .Range(1, graphs)
            .Select(seed => KTreeFamilies.Grid.Generate(Settings.Of(("width", side), ("height", side)), (ulong)seed))
            .SelectMany(data => Enumerable.Range(1, 4).Select(tenths => KTreeSamples.Of(data, side * side * tenths / 10)))
            .Select(instance => ExactKTree.Definition.Solve(instance, budget: new Budget(60)))
            .OrderBy(result => result.Seconds)
            .ToList();
        var (median, longest) = (results[results.Count / 2].Seconds, results[^1].Seconds);
        return new(
            Invariant($"`exact` proves {side} x {side} grids within 60 s, for k from 10% to 40%"),
            Invariant(
                $"{results.Count(result => result.IsOptimal)} of {results.Count}; median {median:F1} s, longest {longest:F1} s"
            ),
            results.TrueForAll(result => result.IsOptimal)
        );
    }
}
