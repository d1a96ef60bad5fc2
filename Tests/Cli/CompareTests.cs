using System.Text.Json;

namespace TreeLab.Tests.Cli;

public class CompareTests
{
    private const string Wide = "graph,A,B,C\np,1,3,2\nq,2,5,1\nr,3,7,4\ns,4,9,2\nt,5,11,9\nu,6,13,1\nv,7,15,7\n";

    private static readonly string Indicators =
        "who,graph,measure,ExecutionId,x\n"
        + string.Concat(
            from g in Enumerable.Range(1, 6)
            from run in Enumerable.Range(0, 2)
            select $"A,g{g},cost,{run},{g}\nB,g{g},cost,{run},{2 * g}\nA,g{g},time,{run},{90 * g}\nB,g{g},time,{run},{g}\n"
        );

    [TestCase("s,g,x\na,1,1\na,2,2\na,3,3\na,4,4\na,5,5\nb,1,3\nb,2,4\nb,3,5\nb,4,6\nb,5,7\n", "--block g", 0.0625)]
    [TestCase("s,x\na,7\na,7\na,7\nb,9\nb,9\nb,9\n", "", 0.1)]
    public void TiesDoNotMakeASmallSampleSignificant(string table, string block, double p)
    {
        var json = Compare(table, $"--value x --by s --json {block}").Expect(0).Json;

        Assert.That(json.GetProperty("pairs")[0].GetProperty("rank_p").GetDouble(), Is.EqualTo(p));
        Assert.That(Text(json, "conclusion"), Does.StartWith("Not testable"));
    }

    [TestCase("--solvers A,B", "A is lower than B.", 1)]
    [TestCase("--solvers A,B --maximise", "B is higher than A.", 1)]
    [TestCase("--control B", "C and A are lower than B.", 2)]
    [TestCase("--maximise", "B is higher than A and C.", 3)]
    public void AWideTableHasAColumnForEachGroup(string flags, string conclusion, int pairs)
    {
        var json = Compare(Wide, $"--wide --block graph --json {flags}").Expect(0).Json;

        Assert.That(Text(json, "conclusion"), Is.EqualTo(conclusion));
        Assert.That(json.GetProperty("pairs").GetArrayLength(), Is.EqualTo(pairs));
    }

    [TestCase("Average", "--block graph", 5)]
    [TestCase("Mean gap (%)", "--block graph", 5)]
    [TestCase("Avg.", "", 5)]
    [TestCase("mean-3", "--block graph", 6)]
    public void ASummaryRowOfAWideTableIsNoInstance(string label, string block, int count)
    {
        var table = $"graph,A,B\np,1,3\nq,2,5\nr,3,7\ns,4,9\nt,5,11\n{label},3,7\n";
        var outcome = Compare(table, $"--wide --json {block}").Expect(0);

        Assert.That(outcome.Json.GetProperty("groups")[0].GetProperty("n").GetInt32(), Is.EqualTo(count));
        Assert.That(outcome.Error.Contains($"sum up the other rows: {label}"), Is.EqualTo(count == 5));
    }

    [TestCase("s,g,x\na,p,1\nb,p,2\na,Average,1\nb,Average,2\n", "--value x --by s", "seem to sum up the others: Average")]
    [TestCase("s,g,x\na,p,1\na,p,2\nb,p,3\nb,p,4\n", "--value x --by s", "leave out --block")]
    [TestCase("g,|V|,Best known,M,N\np,9,1,2,3\nq,8,2,4,3\n", "--wide", "facts of the instance: |V|, Best known. ")]
    public void ATableThatMayMisleadGetsAWarning(string table, string flags, string warning) =>
        Compare(table, flags + " --block g").Expect(0, warning);

    [Test]
    public void AHeadingLosesTheApostropheThatDisarmedIt() =>
        Assert.That(
            Text(Compare("g,'+swap,b\np,1,2\nq,2,3\n", "--wide --block g --json").Json.GetProperty("groups")[0], "name"),
            Is.EqualTo("+swap")
        );

    [Test]
    public void GroupsOfUnequalSizeAreNotCountedAsTheLarger()
    {
        var table = "s,x\na,0\n" + string.Concat(Enumerable.Range(1, 10).Select(i => $"b,{i}\n"));
        var findings = Compare(table, "--value x --by s --json").Json.GetProperty("findings");

        Assert.That(findings[0].GetString(), Does.Contain(": 1 and 10 values cannot show a difference"));
        Assert.That(findings[1].GetString(), Does.StartWith("About 6 values each"));
    }

    [Test]
    public void UnlikeRowsGetAWarningWhoseAdviceWorks()
    {
        const string Flags = "--value x --by who --block graph --json";
        var mixed = Compare(Indicators, Flags).Expect(0, "measure varies within cells");
        var chosen = Compare(Indicators, Flags + " --where measure=cost").Expect(0);

        Assert.That(mixed.Error, Does.Contain("--where measure=cost").And.Not.Contain("ExecutionId"));
        Assert.That((chosen.Error, Text(chosen.Json, "conclusion")), Is.EqualTo(("", "A is lower than B.")));
    }

    [TestCase("k", "10,20,10,20", true)]
    [TestCase("attempt", "1,2,1,2", false)]
    [TestCase("seed", "77,4321,77,4321", false)]
    [TestCase("millis", "31,45,31,52", false)]
    public void ANumericColumnIsAFactorIfAllGroupsShareItsValues(string column, string values, bool warns)
    {
        var rows = values.Split(',').Select((value, i) => $"{"aabb"[i]},{value},{i}\n");

        Assert.That(
            Compare($"s,{column},x\n{string.Concat(rows)}", "--value x --by s").Expect(0).Error.Contains("Unlike"),
            Is.EqualTo(warns)
        );
    }

    [Test]
    public void AnIntervalOfValuesThatAreNeverNegativeEndsAtZero([Values(0, -1)] int least) =>
        Assert.That(
            Compare($"s,x\na,{least}\na,0\na,9\n", "--value x --by s --json")
                .Json.GetProperty("groups")[0]
                .GetProperty("ci_low")
                .GetDouble(),
            least == 0 ? Is.Zero : Is.Negative
        );

    [TestCase("--block graph", "--wide")]
    [TestCase("--wide --block graph --where graph=z", "no row is left with graph=z")]
    [TestCase("--wide --where graph", "COLUMN=VALUE")]
    [TestCase("--wide --block graph --control D", "Unknown group 'D'")]
    public void BadFlagsGetTheirCause(string flags, string cause) => Compare(Wide, flags).Expect(2, cause);

    private static string? Text(JsonElement json, string field) => json.GetProperty(field).GetString();

    private static Outcome Compare(string table, string flags)
    {
        using var scratch = new ScratchFolder();
        return Tool.Run(["compare", scratch.Write("t.csv", table), .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
    }
}
