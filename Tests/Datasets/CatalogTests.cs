using System.IO.Compression;
using TreeLab.Core;
using TreeLab.Datasets;
using static TreeLab.Tests.Datasets.Reading;

namespace TreeLab.Tests.Datasets;

internal sealed class CatalogTests
{
    private const string Original = "u,v,weight\n1,2,5\n2,10,0\n1,2,6\n";

    [TestCase("to;from;cost\n1;2;6,0\n2;10;-0\n1;2;5\n", true)]
    [TestCase("3 3\n1 2 0\n1 0 6\n0 1 5\n", true)]
    [TestCase("graph { 10 -- 2 [cost=0]; 2 -- 1 [cost=6]; 1 -- 2 [cost=5] }", true)]
    [TestCase("u,v,weight\n1,2,5\n2,10,0\n1,2,6.000000000000001\n", false)]
    [TestCase("u,v,weight\n1,2,5\n1,10,0\n1,2,6\n", false)]
    [TestCase("u,v,mean\n1,2,5\n2,10,0\n1,2,6\n", false)]
    [TestCase("4 3\n1 2 0\n1 0 6\n0 1 5\n", false)]
    public void AFingerprintSeesTheGraphAndNotTheFile(string other, bool isSame) =>
        Assert.That(Fingerprint.Of(Read(other)) == Fingerprint.Of(Read(Original)), Is.EqualTo(isSame));

    // The catalog holds fingerprints, so they must never change.
    [Test]
    public void FingerprintsArePinned() =>
        Assert.That(Fingerprint.Of(Read(Original)), Is.EqualTo("c04ef444c081b0fec864a46cf6cbd692"));

    [Test]
    public void AReferenceValueFollowsTheGraph()
    {
        // The matrix bcsstk02 is dense, so its graph is the complete one on 66 vertices.
        var pairs = (from u in Enumerable.Range(0, 66) from v in Enumerable.Range(0, u) select (u, v)).ToList();
        var complete = new GraphData(Graph.FromEdges(66, pairs)) { Source = "renamed.csv" };
        var other = new GraphData(Graph.FromEdges(66, pairs[1..])) { Source = "bcsstk02.mtx" };
        Assert.That(Catalog.Reference("min-leaf", complete, 65), Is.EqualTo(new ReferenceValue(65, 2, "optimum")));
        Assert.That(Catalog.Reference("min-leaf", other, 65), Is.Null);
        Assert.That(Catalog.Reference("k-tree", complete, 65), Is.Null);
    }

    [Test]
    public void EverySetHasCreditALicenceAndPinnedOrigins()
    {
        var entries = Catalog.Sets.SelectMany(set => set.Entries).ToList();
        Assert.That(Catalog.Sets.Where(set => set.Credit == "" || set.Licence == "" || set.Entries.Count == 0), Is.Empty);
        Assert.That((entries.Count, entries.Sum(entry => entry.References.Count)), Is.EqualTo((1385, 1392)));
        Assert.That(
            entries.Select(entry => entry.Origin?.AbsoluteUri).OfType<string>(),
            Has.All.Match(@"^https://(raw\.githubusercontent\.com/[^/]+/[^/]+/[0-9a-f]{40}/|sparse\.tamu\.edu/MM/HB/)")
        );
    }

    [Test]
    public void AnotherGraphUnderACataloguedNameIsLeftOutWithAWarning()
    {
        using var folder = new ScratchFolder();
        folder.Write("min-leaf/harwell-boeing/can_24.mtx", SmallSet.Path);
        folder.Write("min-leaf/harwell-boeing/can_61.mtx", SmallSet.Path[..^4]);
        var warnings = new List<string>();
        Assert.That(Catalog.Load(folder.Root, "harwell-boeing", warnings.Add), Is.Empty);
        Assert.That(warnings, Has.One.Contains("can_24.mtx is not the catalogued graph").And.One.Contains("cut off"));
    }

    [Test]
    public void AGraphWhoseNameEndsInGzIsPackedOnce()
    {
        using var folder = new ScratchFolder();
        var entry = SmallSet.Set.Entries[0] with { File = "min-leaf/small/path.mtx.gz" };
        CatalogSet[] sets = [SmallSet.Set with { Entries = [entry] }];
        DataImporter.Import(folder.Write("plain.mtx", SmallSet.Path), folder.PathOf("first"), sets);
        DataImporter.Import(folder.PathOf("first"), folder.PathOf("second"), sets);
        using var text = new StreamReader(
            new GZipStream(File.OpenRead(entry.PathIn(folder.PathOf("second"))), CompressionMode.Decompress)
        );
        Assert.That((entry.Name, text.ReadToEnd()), Is.EqualTo(("path", SmallSet.Path)));
    }

    [Test]
    public void ImportGoesByContentAndCanBeRepeated()
    {
        using var folder = new ScratchFolder();
        var (from, data) = (folder.PathOf("downloads"), folder.PathOf("data"));
        folder.Write("downloads/deep/mine.csv", "u,v,weight\n2,3,8\n1,2,9\n");
        folder.Write("downloads/star.mtx", "p edge 2 1\ne 1 2\n");
        folder.Write("downloads/notes.txt", "Nothing but words in here");
        folder.Write("downloads/BB15x15_1.gg", "225 1\n1 225 7\n");
        folder.Write("downloads/bb15x15_2.gg", "9 1\n1 9 7\n");

        var first = DataImporter.Import(from, data, [SmallSet.Set]);
        Assert.That(first.Added.Select(entry => entry.Name), Is.EqualTo(new[] { "path" }));
        Assert.That(first.Passed.Count(file => file.Reason is not null), Is.EqualTo(2));
        Assert.That(Catalog.LoadGraph(data, first.Added[0]), Is.Not.Null);
        Assert.That(UserKctlib.Files(data).Keys, Is.EqualTo(new[] { "bb15x15_1" }));

        var second = DataImporter.Import(from, data, [SmallSet.Set]);
        Assert.That((second.Added.Count, second.AlreadyThere.Count), Is.EqualTo((0, 1)));
        Assert.That(SmallSet.FilesIn(data), Is.EqualTo(new[] { "bb15x15_1.dat", "path.mtx" }));
    }
}
