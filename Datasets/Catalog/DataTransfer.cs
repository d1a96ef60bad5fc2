using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>How much of a set an import or a download left in the data folder.</summary>
/// <param name="Set">The set.</param>
/// <param name="Found">Its graphs that were found.</param>
/// <param name="Added">Those of them that are new.</param>
public sealed record SetCount(CatalogSet Set, int Found, int Added);

/// <summary>Gets public sets into a data folder.</summary>
public static class DataTransfer
{
    private const string AllSets = "all";

    /// <summary>Copies the catalogued graphs below <paramref name="source"/>, whatever their names and formats.</summary>
    /// <returns>The sets found, the names of KCTLIB graphs that were taken by name and size, and the count of other files.</returns>
    public static (IReadOnlyList<SetCount> Sets, IReadOnlyList<string> Kctlib, int OtherFiles) Import(
        string source,
        string dataFolder,
        Action<string> note,
        CancellationToken cancellation
    )
    {
        var result = DataImporter.Import(source, dataFolder, Catalog.Sets, cancellation);
        foreach (var reason in result.Passed.Select(file => file.Reason).OfType<string>())
            note($"Not imported: {reason}");
        if (result.Added.Count + result.AlreadyThere.Count + result.UserKctlib.Count == 0)
        {
            throw InputException.In(
                source,
                $"no catalogued graph is among its {Plural.Of(result.Passed.Count, "file")}",
                "Unpack any archives first. 'treelab data list' shows the sets; other graphs need no import"
            );
        }

        var counts =
            from set in Catalog.Sets
            let added = set.Entries.Intersect(result.Added).Count()
            select new SetCount(set, added + set.Entries.Intersect(result.AlreadyThere).Count(), added);
        return ([.. counts.Where(count => count.Found > 0)], result.UserKctlib, result.Passed.Count);
    }

    /// <summary>Downloads and verifies the named sets, or <c>all</c>, one set for each step of the enumeration.</summary>
    public static IEnumerable<SetCount> Fetch(
        IEnumerable<string> names,
        string? mirror,
        string dataFolder,
        Action<string> note,
        CancellationToken cancellation
    )
    {
        var address = mirror is null ? null : DataFetcher.ParseMirror(mirror);

        // A proxy would take "localhost" for itself.
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = address is not { IsLoopback: true } });
        client.DefaultRequestHeaders.UserAgent.ParseAdd("treelab");
        var fetcher = new DataFetcher(client, address);
        bool HasAddress(CatalogSet set) => set.Entries.All(entry => fetcher.AddressOf(entry) is not null);
        var sets = names
            .SelectMany(name => name == AllSets ? Catalog.Sets.Where(HasAddress) : [Catalog.Set(name)])
            .Distinct()
            .ToList();
        if (sets.Find(set => !HasAddress(set)) is { } unpublished)
        {
            throw new InputException(
                $"The set {unpublished.Name} has no public origin. Use --mirror, or 'treelab data import DIR'."
            );
        }

        foreach (var set in sets)
        {
            note($"Fetching {set.Name}: {set.Credit}. Licence: {set.Licence}.");
            var (added, earlier) = fetcher.FetchSetAsync(set, dataFolder, note, cancellation).GetAwaiter().GetResult();
            yield return new(set, added + earlier, added);
        }
    }
}
