namespace TreeLab.Datasets;

/// <summary>Options in messages, written so that they can be pasted into a shell.</summary>
internal static class Advice
{
    public static string Argument(string text) =>
        text.All(char.IsLetterOrDigit) ? text
        : text.AsSpan().ContainsAny("\"$`\\!") ? $"'{text.Replace("'", "'\\''")}'"
        : $"\"{text}\"";

    /// <summary>The flag that gives a column a role, together with the roles that the user has already given.</summary>
    public static string Columns(ReadOptions options, string role, string column)
    {
        var others = (options.Columns ?? "")
            .Split(',', StringSplitOptions.TrimEntries)
            .Where(pair => pair.Contains('=') && !pair.StartsWith(role + "=", StringComparison.OrdinalIgnoreCase));
        return "--columns " + Argument(string.Join(',', others.Append($"{role}={column}")));
    }
}
