using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>
/// Sorts a few evenly spread keys again and again. It beats <see cref="EdgeOrder.Resort"/> when each step shuffles them.
/// </summary>
internal sealed class BucketOrder(int count)
{
    private const int BucketsPerKey = 2;
    private readonly int[] starts = new int[(BucketsPerKey * count) + 2];
    private readonly int[] buckets = new int[count];

    /// <summary>Writes the numbers of the keys into <paramref name="order"/>, least key first.</summary>
    public void Sort(Span<int> order, ReadOnlySpan<double> keys)
    {
        double least = double.PositiveInfinity,
            greatest = double.NegativeInfinity;
        foreach (var key in keys)
            (least, greatest) = (double.MinNative(least, key), double.MaxNative(greatest, key));
        var next = starts.AsSpan(0, (BucketsPerKey * keys.Length) + 2);
        var scale = (next.Length - 2) / (greatest - least) is var ratio && double.IsFinite(ratio) ? ratio : 0;
        next.Clear();
        for (var i = 0; i < keys.Length; i++)
            next[(buckets[i] = (int)((keys[i] - least) * scale)) + 1]++;
        for (int bucket = 0, total = 0; bucket < next.Length; bucket++)
            next[bucket] = total += next[bucket];
        for (var i = 0; i < keys.Length; i++)
            order[next[buckets[i]]++] = i;
        EdgeOrder.Resort(order, keys);
    }
}
