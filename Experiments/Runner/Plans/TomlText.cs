using System.Globalization;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Values as a plan spells them.</summary>
internal static class TomlText
{
    public static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    /// <summary>The value of a setting. A number is written bare only if it is read back as the same text.</summary>
    public static string Value(string text) =>
        text is "true" or "false"
        || (
            double.TryParse(text, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) < 1e15
            && Settings.Format(number) == text
        )
            ? text
            : Quote(text);

    private static string Escape(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}"
        : char.IsControl(letter) ? $"\\u{(int)letter:X4}"
        : $"{letter}";
}
