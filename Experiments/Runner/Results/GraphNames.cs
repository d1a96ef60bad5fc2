using System.Text.RegularExpressions;

namespace TreeLab.Runner;

/// <summary>The name and family of the graph behind each instance, read from the names that a plan gives.</summary>
internal static partial class GraphNames
{
    /// <summary>By graph key. Different graphs get different names.</summary>
    public static Dictionary<string, string> Of(IReadOnlyList<InstanceEntry> instances)
    {
        var first = instances.DistinctBy(instance => instance.Graph).ToList();
        var uses = first.CountBy(WithoutOptions).ToDictionary();
        return first.ToDictionary(i => i.Graph, i => uses[WithoutOptions(i)] == 1 ? WithoutOptions(i) : i.Name);
    }

    /// <summary>The plan's <c>group</c> or the file's folder; for a generated graph, its family without the size.</summary>
    public static string Family(InstanceEntry instance) =>
        instance.Group
        ?? (
            Generated().Match(WithoutOptions(instance)) is { Success: true } match
                ? Without(match.Groups[1].Value, key => key is "vertices" or "seed")
                : "graphs"
        );

    private static string WithoutOptions(InstanceEntry instance) => Without(instance.Name, instance.Options.ContainsKey);

    private static string Without(string name, Func<string, bool> isDropped)
    {
        if (Qualified().Match(name) is not { Success: true } match)
            return name;
        var settings = match.Groups[2].Value.Split(' ').Where(setting => !isDropped(setting.Split('=')[0]));
        return string.Join(' ', settings) is { Length: > 0 } kept ? $"{match.Groups[1].Value}({kept})" : match.Groups[1].Value;
    }

    [GeneratedRegex(@"^(.+)\((\w+=[^()]*)\)$")]
    private static partial Regex Qualified();

    [GeneratedRegex("^(.+)#[0-9]+$")]
    private static partial Regex Generated();
}
