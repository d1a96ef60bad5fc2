using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// Cuts a program's output into trees, each ended by an empty line, and picks out its bounds. It looks at no edge, so that it
/// keeps up with the program.
/// </summary>
internal sealed class AnytimeParser(TreeText trees, TreeBacklog backlog)
{
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private readonly char[] decoded = new char[Encoding.UTF8.GetMaxCharCount(PipeReader.ChunkBytes)];
    private readonly List<char> text = [];
    private int lineStart;
    private long lines;
    private long firstLine = 1;

    /// <summary>The tightest bound so far.</summary>
    public double? Bound { get; private set; }

    /// <summary>What has come since the last empty line.</summary>
    public PrintedTree Rest(double seconds) => new(CollectionsMarshal.AsSpan(text).ToString(), firstLine, seconds);

    public void Take(ReadOnlySpan<byte> chunk, double seconds)
    {
        ReadOnlySpan<char> rest = decoded.AsSpan(0, decoder.GetChars(chunk, decoded, flush: false));
        for (int end; (end = rest.IndexOf('\n')) >= 0; rest = rest[(end + 1)..])
        {
            text.AddRange(rest[..(end + 1)]);
            EndLine(seconds);
        }

        text.AddRange(rest);
        if (text.Count > trees.LongestText)
            throw new InvalidSolutionException(
                Invariant($"The program printed more than {trees.LongestText >> 20} MB without an empty line. ")
                    + "End each tree with one, and send logs to standard error."
            );
    }

    private void EndLine(double seconds)
    {
        lines++;
        var all = CollectionsMarshal.AsSpan(text);
        ReadOnlySpan<char> line = all[lineStart..].TrimStart('\uFEFF').Trim();
        var isComment = line is ['#', ..] && trees.IsComment(line);
        if (isComment)
            ReadBound(line[1..].TrimStart());
        if (line.IsEmpty && lineStart > 0)
            backlog.Add(all[..lineStart], firstLine, seconds);
        if (line.IsEmpty || (isComment && lineStart == 0))
        {
            text.Clear();
            firstLine = lines + 1;
        }

        lineStart = text.Count;
    }

    private void ReadBound(ReadOnlySpan<char> comment)
    {
        if (
            !comment.StartsWith("bound")
            || comment["bound".Length..] is not [' ' or '\t', .. var rest]
            || rest.TrimStart() is [':' or '=', ..]
        )
        {
            // Not taken as a bound, since a mere comment must never make a tree optimal.
            if (
                comment.StartsWith("bound", StringComparison.OrdinalIgnoreCase)
                && double.TryParse(
                    comment["bound".Length..].TrimStart(" \t:="),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out _
                )
            )
                throw Malformed(comment);
            return;
        }

        var value = rest.Trim();
        if (value.IndexOfAny(' ', '\t') is >= 0 and var end)
            value = value[..end];
        if (double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var bound))
        {
            if (double.IsFinite(bound) && (Bound is not { } held || trees.Sense.IsBetter(held, bound)))
                Bound = bound;
        }
        else if (value.TrimStart("+-") is [>= '0' and <= '9', ..])
        {
            throw Malformed(value);
        }
    }

    private InvalidSolutionException Malformed(ReadOnlySpan<char> bound) =>
        new(
            Invariant($"Line {lines} of the program's output has the bound '{TreeText.Shown(bound)}'. ")
                + "Print one number with a decimal point, as in '# bound 12.5'."
        );
}
