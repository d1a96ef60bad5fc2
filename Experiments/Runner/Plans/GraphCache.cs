using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// Decides which graphs of a plan stay in memory: the first that fit, and the one used last. Any other is read or drawn again
/// whenever it is needed.
/// </summary>
internal sealed class GraphCache
{
    /// <summary>Vertices and edges together, which take some tens of megabytes.</summary>
    public const long Capacity = 1_000_000;

    private readonly Dictionary<Func<GraphData>, GraphData> kept = new(ReferenceEqualityComparer.Instance);
    private (Func<GraphData> Load, GraphData Data)? last;
    private long used;

    /// <summary>Whether a graph has been turned away.</summary>
    public bool IsFull { get; private set; }

    /// <summary>Splits the items, in their order, into batches that fit. A larger item is a batch of its own.</summary>
    public static IEnumerable<List<T>> Batches<T>(IEnumerable<T> items, Func<T, InstanceEntry> instanceOf)
    {
        List<T> batch = [];
        long total = 0;
        foreach (var item in items)
        {
            var size = (long)instanceOf(item).Vertices + instanceOf(item).Edges;
            if (batch.Count > 0 && total + size > Capacity)
            {
                yield return batch;
                (batch, total) = ([], 0);
            }

            batch.Add(item);
            total += size;
        }

        if (batch.Count > 0)
            yield return batch;
    }

    /// <summary>A function that gives the graph, and calls <paramref name="load"/> only if that is not in memory.</summary>
    public Func<GraphData> Add(Func<GraphData> load) => () => Find(load) ?? Keep(load, load());

    private GraphData? Find(Func<GraphData> load)
    {
        lock (kept)
        {
            if (kept.TryGetValue(load, out var data))
                return data;
            if (!ReferenceEquals(last?.Load, load))
                last = null;
            return last?.Data;
        }
    }

    private GraphData Keep(Func<GraphData> load, GraphData data)
    {
        var size = (long)data.Graph.VertexCount + data.Graph.EdgeCount;
        lock (kept)
        {
            if (used + size <= Capacity && kept.TryAdd(load, data))
                used += size;
            else
                (last, IsFull) = ((load, data), true);
        }

        return data;
    }
}
