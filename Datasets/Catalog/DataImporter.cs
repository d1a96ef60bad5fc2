using System.IO.Enumeration;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>What an import found.</summary>
/// <param name="Added">The catalogued graphs that are new in the data folder.</param>
/// <param name="AlreadyThere">Those that it had before.</param>
/// <param name="UserKctlib">The names of KCTLIB graphs that were taken by name and size.</param>
/// <param name="Passed">The other files, with the reason where the file's name makes one worth telling.</param>
internal sealed record ImportResult(
    IReadOnlyList<CatalogEntry> Added,
    IReadOnlyList<CatalogEntry> AlreadyThere,
    IReadOnlyList<string> UserKctlib,
    IReadOnlyList<(string Path, string? Reason)> Passed
);

/// <summary>Copies the catalogued graphs below a folder into a data folder, whatever their names and formats.</summary>
internal static class DataImporter
{
    // Far above any catalogued file, so that a folder of downloads is searched quickly.
    private const long LargestFile = 16 << 20;

    public static ImportResult Import(
        string from,
        string dataFolder,
        IReadOnlyList<CatalogSet> sets,
        CancellationToken cancellation = default
    )
    {
        var entries = sets.SelectMany(set => set.Entries).ToList();
        var found = new Dictionary<CatalogEntry, string>();
        var kctlib = new Dictionary<string, string>();
        var passed = new List<(string, string?)>();
        foreach (var path in Files(from))
        {
            cancellation.ThrowIfCancellationRequested();
            var (data, fault) = TryRead(path);
            var matches = data is null ? [] : entries.FindAll(entry => entry.Matches(data));

            // Two graphs of a set can be the same; then each prefers the file of its own name.
            foreach (var entry in matches.Where(entry => !found.ContainsKey(entry) || HasName(path, entry)))
                found[entry] = path;
            if (matches.Count > 0)
                continue;
            if (
                UserKctlib.NameOf(path) is { } name
                && data is not null
                && UserKctlib.Fits(name, data)
                && kctlib.TryAdd(name, path)
            )
                continue;
            var isNamedLikeOurs = UserKctlib.NameOf(path) is not null || entries.Any(entry => HasName(path, entry));
            passed.Add(
                (
                    path,
                    isNamedLikeOurs
                        ? fault ?? $"{path} is not the catalogued graph of that name, or numbers it differently."
                        : null
                )
            );
        }

        var isThere = entries.Where(found.ContainsKey).ToLookup(entry => Catalog.LoadGraph(dataFolder, entry) is not null);
        foreach (var entry in isThere[false])
            entry.Store(dataFolder, File.ReadAllBytes(found[entry]));
        var earlier = UserKctlib.Files(dataFolder);
        foreach (var (name, path) in kctlib)
            Copy(path, earlier.GetValueOrDefault(name) ?? Path.Combine(UserKctlib.Folder(dataFolder), name + ".dat"));
        return new ImportResult([.. isThere[false]], [.. isThere[true]], [.. kctlib.Keys], passed);
    }

    private static IEnumerable<string> Files(string from)
    {
        if (File.Exists(from))
            return [from];
        if (!Directory.Exists(from))
            throw InputException.In(from, "the folder does not exist", "Check the path");

        // Links to folders can form cycles; links to files are followed.
        var search = new FileSystemEnumerable<string>(
            from,
            (ref entry) => entry.ToSpecifiedFullPath(),
            new EnumerationOptions { RecurseSubdirectories = true }
        )
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) => !entry.Attributes.HasFlag(FileAttributes.ReparsePoint),
        };
        return search.Order(StringComparer.Ordinal);
    }

    private static (GraphData? Data, string? Fault) TryRead(string path)
    {
        try
        {
            // A pipe or a device has no length, and opening it could wait for ever.
            var file = new FileInfo(path);
            var length = (file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file).Length;
            return length is > 0 and <= LargestFile
                ? (GraphReader.Read(path), null)
                : (null, $"{path} is empty or far too large.");
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return (null, error.Message);
        }
    }

    private static bool HasName(string path, CatalogEntry entry) =>
        Path.GetFileName(path).Split('.')[0].Equals(entry.Name, StringComparison.OrdinalIgnoreCase);

    private static void Copy(string from, string to) => AtomicFile.Write(to, target =>
        {
            using var source = File.OpenRead(from);
            source.CopyTo(target);
        });
}
