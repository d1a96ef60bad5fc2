using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Refuses a test graph that is a training graph, whatever its name, format, order of edges or options.</summary>
internal static class HeldOut
{
    public static void Require(Workload workload, PlanNode where, CancellationToken cancellation)
    {
        var (training, test) = (workload.Manifest.Experiments[0], workload.Manifest.Experiments[1]);

        // For the problems of its sets, the catalog knows which of the edges' values matter.
        var isCatalogued = Catalog.Sets.Any(set => set.Problem == test.Problem);
        string FingerprintOf(InstanceEntry instance)
        {
            cancellation.ThrowIfCancellationRequested();
            var data = workload.Graph(instance);
            return (isCatalogued ? CatalogEntry.FingerprintFor(test.Problem, data) : null) ?? Fingerprint.Of(data);
        }

        static IEnumerable<InstanceEntry> Suspects(ExperimentEntry these, ExperimentEntry others)
        {
            var sizes = others.Instances.Select(instance => instance.Vertices).ToHashSet();
            return these.Instances.Where(instance => sizes.Contains(instance.Vertices)).DistinctBy(instance => instance.Graph);
        }

        var shared = Interruptible.Run(
            () =>
            {
                var seen = Suspects(training, test).ToLookup(FingerprintOf, instance => instance.Name);
                return Suspects(test, training)
                    .Select(instance => (Test: instance.Name, Training: seen[FingerprintOf(instance)].FirstOrDefault()))
                    .Where(pair => pair.Training is not null)
                    .ToList();
            },
            cancellation
        );
        if (shared is [var first, ..])
            throw where.Error(
                $"the test graph '{first.Test}' is the training graph '{first.Training}', by its fingerprint"
                    + (shared.Count > 1 ? Invariant($", and {shared.Count - 1:N0} more are shared") : ""),
                "Test on other files, or give the test's family another seed, or another size if its graphs are all alike"
            );
    }
}
