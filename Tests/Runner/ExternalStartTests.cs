using System.Runtime.Versioning;
using TreeLab.Runner;

namespace TreeLab.Tests.Runner;

/// <summary>Scripts that Unix cannot start, and programs whose processes share memory.</summary>
[Platform("Linux")]
[SupportedOSPlatform("linux")]
internal sealed class ExternalStartTests
{
    [TestCase("#!/bin/sh\r\ntrue\r", "\"./solver.sh\"", "solver.sh has Windows line ends")]
    [TestCase("#!/usr/bin/env sh\r\ntrue\r", "\"./solver.sh\"", "solver.sh has Windows line ends")]
    [TestCase("if true; then\r\ntrue\r\nfi\r", "\"sh\", \"solver.sh\"", "solver.sh has Windows line ends")]
    [TestCase("\uFEFF#!/bin/sh\ntrue", "\"./solver.sh\"", "byte-order mark")]
    [TestCase("#!/no/such/python -u\n", "\"./solver.sh\"", "names /no/such/python, which does not exist")]
    public void AScriptThatCannotStartSaysWhy(string script, string command, string cause)
    {
        using var bench = new Bench();
        bench.WriteScript(script);
        File.SetUnixFileMode(bench.Scratch.PathOf("solver.sh"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Assert.That(
            Run(bench, $"[[solvers]]\nlabel = \"mine\"\ncommand = [{command}, \"{{csv}}\"]").Message,
            Does.Contain(cause)
        );
    }

    [Test]
    public void PagesThatWorkersShareCountOnce()
    {
        if (!File.Exists("/proc/self/smaps_rollup"))
            Assert.Ignore("This kernel does not say which pages are shared.");
        using var bench = new Bench();

        // Sixteen subshells each see the 20 MB of their parent.
        bench.WriteScript(
            "big=$(head -c 20000000 /dev/zero | tr '\\0' x)\nfor i in $(seq 16); do (sleep 1; true) & done; wait\n"
                + Bench.PrintTree
        );
        var run = Run(bench, Bench.Script + "\nmemory_limit = 150");
        Assert.That((run.Message, run.Objective), Is.EqualTo(("", 2)));
    }

    private static StoredRun Run(Bench bench, string solver) =>
        bench.Execute(bench.Plan("instances = [\"kite.csv\"]", solver)).Single();
}
