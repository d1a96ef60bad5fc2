using System.Globalization;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/>, from 1. A run keeps its part when the plan grows or is reordered.</summary>
public readonly record struct Shard(int Index, int Count)
{
    /// <summary>Reads the form <c>I/N</c>.</summary>
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && index >= 1
        && index <= count
            ? new(index, count)
            : throw new InputException($"'{text}' is not a shard. Write I/N with I from 1 to N, as in --shard 2/8.");

    // Repetitions go round the shards, which evens out the load. The build is left out: it may differ between machines, and then
    // the merge should find a conflict in complete results rather than gaps.
    internal static int IndexOf(PlannedRun run, int count) =>
        1 + (int)(((StableHash.Number($"{run.Key.Instance}|{run.Solver.Label}") >> 1) + (ulong)run.Key.Run) % (ulong)count);

    internal bool Holds(PlannedRun run) => IndexOf(run, Count) == Index;
}
