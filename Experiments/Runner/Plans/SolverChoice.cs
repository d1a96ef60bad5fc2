using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Finds the solvers that a user names: by label, or by the part of the label before its settings.</summary>
internal static class SolverChoice
{
    public static string One(string name, IReadOnlyList<string> labels, string noun = "solver") =>
        Matching(name, labels) switch
        {
            [var only] => only,
            [] => throw InputException.Unknown(noun, name, labels),
            var several => throw new InputException(
                Invariant($"'{name}' has {several.Count} variants. Name one by its whole label, such as '{several[0]}'.")
            ),
        };

    /// <summary>Each text is one name, or several with commas between them.</summary>
    public static HashSet<string> Many(IEnumerable<string> texts, IReadOnlyList<string> labels, string noun = "solver") =>
        [
            .. texts
                .SelectMany(text => Matching(text, labels).Count > 0 ? [text] : text.Split(',', StringSplitOptions.TrimEntries))
                .SelectMany(name =>
                    Matching(name, labels) is [_, ..] found ? found : throw InputException.Unknown(noun, name, labels)
                ),
        ];

    private static List<string> Matching(string name, IReadOnlyList<string> labels) =>
        labels.Contains(name) ? [name] : [.. labels.Where(label => label.StartsWith(name + "(", StringComparison.Ordinal))];
}
