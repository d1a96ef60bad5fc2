using System.Formats.Tar;
using System.IO.Compression;
using System.Net;
using System.Text;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>A download that did not give the catalogued graph.</summary>
internal sealed class FetchException(string message, bool isTransient, bool isUnreachable = false) : Exception(message)
{
    /// <summary>Whether trying again may help.</summary>
    public bool IsTransient => isTransient;

    /// <summary>Whether the server gave no answer, or one that holds for its other files too.</summary>
    public bool IsUnreachable => isUnreachable;

    /// <summary>How long the server asked us to wait.</summary>
    public TimeSpan RetryAfter { get; init; }
}

/// <summary>Downloads catalogued graphs. A file gets its name only after its graph has been verified.</summary>
/// <param name="client">Makes the requests.</param>
/// <param name="mirror">A server with the layout of a data folder, in place of each graph's origin.</param>
internal sealed class DataFetcher(HttpClient client, Uri? mirror = null)
{
    private const int LargestDownload = 16 << 20;
    private const int MostOutages = 3;
    private const int ProgressStep = 25;
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    /// <summary>The pause before each further attempt.</summary>
    public IReadOnlyList<TimeSpan> Pauses { get; init; } =
    [TimeSpan.FromSeconds(0.5), TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(3)];

    /// <summary>The time allowed for one attempt, body included.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(60);

    public static Uri ParseMirror(string text) =>
        Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? url
            : throw new InputException(
                $"'{text[(text.LastIndexOf('@') + 1)..]}' is not a mirror's address. "
                    + "Give one that starts with http:// or https://, and write a mark such as / in its password as %2F."
            );

    /// <summary>Where a graph would come from; null if it has no public origin and there is no mirror.</summary>
    public Uri? AddressOf(CatalogEntry entry) => mirror is null ? entry.Origin : new Uri(mirror, entry.File);

    /// <summary>
    /// Fetches what is missing or damaged, and counts the graphs. Failures and progress go to <paramref name="say"/>.
    /// </summary>
    public async Task<(int Added, int AlreadyThere)> FetchSetAsync(
        CatalogSet set,
        string dataFolder,
        Action<string> say,
        CancellationToken cancellation
    )
    {
        var missing = set.Entries.Where(entry => Catalog.LoadGraph(dataFolder, entry) is null).ToList();
        var givenUp = new HashSet<string?>();
        var (added, outages) = (0, 0);
        foreach (var entry in missing.Where(entry => !givenUp.Contains(AddressOf(entry)?.Host)))
        {
            try
            {
                await FetchAsync(entry, dataFolder, say, cancellation);
                outages = 0;
                if (++added % ProgressStep == 0)
                    say(Invariant($"{set.Name}: {added} of {missing.Count}"));
            }
            catch (FetchException error)
            {
                say($"warning: {error.Message}");

                // Pausing again for each of a dead server's files would take many minutes.
                outages = error.IsTransient ? outages + 1 : 0;
                if ((error.IsUnreachable || outages == MostOutages) && AddressOf(entry)?.Host is var host && givenUp.Add(host))
                    say($"warning: {host} keeps failing, so its other files were not tried.");
            }
        }

        return (added, set.Entries.Count - missing.Count);
    }

    private async Task FetchAsync(CatalogEntry entry, string dataFolder, Action<string> say, CancellationToken cancellation)
    {
        var address = AddressOf(entry) ?? throw new FetchException($"{entry.File} has no public origin.", isTransient: false);
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                entry.Store(dataFolder, Verified(entry, address, await DownloadAsync(address, cancellation)));
                return;
            }
            catch (FetchException error) when (error.IsTransient && attempt < Pauses.Count)
            {
                var isAsked = error.RetryAfter > Pauses[attempt];
                if (isAsked)
                    say(Invariant($"{address.Host} asks us to wait {Math.Ceiling(error.RetryAfter.TotalSeconds)} s."));
                await Task.Delay(isAsked ? error.RetryAfter : Pauses[attempt], cancellation);
            }
        }
    }

    private static byte[] Verified(CatalogEntry entry, Uri address, byte[] download)
    {
        try
        {
            var bytes = FromArchive(download, Path.GetFileName(entry.File)) ?? download;
            using var source = TextSource.Of(Shown(address), new MemoryStream(bytes), limit: 4 * LargestDownload);
            return entry.Matches(GraphReader.Read(source))
                ? bytes
                : throw new FetchException(
                    $"{Shown(address)} is not the catalogued graph: its fingerprint differs.",
                    isTransient: false
                );
        }
        catch (InputException error)
        {
            throw new FetchException($"The download is not a whole graph. {error.Message}", isTransient: true);
        }
    }

    /// <summary>The file of that name in a .tar.gz, as the SuiteSparse collection serves them, or null.</summary>
    private static byte[]? FromArchive(byte[] download, string name)
    {
        try
        {
            using var tar = new TarReader(new GZipStream(new MemoryStream(download), CompressionMode.Decompress));
            while (tar.GetNextEntry() is { Length: <= LargestDownload } member)
            {
                if (Path.GetFileName(member.Name) != name || member.DataStream is null)
                    continue;
                var bytes = new byte[member.Length];
                member.DataStream.ReadExactly(bytes);
                return bytes;
            }
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or FormatException or OverflowException or NotSupportedException)
        {
            // Not an archive, or a damaged one: the graph reader says which.
        }

        return null;
    }

    // Without a password that the mirror's address may hold.
    private static string Shown(Uri address) => address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.SafeUnescaped);

    private static FetchException Refusal(Uri address, HttpResponseMessage response)
    {
        var (status, asked) = (response.StatusCode, response.Headers.RetryAfter);
        var answer = Invariant($"{Shown(address)} answered {(int)status} {status}");
        if (status == HttpStatusCode.Unauthorized)
            return new(
                $"{answer}. Give or check the name and password, as in https://NAME:PASSWORD@HOST/.",
                false,
                isUnreachable: true
            );
        var wait = asked?.Delta ?? (asked?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow)) ?? TimeSpan.Zero;
        if (wait > LongestWait)
            return new(
                Invariant($"{answer}. Try again in {Math.Ceiling(wait.TotalMinutes)} minutes."),
                false,
                isUnreachable: true
            );
        var isTransient =
            status is HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;
        return new(answer + ".", isTransient) { RetryAfter = wait };
    }

    private async Task<byte[]> DownloadAsync(Uri address, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(Timeout);
        var isAnswered = false;
        try
        {
            // HttpClient ignores a password in the address, and drops this header when it follows a redirect.
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            if (address.UserInfo is not "" and var user)
            {
                var credentials = Uri.UnescapeDataString(user.Contains(':') ? user : user + ":");
                request.Headers.Authorization = new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials)));
            }

            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            isAnswered = true;
            if (!response.IsSuccessStatusCode)
                throw Refusal(address, response);
            await response.Content.LoadIntoBufferAsync(LargestDownload, deadline.Token);
            return await response.Content.ReadAsByteArrayAsync(deadline.Token);
        }
        catch (HttpRequestException error) when (error.HttpRequestError == HttpRequestError.ConfigurationLimitExceeded)
        {
            throw new FetchException($"{Shown(address)} is far larger than the catalogued graph.", isTransient: false);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            var cause =
                error is OperationCanceledException
                    ? Invariant($"it took over {Timeout.TotalSeconds} s")
                    : error.GetBaseException().Message;
            throw new FetchException(
                $"{Shown(address)} could not be downloaded: {cause.TrimEnd('.')}.",
                isTransient: true,
                !isAnswered
            );
        }
    }
}
