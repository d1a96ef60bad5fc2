using System.Text.RegularExpressions;
using TreeLab.Datasets;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Runner;

internal sealed class TuningPlanTests
{
    private const string Cooling = "cooling = { min = 0.8, max = 0.999 }",
        Family = "family = \"interval-complete\", vertices = 6, count = 3";

    [TestCase("moves = { min = 500, max = 5 }", "'moves' is reversed. Write min = 5, max = 500")]
    [TestCase(
        "cooling = { min = 0.8, max = 1.5 }",
        "max = 1.5 lies outside what 'cooling' allows, which is a number above 0 and below 1. Write min = 0.8, max = 0.999"
    )]
    [TestCase("cooling = { min = 0, max = 0.9 }", "Write min = 0.001, max = 0.9")]
    [TestCase("cooling = { min = 2, max = 3 }", "Write min = 0.001, max = 0.999")]
    [TestCase("moves = { min = -5, max = 0 }", "Write min = 1, max = 101")]
    [TestCase("moves = { min = 1.25, max = 9 }", "a whole number from 1. Write min = 1, max = 9")]
    [TestCase("moves = { min = 1, max = 9999999999 }", "Write min = 1, max = 2147483647")]
    [TestCase("cooling = { min = 2, max = 0.5 }", "reversed. Write min = 0.5, max = 0.999")]
    [TestCase("cooling = { min = 0.9995, max = 1 }", "Write min = 0.9995, max = 0.99995")]
    [TestCase("heat = { min = 0, max = 0.005 }", "Write min = 0.001, max = 0.005")]
    [TestCase("heat = { min = 0, max = 0.001 }", "Write min = 0.0001, max = 0.001")]
    [TestCase("cooling = { max = 0.9 }", "has no 'min'")]
    public void TheEndsThatAnErrorOffersWillDo(string range, string message)
    {
        using var bench = new Bench();
        var error = Refused(bench, "line 7: ", Write(bench, range));
        Assert.That(error, Does.Contain(message));
        var ends = Regex.Match(error, @"min = [\d.]*\d, max = [\d.]*\d").Value;
        Assert.That(Read(Write(bench, $"{range.Split(' ')[0]} = {{ {ends} }}")).Spaces["annealing"].Count, Is.EqualTo(1));
    }

    [TestCase("moves = { min = 5, max = 5 }", "is empty, as its ends are equal. Widen it, or write moves = 5")]
    [TestCase("rule = []", "is empty. Write rule = \"best-of\"")]
    [TestCase("rule = [\"best-of\", \"acepted\"]", "Did you mean 'accepted'?")]
    [TestCase("rule = { min = 1, max = 2 }", "is not a number, so it has no range")]
    [TestCase("mooves = { min = 1, max = 2 }", "Did you mean 'moves'?")]
    [TestCase("moves = { min = 1, max = 2, lgo = true }", "unknown key 'lgo'")]
    [TestCase("moves = { min = 1, max = 9, when = { moves = 3 } }", "circular: 'moves' depends on 'moves'")]
    [TestCase(
        "moves = { min = 1, max = 9, when = { attempts = 3 } }\nattempts = { min = 1, max = 9, when = { moves = 2 } }",
        "'moves' depends on 'attempts', and 'attempts' depends on 'moves'. Remove 'attempts' from the 'when' of 'moves'"
    )]
    [TestCase("moves = { min = 1, max = 9, when = { rule = \"accepted\" } }", "never holds, since 'rule' is always best-of")]
    [TestCase("moves = { min = 1, max = 9, when = { rul = \"accepted\" } }", "'rul', which is no parameter")]
    [TestCase(
        "moves = { min = 1, max = 9, when = { cooling = 0.9 } }\n" + Cooling,
        "Write when = { cooling = { min = 0.8995 } }"
    )]
    [TestCase("iterations = { min = 1, max = 9 }", "'iterations' is no parameter of the solver, so it cannot be tuned")]
    [TestCase(
        "moves = { min = 1, max = 9, when = { attempts = { min = 1.2, max = 1.8 } } }\nattempts = { min = 1, max = 3 }",
        "a value that 'attempts' will not take"
    )]
    [TestCase(
        "moves = { min = 1, max = 9, when = { cooling = { max = 0.85 }, attempts = 2 } }\n"
            + "attempts = { min = 1, max = 3, when = { cooling = { min = 0.9 } } }\n"
            + Cooling,
        "leaves 'cooling' no value. Remove 'cooling' from the 'when' of 'moves'"
    )]
    public void AFaultyParameterIsRefusedWithItsLine(string parameter, string message)
    {
        using var bench = new Bench();
        Assert.That(Refused(bench, "line 7: ", Write(bench, parameter)), Does.Contain(message));
    }

    [TestCase("budget = 29", "too small for one race over 1 parameter. Write budget = 30 or more")]
    [TestCase("budget = -1", "Write budget = 30 or more")]
    [TestCase("budget = 9000000000000", "the limit is 1,000,000. Write budget = 1000000 or less")]
    [TestCase("budget = 1e300", "the limit is 1,000,000")]
    public void ABudgetOutsideItsLimitsIsRefused(string budget, string message)
    {
        using var bench = new Bench();
        Assert.That(Refused(bench, "line 4: ", Write(bench, Cooling, budget)), Does.Contain(message));
    }

    [Test]
    public void EachCommandSendsTheOthersPlanToIt()
    {
        using var bench = new Bench();
        Tool.Run("run", Write(bench, Cooling), "--out", bench.Out).Expect(2, "Give it to 'treelab tune'");
        Refused(bench, "[tune] and then budget", bench.Plan(Bench.Generated, Bench.Scatter));
        Refused(bench, "no solver has a parameter to tune", Write(bench, "cooling = 0.9"));
    }

    [Test]
    public void TheTestFamilyDrawsOtherGraphsUnlessItsSeedSaysOtherwise()
    {
        using var bench = new Bench();
        var plan = Read(Write(bench, Cooling, $"budget = 30\ntest = [{{ {Family} }}]"));
        var graphs = plan.Training.Instances.Concat(plan.Test!.Instances).Select(instance => Fingerprint.Of(instance.Data));
        Assert.That(graphs.Distinct().Count(), Is.EqualTo(6));
        Refused(
            bench,
            "by its fingerprint, and 2 more",
            Write(bench, Cooling, $"budget = 30\ntest = [{{ {Family}, seed = 1 }}]")
        );
    }

    [Test]
    public void ACopyWithItsEdgesTurnedAndValuesThatDoNotMatterIsNoTestGraph()
    {
        using var bench = new Bench();
        bench.Scratch.Write("other.csv", "u,v,weight\ne,d,1\nd,c,2\na,c,3\nc,b,4\nb,a,5\n");
        var plan = bench.Plan(
            Bench.Generated,
            "[tune]",
            "budget = 30",
            "test = [\"other.csv\"]",
            Bench.Scatter,
            "population = [4, 8]"
        );
        Refused(bench, "line 5: the test graph 'other' is the training graph 'kite'", plan);
    }

    [TestCase("min-leaf", "u,v\n1,2\n2,3\n3,1\n3,4", "u,v\n4,2\n2,1\n1,4\n1,3")]
    [TestCase("robust", "u,v,lower,upper\na,b,1,2\nb,c,3,4", "u,v,lower,upper\nc,a,1,2\na,b,3,4")]
    [TestCase("stochastic", "u,v,mean,sd\na,b,1,1.1\nb,c,3,2", "u,v,mean,variance\nc,a,1,1.21\na,b,3,4")]
    public void ARenumberedCopyIsNoTestGraph(string problem, string graph, string copy)
    {
        using var bench = new Bench();
        bench.Scratch.Write("graph.csv", graph);
        bench.Scratch.Write("copy.csv", copy);
        var plan = bench.Scratch.Write(
            "plan.toml",
            $"problem = \"{problem}\"\n{(problem == "stochastic" ? "budget = 9" : "")}\ninstances = [\"graph.csv\"]\n"
                + "[tune]\nbudget = 30\ntest = [\"copy.csv\"]\n[[solvers]]\ncommand = [\"dotnet\", \"{a}\"]\na = [1, 2]"
        );
        Assert.That(Refused(bench, "line 6: the test graph 'copy", plan), Does.Contain("is the training graph 'graph"));
    }

    [TestCase("", 1, 6)]
    [TestCase("", 2, 8)]
    [TestCase("control = \"s0-tuned\"", 2, 7)]
    public void TooFewTestGraphsAreNamedBeforeTheRaces(string control, int solvers, int needed)
    {
        using var bench = new Bench();
        string? Warning(int graphs)
        {
            var plan = Read(
                bench.Plan([
                    control,
                    Bench.Generated,
                    Invariant($"[tune]\nbudget = 30\ntest = [{{ family = \"type1\", vertices = 30, count = {graphs} }}]"),
                    .. Enumerable
                        .Range(0, solvers)
                        .Select(i => Invariant($"{Bench.Scatter}\nlabel = \"s{i}\"\npopulation = [4, 8]")),
                ])
            );
            return HeldOut.TooFew(plan, new Workload(plan.Test!).Manifest.Experiments[0]);
        }

        Assert.That(Warning(needed - 1), Does.Contain(Invariant($"at least {needed} ")));
        Assert.That(Warning(needed), Is.Null);
    }

    [TestCase("a = { min = 5, max = 0, log = true }", "Write min = 1, max = 5.")]
    [TestCase("a = { min = -1, max = -5, log = true }", "Write min = -5, max = -1, and remove 'log'")]
    public void TheOfferForALogarithmicRangeStartsAboveZero(string range, string message)
    {
        using var bench = new Bench();
        Refused(
            bench,
            message,
            bench.Plan(Bench.Generated, "[tune]\nbudget = 99\n[[solvers]]\ncommand = [\"dotnet\", \"{a}\"]", range)
        );
    }

    [Test]
    public void TheEndsOfAProgramsRangeDecideItsKind()
    {
        using var bench = new Bench();
        string[] solver =
        [
            "[[solvers]]\ncommand = [\"dotnet\", \"{a}\", \"{b}\", \"{c}\", \"{d}\"]",
            "d = { values = [\"x\", \"y\"], when = { a = { min = 6 }, c = [2, 3] } }",
            "a = { min = 1, max = 9 }\nb = { min = 1, max = 100.0, log = true }\nc = { values = [1, 2, 3], default = 2 }",
        ];
        var space = Read(bench.Plan([Bench.Generated, "[tune]\nbudget = 99", .. solver])).Spaces["dotnet"];
        Assert.That(
            space.Parameters.Select(parameter => $"{parameter.Key}: {parameter.Domain}"),
            Is.EqualTo(
                (string[])["a: whole from 1 to 9", "c: one of 1, 2, 3", "d: one of x, y", "b: real from 1 to 100, logarithmic"]
            )
        );
        Assert.That(space.Defaults, Is.EqualTo((string?[])["5", "2", null, "10"]));
        Assert.That(space.Point(i => space.Parameters[i].At(1)), Is.EqualTo((string[])["9", "3", "y", "100"]));
        Refused(
            bench,
            "Write min = 0.001, max = 1.0",
            bench.Plan(Bench.Generated, "[tune]\nbudget = 99", solver[0], "a = { min = 0.0, max = 1, log = true }")
        );
    }

    [Test]
    public void ASolversOwnTypeDecidesTheKindOfItsRange()
    {
        using var bench = new Bench();
        var space = Read(Write(bench, "heat = { min = 1, max = 2 }\nmoves = { min = 1.0, max = 3.0 }")).Spaces["annealing"];
        Assert.That(space.Point(i => space.Parameters[i].At(0.5)), Is.EqualTo((string[])["1.5", "2"]));
        Assert.That(space.Defaults, Is.EqualTo((string[])["100", "auto"]));
    }

    private static TuningPlan Read(string path) => TuningPlanReader.Read(path, Lab.Problem, Lab.Family);

    private static string Write(Bench bench, string parameters, string tune = "budget = 100") =>
        bench.Scratch.Write(
            "plan.toml",
            $"problem = \"robust\"\ninstances = [{{ {Family} }}]\n[tune]\n{tune}\n[[solvers]]\nname = \"annealing\"\n{parameters}\n"
        );

    private static string Refused(Bench bench, string message, string plan)
    {
        var outcome = Tool.Run("tune", plan, "--out", bench.Out).Expect(2, message);
        Assert.That(Directory.Exists(bench.Out), Is.False);
        return outcome.Error;
    }
}
