namespace TreeLab.Reports;

/// <summary>All but the first two are shown as "not testable", with their reason beside it.</summary>
public enum Verdict
{
    /// <summary>The rule decides for the claim under every reading.</summary>
    Reproduced,

    /// <summary>The rule decides against it under every reading.</summary>
    NotReproduced,

    /// <summary>The readings disagree.</summary>
    DependsOnTheReading,

    /// <summary>The test ran and cannot decide.</summary>
    Inconclusive,

    /// <summary>The claim is about graphs that are not at hand.</summary>
    NeedsOriginalGraphs,

    /// <summary>It is about a rebuilt program that does not perform as published.</summary>
    NeedsOriginalRival,
}

/// <summary>Verdicts in words.</summary>
public static class VerdictWords
{
    internal static bool IsDecided(this Verdict verdict) => verdict is Verdict.Reproduced or Verdict.NotReproduced;

    /// <summary>The most exact name.</summary>
    public static string Name(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Reproduced => "reproduced",
            Verdict.NotReproduced => "not reproduced",
            Verdict.DependsOnTheReading => "depends on the reading",
            Verdict.Inconclusive => "inconclusive",
            Verdict.NeedsOriginalGraphs => "needs the original graphs",
            _ => "needs the original rival",
        };

    /// <summary>The column <c>verdict</c> of the CSV files.</summary>
    internal static string Text(this Verdict verdict) => verdict.IsDecided() ? verdict.Name() : "not testable";

    /// <summary>The column <c>why</c>.</summary>
    internal static string Why(this Verdict verdict) => verdict.IsDecided() ? "" : verdict.Name();

    /// <summary>A line of counts, such as "3 reproduced · 1 inconclusive".</summary>
    internal static string Tally(this IEnumerable<Verdict> verdicts) =>
        string.Join(" · ", verdicts.Order().CountBy(verdict => verdict).Select(count => count.Key.Counted(count.Value)));

    private static string Counted(this Verdict verdict, int count)
    {
        var name = verdict.Name();
        return Invariant($"{count} ") + (count == 1 ? name : name.Replace("ds ", "d ", StringComparison.Ordinal));
    }
}
