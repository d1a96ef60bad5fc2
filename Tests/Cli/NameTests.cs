using TreeLab.Tests.Runner;

namespace TreeLab.Tests.Cli;

/// <summary>Misspelt names, and looking names up.</summary>
internal sealed class NameTests
{
    [TestCase("slove min-leaf g.csv", "solve")]
    [TestCase("data fecth all", "fetch")]
    [TestCase("solve min-leaf g.csv --time_limit 3", "--time-limit")]
    [TestCase("solve --sovler=fast min-leaf g.csv", "--solver")]
    [TestCase("solve min-leaf g.csv -json", "--json")]
    [TestCase("run plan.toml --output results", "--out")]
    [TestCase("compare a.csv --contrl x", "--control")]
    [TestCase("solve minleaf g.csv", "min-leaf")]
    [TestCase("solve min-leaf g.csv --solver Scater", "scatter")]
    [TestCase("solve min-leaf g.csv --solver scatter --set referense_set=3", "reference_set")]
    [TestCase("init pyhton here", "python")]
    [TestCase("list anealing", "annealing")]
    public void ASlipOnTheCommandLineGetsTheNearestName(string line, string meant) =>
        Tool.Run(line.Split(' ')).Expect(2, $"Did you mean '{meant}'?");

    [TestCase("timelimit = 3\n" + Bench.Generated, "name = \"fast\"", "time_limit")]
    [TestCase("instance = [\"kite.csv\"]", "name = \"fast\"", "instances")]
    [TestCase("instances = [{ vertices = 9, famly = \"type1\" }]", "name = \"fast\"", "family")]
    [TestCase(Bench.Generated, "comand = [\"dotnet\"]", "command")]
    [TestCase(Bench.Generated, "command = [\"dotnet\"]\nany_time = true", "anytime")]
    [TestCase(Bench.Generated, "command = [\"dotnet\", \"{sead}\"]", "seed")]
    public void ASlipInAPlanGetsTheNearestName(string top, string solver, string meant)
    {
        using var bench = new Bench();
        Tool.Run("run", bench.Plan(top, "[[solvers]]", solver), "--out", bench.Out).Expect(2, $"Did you mean '{meant}'?");
    }

    [TestCase("frobnicate")]
    [TestCase("list --frobnicate")]
    [TestCase("list -- --hepl")]
    public void NothingIsOfferedForWhatResemblesNothing(string line) =>
        Assert.That(Tool.Run(line.Split(' ')).Expect(2, "Unknown").Error, Does.Not.Contain("Did you mean"));

    [TestCase("scatter", "reference_set=", "memetic ")]
    [TestCase("k-tree", "ant-system", "Problem robust")]
    [TestCase("exact", "Problem stochastic", "Families")]
    [TestCase("type1", "density=", "type2")]
    [TestCase("formats", "graphml", "Problem")]
    public void ListShowsOnlyWhatIsNamed(string name, string shown, string hidden) =>
        Assert.That(Tool.Run("list", name).Expect(0).Output, Does.Contain(shown).And.Not.Contain(hidden));
}
