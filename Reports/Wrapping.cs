using System.Buffers;
using System.Globalization;

namespace TreeLab.Reports;

/// <summary>Breaks text into lines.</summary>
internal static class Wrapping
{
    private static readonly SearchValues<char> Punctuation = SearchValues.Create("-_/(,)=");

    public static List<string> Lines(string text, int letters) => Lines(text, line => line.Length <= letters);

    /// <summary>Breaks at spaces; a word that does not fit alone breaks at its punctuation, or else anywhere.</summary>
    public static List<string> Lines(string text, Func<string, bool> fits)
    {
        List<string> lines = [""];
        foreach (var word in PlainText.Printable(text).Split(' '))
        {
            var joined = lines[^1] == "" ? word : $"{lines[^1]} {word}";
            if (fits(joined))
            {
                lines[^1] = joined;
                continue;
            }

            if (lines[^1] == "")
                lines.RemoveAt(lines.Count - 1);
            var rest = word;
            while (!fits(rest) && Break(rest, fits) is var end && end < rest.Length)
            {
                lines.Add(rest[..end]);
                rest = rest[end..];
            }

            lines.Add(rest);
        }

        return lines;
    }

    private static int Break(string word, Func<string, bool> fits)
    {
        var end = StringInfo.GetNextTextElementLength(word);
        while (end < word.Length && end + StringInfo.GetNextTextElementLength(word, end) is var next && fits(word[..next]))
            end = next;
        var mark = word.AsSpan(0, end).LastIndexOfAny(Punctuation);
        return mark < end / 3 || mark == 0 ? end
            : word[mark] == '(' ? mark
            : mark + 1;
    }
}
