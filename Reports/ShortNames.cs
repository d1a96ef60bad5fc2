using System.Text.RegularExpressions;

namespace TreeLab.Reports;

/// <summary>Names for figures, headings and terminals. Different names never get the same short name.</summary>
internal static partial class ShortNames
{
    private const int OneLine = 36;

    /// <summary>
    /// Long names are reduced to what differs: variants such as <c>tabu(tenure=5 restarts=2)</c> lose the settings that all of
    /// them share, and then the ends of their keys. What still has more than <paramref name="letters"/> loses its middle.
    /// </summary>
    public static Dictionary<string, string> Of(IEnumerable<string> names, int letters = 60)
    {
        string[] full = [.. names.Distinct()],
            brief = [.. full.Select(PlainText.Printable)];
        var families = Enumerable
            .Range(0, full.Length)
            .Select(i => (Index: i, Match: Variant().Match(brief[i])))
            .Where(variant => variant.Match.Success)
            .GroupBy(variant => variant.Match.Groups["stem"].Value);
        foreach (var family in families.Where(family => family.Any(variant => variant.Match.Length > OneLine)).ToList())
        {
            List<string[]> settings = [.. family.Select(variant => variant.Match.Groups["settings"].Value.Split(' '))];
            foreach (var (variant, name) in family.Zip(ByDifference(family.Key, settings, settings.Count == full.Length)))
                brief[variant.Index] = name;
        }

        string[] cut = [.. brief.Select(name => Cut(name, letters, brief))];
        HashSet<string> taken = [];
        Dictionary<string, string> result = [];
        foreach (var (i, name) in full.Index())
        {
            var unique = cut[i];
            for (var number = 2; !taken.Add(unique); number++)
                unique = Invariant($"{cut[i]} [{number}]");
            result[name] = unique;
        }

        return result;
    }

    public static string Cut(string name, int letters) =>
        name.Length <= letters ? name : Whole($"{name[..(letters / 2)]}…{name[^((letters - 1) / 2)..]}");

    private static List<string> ByDifference(string stem, List<string[]> variants, bool areAllNames)
    {
        var shared = variants.Aggregate((a, b) => [.. a.Intersect(b)]);
        List<string> plain = [.. variants.Select(settings => string.Join(' ', settings.Except(shared)))],
            signed =
            [.. plain.Select(text => Switch().Replace(text, m => (m.Groups[2].Value == "true" ? "+" : "−") + m.Groups[1]))],
            keys = [.. signed.SelectMany(text => Key().Matches(text)).Select(key => key.Value).Distinct()];

        // Each word of a key keeps its first letters and its number, unless two keys would then be the same.
        List<string> Abbreviated(int kept)
        {
            string Short(string key) => Word().Replace(key, word => word.Value[..Math.Min(kept, word.Length)]);
            return keys.DistinctBy(Short).Count() < keys.Count
                ? signed
                : [.. signed.Select(text => Key().Replace(text, key => Short(key.Value)))];
        }

        List<string> Under(List<string> texts) => [.. texts.Select(text => text == "" ? stem : $"{stem}({text})")];
        List<string> Bare(List<string> texts) => areAllNames ? [.. texts.Select(text => text == "" ? stem : text)] : Under(texts);
        List<string>[] choices = [Under(plain), Bare(plain), Bare(signed), Bare(Abbreviated(4)), Bare(Abbreviated(3))];
        return choices.FirstOrDefault(choice => choice.All(name => name.Length <= OneLine), Bare(signed));
    }

    // Where cutting the middle would hide the difference from another name, the part that differs is kept.
    private static string Cut(string name, int letters, string[] all)
    {
        var cut = Cut(name, letters);
        if (
            name.Length <= letters
            || all.Where(other => other != name && Cut(other, letters) == cut).ToList() is not [_, ..] alike
        )
            return cut;
        var (head, shared) = (letters / 4, alike.Min(other => name.AsSpan().CommonPrefixLength(other)));
        var rest = name[Math.Max(head, shared - head)..];
        return Whole($"{name[..head]}…{(rest.Length < letters - head ? rest : rest[..(letters - head - 2)] + "…")}");
    }

    // A cut may fall inside a letter that takes two UTF-16 units.
    private static string Whole(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => rune != System.Text.Rune.ReplacementChar));

    [GeneratedRegex(@"^(?<stem>.+)\((?<settings>\w+=[^()]*)\)$")]
    private static partial Regex Variant();

    [GeneratedRegex(@"(\w+)=(true|false)(?= |$)")]
    private static partial Regex Switch();

    [GeneratedRegex(@"(?<=^| )\w+(?==)|(?<=(^| )[+−])\w+")]
    private static partial Regex Key();

    [GeneratedRegex("[a-z]+")]
    private static partial Regex Word();
}
