using System.Collections.Concurrent;
using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Temporary CSV copies of the graphs in use, for external programs. Each is written once.</summary>
internal sealed class InstanceFiles : IDisposable
{
    private readonly Lazy<ScratchSpace> folder = new(() => new(Directory.CreateTempSubdirectory("treelab-").FullName));
    private readonly ConcurrentDictionary<string, Lazy<string>> paths = [];
    private volatile bool isDisposed;

    public string Csv(string key, GraphData data) => paths.GetOrAdd(key, _ => new(() => Write(key, data))).Value;

    public void Remove(string key)
    {
        if (paths.TryRemove(key, out var path) && path.IsValueCreated && File.Exists(path.Value))
            File.Delete(path.Value);
    }

    public void Dispose()
    {
        isDisposed = true;
        if (folder.IsValueCreated)
            folder.Value.Dispose();
    }

    private string Write(string key, GraphData data)
    {
        try
        {
            var path = Path.Combine(folder.Value.Path, key + ".csv");
            // As a set of edges, since CSV cannot hold the isolated vertices that a k-tree instance may have.
            GraphWriter.WriteTree(path, data, [.. Enumerable.Range(0, data.Graph.EdgeCount)]);
            return path;
        }
        finally
        {
            // A worker that an interrupted command no longer waits for may have made the folder anew.
            if (isDisposed)
                Dispose();
        }
    }
}
