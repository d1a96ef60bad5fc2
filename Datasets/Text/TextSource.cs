using System.Text;
using System.Text.Unicode;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// An open file as unpacked UTF-8 bytes without a byte-order mark. Windows-1252 bytes pass through, and <see cref="Decode"/>
/// deals with them, so that a stray byte in a comment costs nothing.
/// </summary>
internal sealed class TextSource : IDisposable
{
    private const int HeadBytes = 64 << 10;

    private readonly List<string> notes = [];
    private readonly FileStream? plainFile;
    private bool notedWestern;

    private TextSource(string path, Stream file, ReadOptions options, long limit)
    {
        (Name, Options) = (path, options);
        var stream = new PeekStream(file, HeadBytes, path, limit);
        if (stream.Head.Span is [0x1F, 0x8B, ..])
            stream = new PeekStream(new GzipInput(stream), HeadBytes, path, limit);
        else if (file.CanSeek && !Workbook.IsZip(stream.Head.Span))
            StoredBytes = file.Length;

        IsSheet = Workbook.IsZip(stream.Head.Span);
        if (IsSheet)
        {
            using var packed = stream;
            stream = new PeekStream(Workbook.ToText(path, packed, options, Note), HeadBytes, path, limit);
        }

        if (ForeignFormats.OfBytes(stream.Head.Span) is { } foreign)
            throw foreign.Error(path);
        var (encoding, mark) = Encodings.Detect(stream.Head.Span, IsSheet ? null : options.Encoding, path);
        stream.Head = stream.Head[mark..];
        if (encoding is not null)
            stream = new PeekStream(Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8), HeadBytes, path, limit);
        else if (StoredBytes <= limit)
            plainFile = file as FileStream;

        (Stream, Head) = (stream, stream.Head);
        if (Head.Span.Trim(" \t\r\n"u8).IsEmpty && HeadIsWhole)
            throw Error("the file is empty", "Check that it was saved or copied whole");
        if (Head.Span.Count((byte)0) * 20 > Head.Length)
            throw Error("the file is binary, not text", "Export it as text, such as CSV or what numpy.savetxt writes");
    }

    public string Name { get; }

    public ReadOptions Options { get; }

    public Stream Stream { get; }

    /// <summary>The start of the text, for recognising its layout.</summary>
    public ReadOnlyMemory<byte> Head { get; }

    /// <summary>Whether the text comes from a workbook, so that tabs separate its cells.</summary>
    public bool IsSheet { get; }

    public bool HeadIsWhole => Head.Length < HeadBytes - 4;

    /// <summary>The file's size, unless it is packed or a pipe.</summary>
    public long? StoredBytes { get; }

    /// <summary>
    /// The last line, once read, if the text stops at a digit: the only trace of a file cut off inside a number.
    /// </summary>
    public int? LineEndingInDigit { get; set; }

    public IReadOnlyList<string> Notes => notes;

    public static TextSource Open(string path, ReadOptions? options, long limit = ReadLimits.UnpackedBytes) =>
        Of(path, OpenFile(path), options, limit);

    /// <summary>Takes over a stream, which messages call <paramref name="name"/>.</summary>
    public static TextSource Of(string name, Stream file, ReadOptions? options = null, long limit = ReadLimits.TextBytes)
    {
        try
        {
            return new TextSource(name, file, options ?? new ReadOptions(), limit);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A file that is embedded in this assembly.</summary>
    public static TextSource OpenResource(string name)
    {
        var assembly = typeof(TextSource).Assembly;
        var resource = assembly.GetManifestResourceNames().FirstOrDefault(candidate => candidate.Replace('\\', '/') == name)
            ?? throw new ArgumentException($"{name} is not embedded.", nameof(name));
        return Of(name, assembly.GetManifestResourceStream(resource)!);
    }

    /// <summary>A short, printable quotation of the user's text for a message.</summary>
    public static string Quote(string text) =>
        "'" + string.Concat(text.Take(40).Select(c => char.IsControl(c) ? '?' : c)) + (text.Length > 40 ? "...'" : "'");

    /// <summary>Decodes text that matters, such as a name. What is neither UTF-8 nor plausible Windows-1252 is refused.</summary>
    public string Decode(ReadOnlySpan<byte> bytes, int line)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        var text = Encodings.DecodeLeniently(bytes);
        if (!Encodings.LooksWestern(bytes))
        {
            throw Error(
                line,
                "the text is not UTF-8, and does not look like Windows-1252",
                "Save the file as UTF-8, or name its encoding, such as --encoding windows-1251, gbk or shift_jis"
            );
        }

        if (!notedWestern)
        {
            Note(
                Invariant(
                    $"Line {line} is not UTF-8 and was read as Windows-1252: {Quote(text)}. If that is wrong, pass --encoding."
                )
            );
        }

        notedWestern = true;
        return text;
    }

    /// <summary>The lines of a plain file on disk, else 0. This extra pass costs far less than growing arrays does.</summary>
    public long CountLines()
    {
        if (plainFile is null)
            return 0;
        var (block, count, offset, last) = (new byte[HeadBytes], 0L, 0L, (byte)0);
        while (RandomAccess.Read(plainFile.SafeFileHandle, block, offset) is > 0 and var read)
            (count, offset, last) = (count + block.AsSpan(0, read).Count((byte)'\n'), offset + read, block[read - 1]);

        // No line with an edge is shorter than four bytes.
        return Math.Min(last == '\n' ? count : count + 1, offset / 4);
    }

    public void Note(string note) => notes.Add(note);

    public InputException Error(string cause, string remedy) => InputException.In(Name, cause, remedy);

    public InputException Error(int? line, string cause, string remedy) =>
        line is { } at ? InputException.At(Name, at, cause, remedy) : Error(cause, remedy);

    public InputException TooMany(string things, int limit, int? line = null) =>
        Error(line, Invariant($"the file has more {things} than the limit of {limit:N0}"), "Give a smaller graph");

    public InputException RowOfTotals(int line) => Error(line, "the last row looks like a row of totals", "Remove it");

    public void Dispose() => Stream.Dispose();

    private static FileStream OpenFile(string path)
    {
        if (Directory.Exists(path))
            throw InputException.In(path, "this is a folder", "Name a file");
        try
        {
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                bufferSize: 0,
                FileOptions.SequentialScan
            );
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw InputException.In(path, "the file does not exist", "Check the path");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.In(path, $"the file cannot be opened ({error.Message.TrimEnd('.')})", "Check its permissions");
        }
    }
}
