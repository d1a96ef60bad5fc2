using System.Collections.Immutable;
using System.Globalization;

namespace TreeLab.Core;

/// <summary>Values by key, still as text, from <c>--set</c> or a plan. Immutable, and sorted by key.</summary>
public sealed class Settings
{
    private readonly ImmutableSortedDictionary<string, string> values;

    private Settings(ImmutableSortedDictionary<string, string> values) => this.values = values;

    /// <summary>No values: every parameter keeps its default.</summary>
    public static Settings None { get; } = new(ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal));

    /// <summary>The values by key.</summary>
    public IReadOnlyDictionary<string, string> Values => values;

    /// <summary>Makes settings from pairs such as <c>("reference_set", 10)</c>.</summary>
    public static Settings Of(params IEnumerable<(string Key, object Value)> pairs) =>
        pairs.Aggregate(None, (settings, pair) => settings.With(pair.Key, pair.Value));

    /// <summary>Reads assignments of the form <c>KEY=VALUE</c>.</summary>
    public static Settings Parse(params IEnumerable<string> assignments) =>
        Of(
            assignments.Select(text =>
                text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, var value]
                    ? (key, (object)value)
                    : throw new InputException($"'{text}' is not a setting. Write it as KEY=VALUE.")
            )
        );

    /// <summary>A copy with one value added or replaced. Dashes in the key count as underscores.</summary>
    public Settings With(string key, object value) => new(values.SetItem(key.Replace('-', '_'), Format(value)));

    /// <summary>A copy with all of <paramref name="others"/> added or replaced.</summary>
    public Settings With(Settings others) => new(values.SetItems(others.values));

    /// <summary>The form <c>a=1, b=2</c>.</summary>
    public override string ToString() => string.Join(", ", values.Select(pair => $"{pair.Key}={pair.Value}"));

    /// <summary>A value as plans and <c>--set</c> spell it, in any culture.</summary>
    public static string Format(object? value) =>
        value switch
        {
            null => "auto",
            bool flag => flag ? "true" : "false",
            Enum choice => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString()),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
