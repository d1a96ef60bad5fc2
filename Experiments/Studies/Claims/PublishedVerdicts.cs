using Microsoft.VisualBasic.FileIO;
using TreeLab.Reports;

namespace TreeLab.Studies;

/// <summary>The verdicts of the full run in docs/results, which a preview shows beside its own. No rule ever sees them.</summary>
internal static class PublishedVerdicts
{
    private static readonly Dictionary<(string Study, string Id), Verdict> All = Load();

    public static Verdict? Of(string study, string id) => All.TryGetValue((study, id), out var verdict) ? verdict : null;

    private static Dictionary<(string, string), Verdict> Load()
    {
        using var csv = new TextFieldParser(typeof(PublishedVerdicts).Assembly.GetManifestResourceStream("claims.csv")!);
        csv.SetDelimiters(",");
        var header = csv.ReadFields()!;
        Dictionary<(string, string), Verdict> all = [];
        while (csv.ReadFields() is { } fields)
        {
            var row = header.Zip(fields).ToDictionary();
            all[(row["study"], row["id"])] = Enum.GetValues<Verdict>()
                .Single(verdict => (verdict.Text(), verdict.Why()) == (row["verdict"], row["why"]));
        }

        return all;
    }
}
