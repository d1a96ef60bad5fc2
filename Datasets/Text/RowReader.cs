using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>
/// Splits lines into trimmed cells without allocating, and skips empty rows and comments. Quotes are as in RFC 4180.
/// </summary>
internal sealed class RowReader(LineReader lines, char separator = RowReader.Blanks)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>The comment marks of files without keywords, where names may start with them too.</summary>
    public const string ListComments = "#%";

    private ulong quotedCells;
    private byte[] text = [];
    private byte[] unquoted = [];
    private (int Start, int Length)[] cells = new (int, int)[16];

    public RowReader(TextSource source, char separator = Blanks)
        : this(new LineReader(source), separator) { }

    /// <summary>The characters that make a comment of a line that starts with one.</summary>
    public string CommentMarks { get; set; } = "";

    /// <summary>Called at each comment that is skipped.</summary>
    public Action? OnComment { get; set; }

    /// <summary>Whether a cell may be in double quotes.</summary>
    public bool Quotes { get; init; }

    /// <summary>Lets broken quotes pass, for trying out a separator.</summary>
    public bool Lenient { get; init; }

    public LineReader Lines => lines;

    public TextSource Source => lines.Source;

    /// <summary>The line on which the row starts.</summary>
    public int Line { get; private set; }

    /// <summary>The number of cells up to the last one that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>The number of cells, empty ones included.</summary>
    public int Width { get; private set; }

    /// <summary>A cell; empty beyond the end of the row.</summary>
    public ReadOnlySpan<byte> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => cell < Count ? text.AsSpan(cells[cell].Start, cells[cell].Length) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PackedDigits Packed(int cell) => cell < Count ? PackedDigits.Of(text, cells[cell].Start, cells[cell].Length) : default;

    public bool Next()
    {
        while (lines.Next())
        {
            (Line, Count, Width) = (lines.Number, 0, 0);
            if (text != lines.Buffer)
                text = lines.Buffer;
            if (!SplitShortPlainLine())
                Split();
            if (Count > 0)
                return true;
        }

        Count = 0;
        return false;
    }

    /// <summary>Skips everything up to and including that line.</summary>
    public void SkipThrough(int line)
    {
        while (lines.Number < line && lines.Next())
        {
            Line = lines.Number;
            if (IsComment(lines.Current))
                OnComment?.Invoke();
        }
    }

    /// <summary>Whether a name follows the mark at the start of a line at once, as in "#cats".</summary>
    public static bool MayStartName(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t"u8) is [_, > (byte)' ' and not ((byte)'#' or (byte)'%'), ..];

    /// <summary>Whether one of the first 64 cells stood in quotes.</summary>
    public bool IsQuoted(int cell) => text == unquoted && cell < 64 && ((quotedCells >> cell) & 1) != 0;

    public bool Is(int cell, string keyword) => Ascii.EqualsIgnoreCase(this[cell], keyword);

    public string Text(int cell) => Source.Decode(this[cell], Line);

    /// <summary>The row's words in upper case, also split at a mark.</summary>
    public string[] Keywords(char mark) =>
        [
            .. Enumerable
                .Range(0, Count)
                .SelectMany(cell =>
                    Encodings.DecodeLeniently(this[cell]).ToUpperInvariant().Split(mark, StringSplitOptions.RemoveEmptyEntries)
                ),
        ];

    public string Quote(int cell) => TextSource.Quote(Encodings.DecodeLeniently(this[cell]));

    /// <summary>A cell as a count or a vertex number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Whole(int cell, string what) => Packed(cell).TryWhole(out var small) ? small : UnusualWhole(cell, what);

    public InputException NotA(string kind, int cell, string what) =>
        this[cell].IsEmpty
            ? Error(
                $"the {what} is missing",
                lines.IsTerminated ? "Fill it in or remove the line" : "The file seems cut off: copy it again"
            )
            : Error($"the {what} is {Quote(cell)}, which is not {kind}", "Correct it or remove the line");

    public InputException Error(string cause, string remedy) => Source.Error(Line, cause, remedy);

    /// <summary>Moves to a row that must be there. <paramref name="where"/> goes on from "the file ends".</summary>
    public void Require(string where)
    {
        if (!Next())
            throw CutOff(where);
    }

    public InputException CutOff(string cause) =>
        Source.Error(lines.Number, $"the file ends {cause}", "It seems cut off: copy it again, or correct its header");

    private long UnusualWhole(int cell, string what) =>
        NumberReader.TryWhole(this[cell], out var value) ? value : throw NotA("a whole number", cell, what);

    /// <summary>
    /// The common case, without a branch per byte: a line that fits 64 bits of mask and needs no trimming or unquoting.
    /// </summary>
    private bool SplitShortPlainLine()
    {
        var (start, length) = (lines.Start, lines.End - lines.Start);
        if (length >= 64 || start + 64 > text.Length || (!char.IsAsciiDigit((char)text[start]) && IsComment(lines.Current)))
            return false;
        ulong separators = 0,
            unusual = 0;
        for (var i = 0; i < length; i += Vector128<byte>.Count)
        {
            var bytes = Vector128.Create<byte>(text, start + i);
            var isSeparator =
                Vector128.Equals(bytes, Vector128.Create((byte)separator))
                | Vector128.Equals(bytes, Vector128.Create((byte)(separator == Blanks ? '\t' : separator)));
            separators |= (ulong)isSeparator.ExtractMostSignificantBits() << i;

            // As signed bytes, those beyond ASCII are below the space and the quote too.
            var isLow = Vector128.LessThanOrEqual(bytes.AsSByte(), Vector128.Create((sbyte)'"'));
            var opensTuple = Vector128.Equals(bytes.AsSByte(), Vector128.Create((sbyte)'('));
            unusual |= (ulong)(isLow | opensTuple).ExtractMostSignificantBits() << i;
        }

        var inLine = (1UL << length) - 1;
        if ((unusual & ~separators & inLine) != 0)
            return false;
        var cellStart = 0;
        for (var ends = (separators & inLine) | (inLine + 1); ends != 0; ends &= ends - 1)
        {
            var end = BitOperations.TrailingZeroCount(ends);
            if (end > cellStart || separator != Blanks)
                Add(start + cellStart, end - cellStart);
            cellStart = end + 1;
        }

        return true;
    }

    private void Split()
    {
        var line = text.AsSpan(lines.Start..lines.End);

        // Text pasted from a web page has no-break spaces where it shows blanks.
        while (separator == Blanks && line.IndexOf("\u00A0"u8) is >= 0 and var at)
        {
            line.Slice(at, 2).Fill((byte)' ');
            line = line[at..];
        }

        line = text.AsSpan(lines.Start..lines.End);
        if (IsComment(line))
        {
            OnComment?.Invoke();
            return;
        }

        if (Quotes && line.Contains((byte)'"'))
        {
            SplitQuoted();
            return;
        }

        for (int start = 0, end = 0; start <= line.Length; end = start = end + 1)
        {
            end += separator == Blanks ? TupleLength(line[start..]) : 0;
            while (end < line.Length && !IsSeparator(line[end]))
                end++;
            if (end > start || separator != Blanks)
                AddTrimmed(lines.Start + start, lines.Start + end);
        }
    }

    /// <summary>The length of a Python tuple at the start, such as the "(0, 1)" of a NetworkX grid, or 0.</summary>
    private static int TupleLength(ReadOnlySpan<byte> rest)
    {
        const int Longest = 256;
        if (rest is not [(byte)'(', ..])
            return 0;
        for (int i = 0, depth = 0; i < Math.Min(rest.Length, Longest); i++)
        {
            depth +=
                rest[i] == '(' ? 1
                : rest[i] == ')' ? -1
                : 0;
            if (depth == 0)
                return rest[..i].IndexOf(", "u8) >= 0 ? i + 1 : 0;
        }

        return 0;
    }

    private bool IsSeparator(byte c) => separator == Blanks ? c <= ' ' : c == separator;

    private bool IsComment(ReadOnlySpan<byte> line) =>
        CommentMarks != ""
        && line.TrimStart(" \t"u8) is [var first, ..]
        && CommentMarks.Contains((char)first)
        && !(Source.Options.HashNames && CommentMarks == ListComments && MayStartName(line));

    private void SplitQuoted()
    {
        (Count, Width, quotedCells) = (0, 0, 0);
        int length = 0,
            start = 0;
        bool inside = false,
            closed = false;
        while (true)
        {
            var line = lines.Current;
            if (unquoted.Length <= length + line.Length)
                Array.Resize(ref unquoted, 2 * (length + line.Length + 1));
            text = unquoted;
            for (var i = 0; i < line.Length; i++)
            {
                var c = line[i];
                if (inside && c == '"' && !line[(i + 1)..].StartsWith((byte)'"'))
                    (inside, closed) = (false, true);
                else if (inside)
                    text[length++] = c == '"' ? line[++i] : c;
                else if (IsSeparator(c) && (separator != Blanks || closed || length > start))
                    (start, closed) = (AddTrimmed(start, length), false);
                else if (c <= ' ' && (closed || length == start))
                    continue;
                else if (closed && !Lenient)
                    throw Error("text follows a closing quote", "Put the whole cell in quotes, and double any quote inside it");
                else if (c == '"' && length == start)
                    (inside, quotedCells) = (true, quotedCells | (Width < 64 ? 1UL << Width : 0));
                else
                    text[length++] = c;
            }

            if (inside && !Lenient && (length > ReadLimits.LineBytes || !lines.Next()))
                throw Error("a quote opens here and never closes", "Close it, or copy the file again if it is cut off");
            if (!inside || (Lenient && !lines.Next()))
                break;
            text[length++] = (byte)'\n';
        }

        AddTrimmed(start, length);
    }

    private int AddTrimmed(int start, int end)
    {
        var (first, last) = (start, end);
        while (first < last && text[first] <= ' ')
            first++;
        while (first < last && text[last - 1] <= ' ')
            last--;
        Add(first, last - first);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int start, int length)
    {
        if (Width == cells.Length)
            Array.Resize(ref cells, 2 * Width);
        cells[Width++] = (start, length);
        if (length > 0)
            Count = Width;
    }
}
