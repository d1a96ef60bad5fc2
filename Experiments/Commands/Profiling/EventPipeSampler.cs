using System.Diagnostics.Tracing;
using Microsoft.Diagnostics.NETCore.Client;
using Microsoft.Diagnostics.Symbols;
using Microsoft.Diagnostics.Tracing;
using Microsoft.Diagnostics.Tracing.Etlx;
using Microsoft.Diagnostics.Tracing.Stacks;

namespace TreeLab.Cli;

/// <summary>The runtime's own sampler. It works everywhere, but sees a thread only at safe points, and no native code.</summary>
internal static class EventPipeSampler
{
    public static (int Code, List<StackSample> Samples) Record(Func<int> solve, string scratch)
    {
        var trace = Path.Combine(scratch, "solve.nettrace");
        var provider = new EventPipeProvider("Microsoft-DotNETCore-SampleProfiler", EventLevel.Informational);
        int code;
        using (var session = new DiagnosticsClient(Environment.ProcessId).StartEventPipeSession(provider, requestRundown: true))
        using (var file = File.Create(trace))
        {
            var copying = Task.Run(() => session.EventStream.CopyTo(file));
            code = solve();
            session.Stop();
            copying.GetAwaiter().GetResult();
        }

        return (code, code == ExitCode.Done ? Read(trace) : []);
    }

    private static List<StackSample> Read(string trace)
    {
        using var symbols = new SymbolReader(TextWriter.Null, nt_symbol_path: "");
        using var log = new TraceLog(TraceLog.CreateFromEventPipeDataFile(trace));
        var stacks = new MutableTraceEventStackSource(log) { OnlyManagedCodeStacks = true };
        new SampleProfilerThreadTimeComputer(log, symbols) { IncludeEventSourceEvents = false }.GenerateThreadTimeStacks(stacks);

        List<StackSample> samples = [];
        stacks.ForEach(sample =>
        {
            var methods = new Stack<string>();
            for (var stack = sample.StackIndex; stack != StackSourceCallStackIndex.Invalid; stack = stacks.GetCallerIndex(stack))
            {
                if (
                    stacks.GetFrameName(stacks.GetFrameIndex(stack), false).Split('!', '(') is [_, var method, ..]
                    && !method.Contains("PollGC", StringComparison.Ordinal)
                )
                    methods.Push(method);
            }

            samples.Add(new([.. methods], sample.Metric));
        });
        return samples;
    }
}
