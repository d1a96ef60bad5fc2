using System.Diagnostics;
using TreeLab.Cli;
using TreeLab.Core;

namespace TreeLab.Tests.Datasets;

/// <summary>Writing onto what is already there, and stopping while a file is read or written.</summary>
[Platform("Linux")]
internal sealed class OutputFileTests
{
    [Test]
    public void ALongerFileInSharedMemoryIsReplacedWhole()
    {
        var path = $"/dev/shm/treelab-test-{Guid.NewGuid():N}";
        try
        {
            File.WriteAllText(path, "a long old text");
            AtomicFile.Write(path, "new");
            Assert.That(File.ReadAllText(path), Is.EqualTo("new"));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Test]
    public void ALinkStaysAndItsTargetIsWritten([Values] bool targetExists)
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("deep/real"));
        if (targetExists)
            folder.Write("deep/target", "a long old text");
        File.CreateSymbolicLink(folder.PathOf("deep/real/link"), "../target");
        Directory.CreateSymbolicLink(folder.PathOf("short"), "deep/real");

        AtomicFile.Write(folder.PathOf("short/link"), "new");

        Assert.That(File.ReadAllText(folder.PathOf("deep/target")), Is.EqualTo("new"));
        Assert.That(new FileInfo(folder.PathOf("short/link")).LinkTarget, Is.EqualTo("../target"));
    }

    [Test]
    public void ALoopOfLinksIsAnInputError()
    {
        using var folder = new ScratchFolder();
        File.CreateSymbolicLink(folder.PathOf("link"), "link");
        Assert.That(
            () => AtomicFile.Write(folder.PathOf("link"), ""),
            Throws.TypeOf<InputException>().With.Message.Contains("loop")
        );
    }

    [TestCase(
        "mkfifo pipe; timeout 60 cat pipe > got & $TOOL generate grid --out pipe > log; wait; test -p pipe && head -n 1 got",
        "u,v,weight"
    )]
    [TestCase("echo old > got; $TOOL generate grid --out /dev/stdout >> got; head -n 2 got", "old\nu,v,weight")]
    [TestCase("$TOOL generate grid --out /dev/stdout > got; head -n 1 got", "u,v,weight")]
    public void APipeOrStandardOutputIsWrittenInPlace(string script, string output) =>
        Assert.That(Shell(script), Is.EqualTo(output));

    // A read from a pipe that stays silent never looks at the cancellation. Opening the pipe waits until the tool has.
    [TestCase("INT", "solve min-leaf pipe")]
    [TestCase("TERM", "run pipe --out out")]
    public void ASignalEndsACommandThatIsStuck(string signal, string command) =>
        Assert.That(
            Shell($"set -m; mkfifo pipe; $TOOL {command} & exec 3> pipe; kill -{signal} $!; wait $!; echo $?"),
            Is.EqualTo("130")
        );

    private static string Shell(string script)
    {
        using var folder = new ScratchFolder();
        var tool = $"tool=\"$0\"; {script.Replace("$TOOL", "dotnet \"$tool\"")}";
        using var process = Process.Start(
            new ProcessStartInfo("bash", ["-c", tool, typeof(CommandLine).Assembly.Location])
            {
                WorkingDirectory = folder.Root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        if (!process.WaitForExit(TimeSpan.FromMinutes(1)))
            process.Kill(entireProcessTree: true);
        return process.StandardOutput.ReadToEnd().Trim();
    }
}
