using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Refuses TOML that would exhaust the parser's stack by its nesting, or the memory by its lists.</summary>
internal static partial class Nesting
{
    public static void RequireShallow(string file, string text)
    {
        var (depth, dots) = (0, 0);
        var (isList, items) = (new bool[PlanLimits.Depth + 2], 0);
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
            if (text[token.Index] is '[' or '{')
                isList[depth] = text[token.Index] == '[';
            if (Math.Max(depth, dots + 1) > PlanLimits.Depth)
                throw Error(
                    token.Index,
                    Invariant($"brackets or dotted keys are nested deeper than the limit of {PlanLimits.Depth}"),
                    "Close each bracket that you open; a plan needs no more than four levels"
                );
            if (text[token.Index] == ',' && isList[depth] && ++items > PlanLimits.ListItems)
                throw Error(
                    token.Index,
                    Invariant($"the lists have more items than the limit of {PlanLimits.ListItems:N0}"),
                    "Shorten them, or split the plan"
                );
        }

        InputException Error(int at, string cause, string remedy) =>
            InputException.At(file, text.AsSpan(0, at).Count('\n') + 1, cause, remedy);
    }

    // TOML's four kinds of string, a comment, or one mark.
    [GeneratedRegex(
        """"
            """(?>[^"\\]+|\\[\s\S]|"(?!""))*"{0,5}|'''(?>[^']+|'(?!''))*'{0,5}|"(?>[^"\\\n]+|\\.)*"?|'[^'\n]*'?|#.*|[\[\]{}.,=\n]
            """"
    )]
    private static partial Regex Token();
}
