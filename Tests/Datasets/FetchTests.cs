using System.Formats.Tar;
using System.Text;
using TreeLab.Datasets;

namespace TreeLab.Tests.Datasets;

/// <summary>Downloads, always from a server of the test's own: the set's graphs have no origin.</summary>
internal sealed class FetchTests
{
    private static readonly Dictionary<string, (Answer Answer, int Attempts, string Cause)> Failures = new()
    {
        ["missing"] = (new(404, []), 1, "404"),
        ["overloaded"] = (new(503, []), 3, "503"),
        ["another graph"] = (Answer.Of(SmallSet.Star), 1, "fingerprint differs"),
        ["cut-off file"] = (Answer.Of(SmallSet.Path[..^4]), 3, "cut off"),
        ["broken connection"] = (Answer.Of(SmallSet.Path) with { Length = 1000 }, 3, "could not be downloaded"),
        ["login page"] = (Answer.Of("<html><body>Sign in</body></html>"), 3, "not a whole graph"),
        ["huge"] = (Answer.Of(SmallSet.Path) with { Length = 1 << 30 }, 1, "far larger"),
    };

    private readonly List<string> said = [];

    private static IEnumerable<string> FailureNames => Failures.Keys;

    [SetUp]
    public void Forget() => said.Clear();

    [Test]
    public async Task FetchesOnlyWhatIsMissingOrDamaged()
    {
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer((path, _) => Right(path));
        Assert.That(await Fetch(server.Address, folder), Is.EqualTo((2, 0)));
        Assert.That(server.Requests, Is.EqualTo(new[] { "/mirror/min-leaf/small/path.mtx", "/mirror/min-leaf/small/star.mtx" }));

        var damaged = folder.Write("min-leaf/small/star.mtx", "damaged");
        Assert.That(await Fetch(server.Address, folder), Is.EqualTo((1, 1)));
        Assert.That((server.Requests.Count, File.ReadAllText(damaged)), Is.EqualTo((3, SmallSet.Star)));
    }

    [Test]
    public async Task TriesAgainAfterAPassingFault()
    {
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer(
            (path, earlier) =>
                earlier switch
                {
                    0 => new Answer(429, []),
                    1 => Right(path) with { Length = 1000 },
                    _ => Right(path),
                }
        );
        Assert.That(await Fetch(server.Address, folder), Is.EqualTo((2, 0)));
        Assert.That(said, Is.Empty);
    }

    [Test]
    public async Task WaitsAsLongAsTheServerAsks()
    {
        using var folder = new ScratchFolder();
        var opens = (long?)null;
        using var server = new LoopbackServer(
            (path, _) =>
                Environment.TickCount64 < (opens ??= Environment.TickCount64 + 900)
                    ? new(429, []) { RetryAfter = "1" }
                    : Right(path)
        );
        Assert.That(await Fetch(server.Address, folder), Is.EqualTo((2, 0)));
        Assert.That(server.Requests, Has.Count.EqualTo(3));
        Assert.That(said, Has.One.Contains("wait 1 s"));
    }

    [TestCase("3600")]
    [TestCase("Fri, 01 Jan 2100 00:00:00 GMT")]
    public async Task AVeryLongWaitIsLeftToTheUser(string retryAfter)
    {
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer((_, _) => new(503, []) { RetryAfter = retryAfter });
        Assert.That(await Fetch(server.Address, folder), Is.EqualTo((0, 0)));
        Assert.That(server.Requests, Has.Count.EqualTo(1));
        Assert.That(said, Has.One.Contains("Try again in"));
    }

    [Test]
    public async Task APasswordInTheAddressIsSentAndNeverShown()
    {
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer((path, _) => path.Contains("path") ? Right(path) : new(401, []));
        var mirror = DataFetcher.ParseMirror($"http://ana:se%2Fcret@{server.Address.Authority}/mirror");
        Assert.That(await Fetch(mirror, folder), Is.EqualTo((1, 0)));
        Assert.That(server.Headers, Has.Exactly(2).EqualTo("Authorization: Basic " + Convert.ToBase64String("ana:se/cret"u8)));
        Assert.That(said, Has.One.Contains("401"));
        Assert.That(said, Has.None.Contains("cret"));
    }

    [TestCaseSource(nameof(FailureNames))]
    public async Task AFailureLeavesNoFileAndSparesTheOthers(string failure)
    {
        var (answer, attempts, cause) = Failures[failure];
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer((path, _) => path.Contains("path") ? answer : Right(path));
        Assert.That(await Fetch(server.Address, folder), Is.EqualTo((1, 0)));
        Assert.That(server.Requests, Has.Count.EqualTo(attempts + 1));
        Assert.That(said, Has.One.Contains(cause));
        Assert.That(SmallSet.FilesIn(folder.Root), Is.EqualTo(new[] { "star.mtx" }));
    }

    [Test]
    public async Task AStalledDownloadIsGivenUp()
    {
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer((path, _) => Right(path) with { Length = 1000, Stalls = true });
        Assert.That(await Fetch(server.Address, folder, timeoutSeconds: 0.02), Is.EqualTo((0, 0)));
        Assert.That(said, Has.Some.Contains("took over"));
        Assert.That(SmallSet.FilesIn(folder.Root), Is.Empty);
    }

    [Test]
    public void AnInterruptionLeavesNoFile()
    {
        using var folder = new ScratchFolder();
        using var interrupt = new CancellationTokenSource();
        using var server = new LoopbackServer(
            (path, _) =>
            {
                interrupt.Cancel();
                return Right(path) with { Length = 1000, Stalls = true };
            }
        );
        Assert.That(
            () => Fetch(server.Address, folder, cancellation: interrupt.Token).GetAwaiter().GetResult(),
            Throws.InstanceOf<OperationCanceledException>()
        );
        Assert.That(SmallSet.FilesIn(folder.Root), Is.Empty);
    }

    [Test]
    public async Task TakesTheMatrixOutOfASuiteSparseArchive()
    {
        static byte[] Archive(string path)
        {
            using var archive = new MemoryStream();
            using (var tar = new TarWriter(archive))
            {
                foreach (
                    var (name, body) in new[]
                    {
                        ("m/m_coord.mtx", Encoding.UTF8.GetBytes("other")),
                        ($"m/{Path.GetFileName(path)}", Right(path).Body),
                    }
                )
                    tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(body) });
            }

            return Reading.Gzip(archive.ToArray());
        }

        using var folder = new ScratchFolder();
        using var server = new LoopbackServer(
            (path, earlier) => new Answer(200, earlier == 0 ? Archive(path)[..40] : Archive(path))
        );
        Assert.That(await Fetch(server.Address, folder), Is.EqualTo((2, 0)));
        Assert.That(File.ReadAllText(SmallSet.Set.Entries[0].PathIn(folder.Root)), Is.EqualTo(SmallSet.Path));
    }

    private static Answer Right(string path) => Answer.Of(path.Contains("star") ? SmallSet.Star : SmallSet.Path);

    private async Task<(int, int)> Fetch(
        Uri mirror,
        ScratchFolder folder,
        double timeoutSeconds = 60,
        CancellationToken cancellation = default
    )
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var fetcher = new DataFetcher(client, mirror)
        {
            Pauses = [TimeSpan.Zero, TimeSpan.Zero],
            Timeout = TimeSpan.FromSeconds(timeoutSeconds),
        };
        return await fetcher.FetchSetAsync(SmallSet.Set, folder.Root, said.Add, cancellation);
    }
}
