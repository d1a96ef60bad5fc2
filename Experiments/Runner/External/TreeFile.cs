using System.Text.Json;
using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Reads a tree from a file: lines as a program prints them, the JSON of <c>solve</c>, or any graph format.</summary>
internal static class TreeFile
{
    /// <exception cref="InvalidSolutionException">The file's edges are not a feasible tree.</exception>
    public static (int[] Tree, double Objective) Check(string path, GraphData data, ProblemInstance instance)
    {
        var trees = new TreeText(data, instance, path);
        var tree = Read(path, trees);
        return (tree, trees.Check(tree));
    }

    private static int[] Read(string path, TreeText trees)
    {
        if (path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            return FromGraph(path, trees);

        // A pipe, such as /dev/stdin, has no length either, but is a link.
        if (new FileInfo(path) is { Exists: true, Length: 0, LinkTarget: null })
            return [];
        var text = TextFile.ReadAllText(path);
        if (FromJson(text) is { } pairs)
            return trees.Resolve(pairs, "Edge");

        // Plain lines are taken literally, since a graph reader has to guess what the first of them is.
        if (trees.Lines(text).FirstOrDefault().Fields is not [var first, ..] || trees.IsVertex(first))
            return trees.Parse(RequireOneTree(text, trees));
        try
        {
            return FromGraph(path, trees);
        }
        catch (InputException error)
        {
            throw new InvalidSolutionException(
                $"The file does not start with two vertex labels of the instance, nor is it a graph file. {error.Message}"
            );
        }
    }

    private static string RequireOneTree(string text, TreeText trees)
    {
        var blocks = text.ReplaceLineEndings("\n").Split("\n\n");
        var count = blocks.Count(block => trees.EdgeCount > 0 && trees.Lines(block).Count() == trees.EdgeCount);
        return count < 2
            ? text
            : throw new InvalidSolutionException(
                Invariant($"The file holds {count} trees with empty lines between them. Keep only one, such as the last.")
            );
    }

    private static int[] FromGraph(string path, TreeText trees)
    {
        var given = GraphReader.Read(path, ReadOptions.From(Settings.Of(("keep_duplicates", true))));
        if (given.Notes.FirstOrDefault(note => note.EndsWith(EdgeCollector.NoLoops, StringComparison.Ordinal)) is { } loops)
            throw new InvalidSolutionException($"{path} joins a vertex to itself. {loops}");
        string[] names = [.. trees.ValueNames.Where(given.Columns.ContainsKey)];
        return trees.Resolve(Enumerable.Range(0, given.Graph.EdgeCount).Select(Edge), given.EdgeLines is null ? "Edge" : "Line");

        GivenEdge Edge(int edge)
        {
            var (u, v) = (given.Label(given.Graph.Tails[edge]), given.Label(given.Graph.Heads[edge]));
            string[] fields = [u, v, .. names.Select(name => Settings.Format(given.Columns[name][edge]))];
            return new(given.EdgeLines?[edge] ?? edge + 1, $"{u} {v}", fields);
        }
    }

    // A list of pairs, alone or as the field "edges".
    private static List<GivenEdge>? FromJson(string text)
    {
        if (text.AsSpan().TrimStart() is not ['{' or '[', ..])
            return null;
        try
        {
            using var document = JsonDocument.Parse(text);
            var list = document.RootElement;
            if (list.ValueKind == JsonValueKind.Object && !list.TryGetProperty("edges", out list))
                return null;
            return
            [
                .. list.EnumerateArray()
                    .Select(pair => pair.EnumerateArray().Select(field => field.ToString()).ToArray())
                    .Select((fields, i) => new GivenEdge(i + 1, string.Join(' ', fields), fields)),
            ];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
