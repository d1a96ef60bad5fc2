using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>A graph's file in an export.</summary>
/// <param name="File">Its path from the plan.</param>
/// <param name="KeepsDuplicates">True if it must be read with <c>keep_duplicates</c>.</param>
internal sealed record ExportedGraph(string File, bool KeepsDuplicates)
{
    private const int LongestName = 100;

    /// <summary>By graph key.</summary>
    public static Dictionary<string, ExportedGraph> WriteAll(
        ResultSet results,
        ResultStore store,
        string folder,
        Action<string> warn
    )
    {
        Dictionary<string, ExportedGraph> written = [];
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var experiment in results.Experiments)
        {
            foreach (var instance in experiment.Instances.Where(instance => !written.ContainsKey(instance.Graph)))
            {
                var name = experiment.GraphName(instance);
                var stem = string.Concat(
                    name.Take(LongestName).Select(c => char.IsLetterOrDigit(c) || c is '_' or '.' ? c : '-')
                );
                stem = string.Join('-', stem.Split('-', StringSplitOptions.RemoveEmptyEntries)).TrimStart('.');
                stem = stem != "" && taken.Add(stem) ? stem : $"{stem}_{instance.Graph}";
                var (graph, isExact) = Write(store.RequireGraph(instance.Graph), instance.Graph, folder, "graphs/" + stem);
                written[instance.Graph] = graph;
                if (!isExact)
                    warn($"{graph.File} does not read back exactly as {name} was stored, so its runs will get other seeds.");
            }
        }

        return written;
    }

    // Seeds follow the order of vertices and edges, so the file must read back as the very same graph. CSV does not always.
    private static (ExportedGraph Graph, bool IsExact) Write(GraphData data, string key, string folder, string stem)
    {
        if (TryWrite(stem + ".csv") is { } table)
            return (table, true);
        System.IO.File.Delete(Path.Combine(folder, stem + ".csv"));
        if (TryWrite(stem + ".graphml") is { } markup)
            return (markup, true);
        GraphWriter.Write(Path.Combine(folder, stem + ".graphml"), data);
        return (new(stem + ".graphml", KeepsDuplicates: true), false);

        ExportedGraph? TryWrite(string file)
        {
            try
            {
                var path = Path.Combine(folder, file);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                GraphWriter.Write(path, data);
                return ((bool[])[false, true])
                    .Where(keeps => StableHash.OfGraph(GraphReader.Read(path, new() { KeepDuplicates = keeps })) == key)
                    .Select(keeps => new ExportedGraph(file, keeps))
                    .FirstOrDefault();
            }
            catch (InputException)
            {
                // The format cannot hold this graph. Any other cause shows again in the last attempt.
                return null;
            }
        }
    }
}
