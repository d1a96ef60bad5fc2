using TreeLab.Datasets;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests.Studies;

public class StudyFolderTests
{
    [Test]
    public void AFolderOfTheFirstReleaseKeepsItsRunsAndTables()
    {
        using var scratch = new ScratchFolder();
        var folder = Directory.CreateDirectory(Path.Combine(scratch.Root, "k-tree-bnb")).FullName;
        var fixture = Path.Combine(AppContext.BaseDirectory, "Fixtures", "store-1", "k-tree-bnb");
        File.Copy(Path.Combine(fixture, "results.db"), Path.Combine(folder, "results.db"));
        Tool.Run("report", scratch.Root).Expect(0);

        Assert.That(Tool.RepeatablePart(folder), Is.EqualTo(Tool.RepeatablePart(fixture)));
        Assert.That(Rows(folder, "tables/cases.csv", "Case"), Has.Count.EqualTo(15));
        Assert.That(Rows(folder, "tables/bounds.csv", "Variant"), Has.Count.EqualTo(6));
        Assert.That(
            Rows(scratch.Root, "claims.csv")
                .CountBy(row => (row["verdict"], row["why"]))
                .Select(count => (count.Key, count.Value)),
            Is.EqualTo(new[] { (("not testable", "needs the original graphs"), 3), (("not testable", "inconclusive"), 6) })
        );
    }

    // The first release ran one of today's readings just once on each case.
    [Test]
    public void OneRunGivesNoDeviation()
    {
        var study = new AntsStudy();
        var manifest = study.Prepare(new(Scale.Quick, "")).Manifest;
        var plan = manifest.Experiments[0];
        manifest = manifest with { Experiments = [plan with { Solvers = [.. plan.Solvers.Select(s => s with { Runs = 1 })] }] };
        var runs = manifest.PlannedRuns().DistinctBy(run => run.Key).Select(run => run.Result(1, 1, ("constructed_weight", 1)));
        var claims = study.ReportOn(new ResultSet(manifest, runs)).ClaimGroups[0].Claims;
        Assert.That(claims.Single(claim => claim.Id == "mostly-small-deviation").Verdict, Is.EqualTo(Verdict.Inconclusive));
    }

    [Test]
    public void APreviewWritesItsClaimsReadingsAndFrontPage()
    {
        using var scratch = new ScratchFolder();
        var printed = Tool.Run("reproduce", "stochastic", "--seed", "7", "--out", scratch.Root).Expect(0).Output;
        var (claims, readings) = (Rows(scratch.Root, "claims.csv"), Rows(scratch.Root, "readings.csv"));

        Assert.That(printed, Does.Contain("(preview)").And.Contain("Full scale"));
        Assert.That(
            File.ReadLines(Path.Combine(scratch.Root, "readings.csv")).First(),
            Is.EqualTo("study,id,reading,measured,verdict")
        );
        Assert.That(readings.Select(row => row["id"]).Distinct(), Is.EqualTo(claims.Select(row => row["id"])));
        Assert.That(claims.Select(row => row["full_scale"]), Has.None.Empty);
        Assert.That(claims.Single(row => row["id"] == "finds-best-tree")["verdict"], Is.EqualTo("reproduced"));
        Assert.That(claims.Single(row => row["id"] == "finds-best-tree-with-ties")["why"], Is.EqualTo("depends on the reading"));
        Assert.That(
            File.ReadAllText(Path.Combine(scratch.Root, "index.html")),
            Does.Contain("This is a preview").And.Not.Contain("`")
        );

        // One lost run withholds the claims that need it, and no others.
        using var store = ResultStore.OpenToRead(Path.Combine(scratch.Root, "stochastic"));
        var all = ResultSet.Load(store);
        var lost = all.Distinct.First(run => run.Plan.Solver.Name == "monte-carlo").Plan.Key;
        var partial = new ResultSet(all.Manifest, all.Distinct.Where(run => run.Plan.Key != lost).Select(run => run.Result!));
        Assert.That(
            Lab.Standard.Analyse(partial)
                .ClaimGroups[0]
                .Claims.Where(claim => claim.Verdict == Verdict.Inconclusive)
                .Select(claim => claim.Id),
            Does.Contain("normal-probability").And.Not.Contain("finds-best-tree")
        );
    }

    [Test]
    public void WithNoRunsAtAllNothingIsDecidedAndNothingFails(
        [Values("k-tree-ants", "k-tree-bnb", "min-leaf", "robust", "stochastic")] string name
    )
    {
        var manifest = Lab.Standard.Study(name).Prepare(new(Scale.Quick, "")).Manifest;
        var report = Lab.Standard.Analyse(new ResultSet(manifest, []));
        Assert.That(report.ClaimGroups[0].Claims.Where(claim => claim.Verdict.IsDecided()), Is.Empty);
        Assert.That(report.Notices, Has.Some.Contains("lacks their runs"));
    }

    private static IReadOnlyList<TableRow> Rows(string folder, string file, string column = "id") =>
        DelimitedTable.Read(Path.Combine(folder, file), [column]).Rows;
}
