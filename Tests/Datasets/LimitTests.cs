using System.Text;
using TreeLab.Core;
using TreeLab.Datasets;
using static TreeLab.Tests.Datasets.Reading;

namespace TreeLab.Tests.Datasets;

internal sealed class LimitTests
{
    [TestCase("%%MatrixMarket matrix coordinate pattern general\n3000000000 3000000000 1\n1 2\n")]
    [TestCase("%%MatrixMarket matrix coordinate pattern general\n1000 1000 90000000\n1 2\n")]
    [TestCase("%%MatrixMarket matrix array real general\n9000 9000\n1\n")]
    [TestCase("p edge 19000000 1\ne 1 2\n")]
    [TestCase("p edge 10 99999999999999999999\ne 1 2\n")]
    [TestCase("9000000 90000000\n1 2 3\n")]
    [TestCase("2000000000 3000000000 0\n1 2 0\n")]
    [TestCase("TYPE : HCP\nDIMENSION : 19000000\nEDGE_DATA_SECTION\n1 2\n-1\n")]
    [TestCase("SECTION Graph\nNodes 19000000\nEdges 99000000\nE 1 2 1\nEND\n")]
    [TestCase("T\n2 1 1 0\nPSA 19000000 19000000 99000000 0\n(3I2) (1I2)\n 1 2 2\n 2\n")]
    public void AHugeHeaderIsRefusedWithoutAllocatingForIt(string text)
    {
        foreach (var bytes in (byte[][])[Encoding.UTF8.GetBytes(text), Gzip(Encoding.UTF8.GetBytes(text))])
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.That(Refusal(bytes), Does.Match(@"line \d"));
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(5_000_000));
        }
    }

    [Test]
    public void AnEndlessLineIsRefused()
    {
        byte[] line = [.. Enumerable.Repeat((byte)'7', ReadLimits.LineBytes + 1)];
        Assert.That(Refusal(Gzip([.. "u,v\n1,2\n"u8, .. line])), Does.Contain("line 3: the line is longer than"));
        Assert.That(Refusal(Gzip([.. "<graphml><graph><node id='"u8, .. line, .. line])), Does.Contain("tag or text is longer"));
    }

    [Test]
    public void TheLimitOfSizeAppliesAfterUnpacking()
    {
        var packed = Gzip([.. "u,v\n1,2\n"u8, .. Enumerable.Repeat((byte)'\n', 2 << 20)]);
        using var source = TextSource.Of("graph", new MemoryStream(packed), limit: 1 << 20);
        Assert.That(() => GraphReader.Read(source), Throws.TypeOf<InputException>().With.Message.Contains("limit of 1 MB"));
    }

    [Test]
    public void XmlResolvesNoEntity()
    {
        using var folder = new ScratchFolder();
        var other = new Uri(folder.Write("other.txt", "5"));
        string Document(string doctype, string weight) =>
            $"""
                <!DOCTYPE graphml {doctype}>
                <graphml><graph><edge source="a" target="b"><data key="weight">{weight}</data></edge></graph></graphml>
                """;
        Assert.That(Refusal(Document($"[<!ENTITY x SYSTEM \"{other}\">]", "&x;")), Does.Contain("line 2").And.Contain("entity"));
        Assert.That(Refusal(Document("[<!ENTITY x \"5\">]", "&x;")), Does.Contain("entity"));
        Assert.That(Show(Read(Document($"SYSTEM \"{other}\"", "7"))), Is.EqualTo("2: a-b=7"));
    }

    [Test]
    public void DeepNestingOverflowsNoStack() =>
        Assert.That(Refusal("<graphml>" + string.Concat(Enumerable.Repeat("<graph>", 100_000))), Does.Contain("nested"));

    [TestCase("", "empty")]
    [TestCase(" \r\n\r\n", "empty")]
    [TestCase("PK\u0003\u0004 sheet", "workbook or zip archive is cut off")]
    [TestCase("\u007FELF\0\0\0\0\0", "binary")]
    [TestCase("<html><body>Not found</body></html>", "HTML page")]
    [TestCase("<?xml version='1.0'?><data/>", "not GraphML")]
    [TestCase("Dear reader,\nthis is a letter and no graph.\n", "known format")]
    [TestCase("version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n", "Git LFS")]
    [TestCase("{\"nodes\": [1, 2], \"links\": [[1, 2]]}", "JSON")]
    [TestCase("1 Mill\n2 Ford\n#\n1 2\n", "Trivial Graph Format")]
    [TestCase("DL n=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET")]
    [TestCase("nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n", "GDF")]
    [TestCase("LEDA.GRAPH\nstring\nint\n-2\n2\n", "LEDA")]
    [TestCase("| u | v |\n|---|---|\n| a | b |\n", "Markdown")]
    [TestCase("@relation roads\n@attribute u numeric\n@data\n1,2\n", "ARFF")]
    [TestCase("PAR1\u0015\u0004", "Parquet")]
    [TestCase("*Vertices 2\n*Edges\n1 2\n", "Pajek")]
    public void OtherFilesAreRefusedForWhatTheyAre(string text, string cause) => Assert.That(Refusal(text), Does.Contain(cause));

    [Test]
    public void AMissingFileAFolderAndAnUnknownFormatAreInputErrors()
    {
        using var folder = new ScratchFolder();
        Assert.That(
            () => GraphReader.Read(folder.PathOf("none")),
            Throws.TypeOf<InputException>().With.Message.Contains("does not exist")
        );
        Assert.That(() => GraphReader.Read(folder.Root), Throws.TypeOf<InputException>().With.Message.Contains("folder"));
        Assert.That(Refusal("1 2\n", "format=excel"), Does.Contain("matrix-market"));
        Assert.That(Refusal("1 2\n", "encoding=klingon"), Does.Contain("unknown"));
    }
}
