using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Benchmarks;

/// <summary>
/// The largest graphs that each solver handles in 1, 10 and 60 s: an exact one proves them, and a heuristic ends by its own rule.
/// Sizes grow until one takes longer, or would at the last rate of growth. It takes about 15 minutes.
/// </summary>
internal sealed class ReachTargets : TargetSuite
{
    private static readonly double[] Limits = [1, 10, 60];
    private static readonly Row[] Rows =
    [
        new("min-leaf", "exact", "type1", 16_000, 1_024_000),
        new("min-leaf", "exact", "type2", 500, 1_024_000),
        new("min-leaf", "exact", "mesh", 500, 1_024_000),
        new("min-leaf", "fast", "type2", 250, 1_024_000),
        new("min-leaf", "scatter", "type2", 125, 1_024_000),
        new("min-leaf", "memetic", "type2", 125, 1_024_000),
        new("k-tree", "exact", "grid", 500, 1_024_000),
        new("k-tree", "exact", "regular", 500, 1_024_000),
        .. from solver in (string[])["fast", "ant-system", "kcp", "aco", "evolution", "tabu"]
        select new Row("k-tree", solver, "grid", 250, 1_024_000),
        new("k-tree", "branch-and-bound", "grid", 36, 1000, Growth: 1.4),
        new("robust", "exact", "interval-complete", 500, 4000),
        new("robust", "exact", "interval-sparse", 125, 128_000),
        new("robust", "exact", "interval-geometric", 125, 4000),
        new("robust", "exact", "interval-wide", 20, 1000, Growth: 1.2),
        new("robust", "fast", "interval-sparse", 250, 128_000),
        new("robust", "annealing", "interval-sparse", 500, 1_024_000),
        .. from solver in (string[])["benders", "branch-and-bound", "mip"]
        select new Row("robust", solver, "interval-complete", 8, 4000, Growth: 1.4),
        new("stochastic", "exact", "normal", 32_000, 1_024_000),
        new("stochastic", "sweep", "normal", 250, 4000),
    ];

    public override string Name => "reach";

    public override IEnumerable<TargetResult> Measure(bool dry) => Rows.Select(row => Climb(row, dry));

    private static TargetResult Climb(Row row, bool dry)
    {
        var solver = Lab.Problem(row.Problem).Solver(row.Solver);
        WarmUp.Compile(solver);
        WarmUp.Trial(solver.Configure(Settings.None), Draw(row, 16), CancellationToken.None);
        List<(int Vertices, double Seconds)> handled = [];
        for (double size = dry ? 9 : row.Least; size <= (dry ? 9 : row.Most) && !IsHopeless(handled); size *= row.Growth)
        {
            var instance = Draw(row, (int)Math.Round(size));
            if (SecondsToHandle(solver, instance) is not { } seconds)
                break;
            handled.Add((instance.Graph.VertexCount, seconds));
        }

        var largest = Limits.Select(limit => handled.TakeWhile(one => one.Seconds <= limit).Max(one => (int?)one.Vertices));
        var times = handled.Select(one => Invariant($"{one.Vertices} in {Numbers.Significant(one.Seconds, 2)} s"));
        return new(
            $"`{row.Problem}` `{row.Solver}` on `{row.Family}`: vertices in 1, 10 and 60 s",
            $"{string.Join(" / ", largest.Select(vertices => Numbers.Fixed(vertices, 0)))} ({string.Join(", ", times)})",
            handled.Count > 0
        );
    }

    private static bool IsHopeless(List<(int Vertices, double Seconds)> handled) =>
        handled is [.., var before, { Seconds: > 10 } last] && last.Seconds * last.Seconds / before.Seconds > Limits[^1];

    private static double? SecondsToHandle(SolverDefinition solver, ProblemInstance instance)
    {
        var mustProve = solver.Name is "exact" or "branch-and-bound" or "benders" or "mip" or "sweep";
        using var end = new CancellationTokenSource(TimeSpan.FromSeconds(Limits[^1]));
        var budget = mustProve ? new Budget(Limits[^1]) : default;
        var run = CheckedSolution.Run(instance, solver.Configure(Settings.None), 1, budget, cancellation: end.Token);
        return !end.IsCancellationRequested && (run.IsOptimal || !mustProve) ? run.Seconds : null;
    }

    private static ProblemInstance Draw(Row row, int vertices)
    {
        var side = (int)Math.Round(Math.Sqrt(vertices));
        var size = row.Family == "grid" ? Settings.Of(("width", side), ("height", side)) : Settings.Of(("vertices", vertices));
        var data = Lab.Family(row.Family).Generate(size, seed: 1);
        var options = row.Problem switch
        {
            "k-tree" => Settings.Of(("edges", data.Graph.VertexCount / 5)),
            "stochastic" => Settings.Of(("confidence", 0.95)),
            _ => Settings.None,
        };
        return Lab.Problem(row.Problem).CreateInstance(data, options);
    }

    private sealed record Row(string Problem, string Solver, string Family, int Least, int Most, double Growth = 2);
}
