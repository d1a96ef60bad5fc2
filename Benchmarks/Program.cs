using System.Globalization;
using System.Reflection;
using BenchmarkDotNet.Running;
using TreeLab.Benchmarks;
using TreeLab.Cli;
using TreeLab.Studies;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is ["targets", .. var rest])
    return TargetSuite.Run(rest);
if (args is ["fhcp", .. var fhcp])
    return FhcpTargets.Command(fhcp);

// The first release had the profiler here.
if (args is ["profile", var target, .. var solve])
{
    var terminal = new Terminal(Console.Out, Console.Error, CancellationToken.None) { Entry = Assembly.Load("treelab") };
    return LabCommandLine.Run(Lab.Standard, ["profile", .. solve, "--out", target], terminal);
}

// A benchmark that fails prints NA and throws nothing.
var summaries = BenchmarkSwitcher.FromAssembly(typeof(TargetSuite).Assembly).Run(args);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
