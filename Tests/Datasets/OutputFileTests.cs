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
        Assert.That(Shell.Run(script), Is.EqualTo(output));

    // A read from a pipe that stays silent never looks at the cancellation. Opening the pipe waits until the tool has.
    [TestCase("INT", "solve min-leaf pipe")]
    [TestCase("TERM", "run pipe --out out")]
    public void ASignalEndsACommandThatIsStuck(string signal, string command) =>
        Assert.That(
            Shell.Run($"set -m; mkfifo pipe; $TOOL {command} & exec 3> pipe; kill -{signal} $!; wait $!; echo $?"),
            Is.EqualTo("130")
        );

    // The library stands for a native solver that prints. It does so through C's buffer, and straight to the descriptor.
    [Test]
    public void WhatNativeCodePrintsStaysOffStandardOutput()
    {
        Installed.Require("cc");
        using var folder = new ScratchFolder();
        folder.Write("g.csv", "u,v\na,b\nb,c\n");
        folder.Write(
            "noisy.c",
            """
            #include <stdio.h>
            #include <unistd.h>
            __attribute__((destructor)) static void shout(void) { puts("buffered"); write(1, "direct\n", 7); }
            """
        );
        var output = Shell.Run(
            "cc -shared -fPIC noisy.c -o noisy.so; LD_PRELOAD=./noisy.so $TOOL solve min-leaf g.csv --json 2> log",
            folder
        );

        Assert.That(new Outcome(0, output, "").Json.GetProperty("objective").GetInt32(), Is.EqualTo(2));
        Assert.That(File.ReadAllText(folder.PathOf("log")), Does.Contain("buffered").And.Contain("direct"));
    }
}
