using System.Text;
using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Tests.Datasets;

/// <summary>Plans and tables of results.</summary>
internal sealed class TextLayerTests
{
    [Test]
    public void TextIsDecodedAndItsLineEndsAreUnified([Values("utf-8", "utf-16", "latin1")] string encoding)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("plan.toml"), "a = 'Köln'\r\n\r\n  b = 1\rc = 2", Encoding.GetEncoding(encoding));
        Assert.That(
            TextFile.ReadAllText(folder.PathOf("plan.toml"), out var notes),
            Is.EqualTo("a = 'Köln'\n\n  b = 1\nc = 2\n")
        );
        Assert.That(notes, Has.Count.EqualTo(encoding == "latin1" ? 1 : 0));
    }

    [TestCase("solver,objective,bound\nfast,1.234,\n'=b,NA,0.5\n")]
    [TestCase("\"\",\"solver\",\"objective\"\n\"1\",\"fast\",1.234\n\"2\",\"=b\",NA\n")]
    [TestCase("Results by solver\nExported;today\n\nSolver ; OBJECTIVE ; Time\nfast;1,234;0,5\n;;\n=b;;2\n")]
    [TestCase("# solver and objective\nsolver objective\nfast 1.234\n=b NaN\n")]
    [TestCase("objective\tsolver\r1.234\tfast\r\t=b\r")]
    public void ATableReadsTheSameHoweverItIsSaved(string text)
    {
        var table = Table(text, "objective", "solver");
        Assert.That(table.Rows.Select(row => row["solver"]), Is.EqualTo(new[] { "fast", "=b" }));
        Assert.That(table.Rows.Select(row => row.Number("objective")), Is.EqualTo(new double?[] { 1.234, null }));
    }

    [TestCase("Title\nsolver,value\na,1\n", "line 2: there is no column 'objective'. Use one of: solver, value")]
    [TestCase("objective by solver\nsolver,value\na,1\n", "Use one of: solver, value")]
    [TestCase("name;value\na;1\n", "Use one of: name, value")]
    [TestCase("solver,objective,objective\na,1,2\n", "several columns")]
    [TestCase("solver,objective\na,1\nb,2\nTotal,3\n", "line 4: the last row looks like a row of totals")]
    [TestCase("solver,objective\n", "no rows")]
    [TestCase("solver,objective\n\"a\nb\",1\n\nc,fast\n", "line 5: objective is 'fast'")]
    [TestCase("solver,objective\na,1,5\n", "line 2: the row has 3 cells")]
    [TestCase("solver,objective,seconds\na,15,1\nb,1", "line 3: the row has only 2 of 3 cells")]
    [TestCase("solver;objective\na;1,234\n", "--decimal-mark")]
    public void AFaultNamesItsCause(string text, string cause) =>
        Assert.That(
            () => Table(text, "objective", "solver").Rows[0].Number("objective"),
            Throws.TypeOf<InputException>().With.Message.Contains(cause)
        );

    [Test]
    public void NamesThatLookAlikeAreNoted([Values("FAST", "fast.", "fa st", "\uFF46ast")] string other)
    {
        var table = Table($"sep=,\nsolver,objective\nfast,1\nfast,2\n{other},3\n", "objective", "solver");
        Assert.That(table.Notes.Single(), Does.Contain("'fast' (line 3)").And.Contain("(line 5) were read as different"));
    }

    [Test]
    public void AccentsStoredApartAreJoined() =>
        Assert.That(
            CellText.Clean("Ko\u0308ln Plzen\u030C \u0418\u0306 x\u0301"),
            Is.EqualTo("K\u00F6ln Plze\u0148 \u0419 x\u0301")
        );

    [Test]
    public void LetterCaseTellsOtherwiseEqualColumnsApart() =>
        Assert.That(Table("N,n\n1,2\n", "n").Rows[0].Number("n"), Is.EqualTo(2));

    private static DelimitedTable Table(string text, params string[] wanted)
    {
        using var folder = new ScratchFolder();
        return DelimitedTable.Read(folder.Write("table.csv", text), wanted);
    }
}
