using System.Collections.Concurrent;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>A run with what it works on.</summary>
internal sealed record LoadedRun(PlannedRun Run, GraphData Data, ProblemInstance Instance, string? File);

/// <summary>
/// Deals runs to the workers in shuffled order, so that a drift of the machine's speed does not line up with the order of the
/// solvers. A graph is held from its first run to its last. Where not all fit in memory, they take turns in batches.
/// </summary>
internal sealed class RunQueue : IDisposable
{
    private readonly Workload workload;
    private readonly ConcurrentQueue<PlannedRun> order;
    private readonly Holder<GraphData> graphs;
    private readonly Holder<ProblemInstance> instances;

    public RunQueue(Workload workload, IReadOnlyList<PlannedRun> runs)
    {
        this.workload = workload;
        graphs = new(runs.Select(run => run.Instance.Graph));
        instances = new(runs.Select(run => run.Instance.Key));

        var random = new RandomSource(0);
        T[] Shuffled<T>(T[] items)
        {
            random.Shuffle<T>(items);
            return items;
        }

        var byInstance = Shuffled([.. runs.GroupBy(run => run.Instance.Graph)])
            .SelectMany(graph => graph.GroupBy(run => run.Instance.Key));
        order = new(
            GraphCache
                .Batches(byInstance, instance => instance.First().Instance)
                .SelectMany(batch => Shuffled([.. batch.SelectMany(instance => instance)]))
        );
    }

    public InstanceFiles Files { get; } = new();

    /// <summary>Hands the next run to <paramref name="execute"/>. False if there is none left.</summary>
    public bool TryNext(Action<LoadedRun> execute)
    {
        if (!order.TryDequeue(out var run))
            return false;
        var entry = run.Instance;
        var data = graphs.Get(entry.Graph, () => workload.Graph(entry));
        execute(new(run, data, instances.Get(entry.Key, () => workload.Create(entry, data)), workload.FileOf(entry)));
        instances.Release(entry.Key);
        if (graphs.Release(entry.Graph))
            Files.Remove(entry.Graph);
        return true;
    }

    public void Dispose() => Files.Dispose();

    /// <summary>Makes a value at the first use of its key, and drops it after the last.</summary>
    private sealed class Holder<T>(IEnumerable<string> uses)
    {
        private readonly Dictionary<string, int> left = uses.CountBy(key => key).ToDictionary();
        private readonly ConcurrentDictionary<string, Lazy<T>> held = [];

        public T Get(string key, Func<T> make) => held.GetOrAdd(key, _ => new(make)).Value;

        /// <summary>True after the last use.</summary>
        public bool Release(string key)
        {
            lock (left)
                return --left[key] == 0 && held.TryRemove(key, out _);
        }
    }
}
