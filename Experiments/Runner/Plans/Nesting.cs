using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Refuses TOML that is nested deeply enough to exhaust the stack of a recursive parser.</summary>
internal static partial class Nesting
{
    public static void RequireShallow(string file, string text)
    {
        var (depth, dots) = (0, 0);
        foreach (var token in Token().EnumerateMatches(text))
        {
            (depth, dots) = text[token.Index] switch
            {
                '[' or '{' => (depth + 1, 0),
                ']' or '}' => (Math.Max(0, depth - 1), 0),
                '.' => (depth, dots + 1),
                '"' or '\'' => (depth, dots),
                _ => (depth, 0),
            };
            if (Math.Max(depth, dots + 1) > PlanLimits.Depth)
                throw InputException.At(
                    file,
                    text.AsSpan(0, token.Index).Count('\n') + 1,
                    Invariant($"brackets or dotted keys are nested deeper than the limit of {PlanLimits.Depth}"),
                    "Close each bracket that you open; a plan needs no more than four levels"
                );
        }
    }

    // TOML's four kinds of string, a comment, or one mark.
    [GeneratedRegex(
        """"
        """(?>[^"\\]+|\\[\s\S]|"(?!""))*"{0,5}|'''(?>[^']+|'(?!''))*'{0,5}|"(?>[^"\\\n]+|\\.)*"?|'[^'\n]*'?|#.*|[\[\]{}.,=\n]
        """"
    )]
    private static partial Regex Token();
}
