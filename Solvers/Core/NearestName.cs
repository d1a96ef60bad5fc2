namespace TreeLab.Core;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class NearestName
{
    private const int LongestName = 200;

    /// <summary>
    /// The known name within a slip for every three letters, or else one that it begins or ends; null if there is none.
    /// </summary>
    public static string? To(string name, IEnumerable<string> known)
    {
        var given = Plain(name);
        if (given.Length is 0 or > LongestName)
            return null;
        return known
            .Where(candidate => candidate != name)
            .Select(candidate => (Name: candidate, Text: Plain(candidate)))
            .Select(candidate => (candidate.Name, candidate.Text, Slips: Distance(given, candidate.Text)))
            .Where(candidate => candidate.Slips <= Math.Max(1, given.Length / 3) || Overlap(given, candidate.Text))
            .OrderBy(candidate => candidate.Slips)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>A question with a space after it, or nothing.</summary>
    public static string Hint(string name, IEnumerable<string> known) =>
        To(name, known) is { } nearest ? $"Did you mean '{nearest}'? " : "";

    private static string Plain(string name) => string.Concat(name.Where(c => c is not ('-' or '_' or ' '))).ToUpperInvariant();

    private static bool Overlap(string given, string known) =>
        Math.Min(given.Length, known.Length) >= 3
        && (
            known.StartsWith(given, StringComparison.Ordinal)
            || known.EndsWith(given, StringComparison.Ordinal)
            || given.StartsWith(known, StringComparison.Ordinal)
        );

    // Edit distance, in which two swapped neighbours are one slip.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                var replaced = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(replaced, 1 + Math.Min(cost[i - 1, j], cost[i, j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
