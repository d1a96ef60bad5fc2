using TreeLab.Cli;
using TreeLab.Studies;

namespace TreeLab.Tests.Datasets;

internal sealed class DataCommandTests
{
    // The graph of the dense matrix bcsstk02, which is the one catalogued graph that a test can write by itself.
    private static readonly string Complete66 =
        "u,v\n"
        + string.Concat(from u in Enumerable.Range(0, 66) from v in Enumerable.Range(0, u) select Invariant($"{u},{v}\n"));

    [Test]
    public void AnImportedGraphShowsInTheList()
    {
        using var folder = new ScratchFolder();
        folder.Write("mine/complete.csv", Complete66);
        Assert.That(
            Run(folder, 0, "import", folder.PathOf("mine")),
            Does.Contain("harwell-boeing: found 1 of 62, 1 of them new")
        );
        Assert.That(Run(folder, 0, "list"), Does.Match(@"harwell-boeing +min-leaf +1 +62").And.Contain("CC-BY 4.0"));
    }

    [Test]
    public void AFetchWithGapsKeepsWhatItGotAndFails()
    {
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer(
            (path, _) => path.Contains("bcsstk02") ? Answer.Of(Complete66) : new Answer(404, [])
        );
        var text = Run(folder, 1, "fetch", "harwell-boeing", "--mirror", server.Address.AbsoluteUri.TrimEnd('/'));
        Assert.That(text, Does.Contain("1 of 62").And.Contain("61 graphs could not be fetched"));
        Assert.That(SmallSet.FilesIn(folder.Root), Is.EqualTo(new[] { "bcsstk02.mtx" }));
    }

    [Test]
    public void BadUsageSaysWhatToDo()
    {
        using var folder = new ScratchFolder();
        using var server = new LoopbackServer((_, _) => new Answer(404, []));
        Assert.That(Run(folder, 2, "fetch", "type9", "--mirror", server.Address.AbsoluteUri), Does.Contain("type1"));
        Assert.That(Run(folder, 2, "fetch", "robust", "--mirror", "a folder"), Does.Contain("http://"));
        Assert.That(Run(folder, 2, "import", folder.PathOf("none")), Does.Contain("does not exist"));
        Assert.That(Run(folder, 2, "import", folder.Root), Does.Contain("no catalogued graph"));
    }

    private static string Run(ScratchFolder folder, int exitCode, params string[] arguments)
    {
        using var text = new StringWriter();
        var exit = LabCommandLine.Run(
            Lab.Standard,
            ["data", .. arguments, "--data", folder.PathOf("data")],
            new Terminal(text, text, default)
        );
        Assert.That(exit, Is.EqualTo(exitCode), text.ToString());
        return text.ToString();
    }
}
