using System.Text;
using TreeLab.Core;
using TreeLab.Datasets;
using static TreeLab.Tests.Datasets.Reading;

namespace TreeLab.Tests.Datasets;

/// <summary>Each format, as editors, systems and accidents leave it.</summary>
[TestFixtureSource(typeof(Samples), nameof(Samples.All))]
internal sealed class ResavingTests(Sample sample)
{
    private static readonly Dictionary<string, Func<string, byte[]>> Resavings = new()
    {
        ["as it is"] = Utf8,
        ["byte-order mark"] = text => Utf8("\uFEFF" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text),
        ["UTF-16, big-endian"] = text => Encoding.BigEndianUnicode.GetBytes("\uFEFF" + text),
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-32"] = text => Encoding.UTF32.GetBytes("\uFEFF" + text),
        ["Windows-1252"] = Encodings.Western.GetBytes,
        ["CR LF"] = text => Utf8(text.Replace("\n", "\r\n")),
        ["CR"] = text => Utf8(text.Replace('\n', '\r')),
        ["no last line end"] = text => Utf8(text.TrimEnd()),
        ["blank lines"] = text => Utf8("\n" + text.Replace("\n", "\n \t\n\n")),
        ["trailing spaces"] = text => Utf8(text.Replace("\n", "  \n")),
        ["gzip"] = text => Gzip(Utf8(text)),
        ["gzip in two members"] = text => [.. Gzip(Utf8(text[..9])), .. Gzip(Utf8(text[9..]))],
        ["gzip with padding"] = text => [.. Gzip(Utf8(text)), .. new byte[100]],
        ["gzipped UTF-16"] = text => Gzip(Encoding.Unicode.GetBytes("\uFEFF" + text)),
    };

    [Test]
    public void ReadsTheSameHoweverItIsSaved()
    {
        // In METIS an empty line is a vertex.
        foreach (var (name, save) in Resavings.Where(way => (sample.Format, way.Key) != ("metis", "blank lines")))
        {
            Assert.That(Show(Read(save(sample.Text))), Is.EqualTo(sample.Expected), name);
            Assert.That(Show(Read(save(sample.Text), $"format={sample.Format}")), Is.EqualTo(sample.Expected), name);
        }
    }

    [Test]
    public void LetterCaseChangesNothingButNames()
    {
        // XML is case-sensitive by definition.
        var text = sample.Format == "graphml" ? sample.Text.Replace("Weight", "WEIGHT") : sample.Text.ToUpperInvariant();
        Assert.That(Show(Read(text)), Is.EqualTo(sample.Expected).IgnoreCase);
        Assert.That(Show(Read(text.ToLowerInvariant())), Is.EqualTo(sample.Expected).IgnoreCase);
    }

    [Test]
    public void ACutOffGzipFileIsRefusedWhereverItEnds()
    {
        var packed = Gzip(Utf8(sample.Text));
        for (var length = 2; length < packed.Length; length++)
            Assert.That(Refusal(packed[..length]), Does.Contain("cut off"));
    }

    [Test]
    public void AFileWithoutItsLastLineIsRefusedIfTheFormatCanTell()
    {
        var text = sample.Text[..(sample.Text.TrimEnd().LastIndexOf('\n') + 1)];
        if (sample.Format is "matrix" or "metis")
            Assert.That(Refusal(text, $"format={sample.Format}"), Does.Match(@"line \d+.*cut off"));
        else if (sample.IsCounted)
            Assert.That(Refusal(text), Does.Match(@"line \d+.*cut off"));
        else
            Assert.That(Read(text).Graph.EdgeCount, Is.EqualTo(1));
    }

    [Test]
    public void AMutatedFileParsesOrGivesACleanError()
    {
        var random = new RandomSource(7);
        var refused = 0;
        for (var round = 0; round < 400; round++)
        {
            var bytes = Utf8(sample.Text);
            for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
                bytes = Mutate(bytes, random);
            try
            {
                var data = Read(
                    bytes,
                    round % 4 == 0 ? $"format={GraphReader.Formats[random.Next(GraphReader.Formats.Count)]}" : ""
                );
                Assert.That(
                    data.Columns.Values.All(column => column.Length == data.Graph.EdgeCount && column.All(double.IsFinite))
                );
                Assert.That(data.EdgeLines!.Count(line => line > 0), Is.EqualTo(data.Graph.EdgeCount));
            }
            catch (InputException error)
            {
                Assert.That(error.Message, Does.StartWith("graph"));
                refused++;
            }
            catch (Exception error) when (error is not AssertionException)
            {
                Assert.Fail($"{error}\n{Encoding.Latin1.GetString(bytes)}");
            }
        }

        Assert.That(refused, Is.InRange(1, 399));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Mutate(byte[] bytes, RandomSource random)
    {
        string[] pieces =
        [
            "\n",
            " ",
            "\t",
            ",",
            ";",
            "\"",
            "-",
            "-1",
            "0",
            ".",
            "#",
            "%",
            "e",
            "NaN",
            "1e999",
            "2147483647",
            "99999999999999999999",
            "{",
            "<",
        ];
        var at = random.Next(bytes.Length);
        var until = Math.Min(bytes.Length, at + random.Next(1, 20));
        return random.Next(6) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[until..]],
            2 => [.. bytes[..until], .. bytes[at..]],
            3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            _ => [.. bytes[..at], .. Utf8(pieces[random.Next(pieces.Length)]), .. bytes[(at + random.Next(2))..]],
        };
    }
}
