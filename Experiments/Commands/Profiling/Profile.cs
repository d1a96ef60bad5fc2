using System.Text.Json;
using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Cli;

/// <summary>A call stack, outermost method first, and the milliseconds that it stands for.</summary>
internal sealed record StackSample(string[] Methods, double Milliseconds);

/// <summary>Where the solver of one <c>solve</c> spent its time.</summary>
internal sealed record Profile(List<StackSample> Samples, bool IsFromPerf)
{
    /// <summary>Set to <c>runtime</c>, it asks for the runtime's sampler even where perf works.</summary>
    public const string SamplerVariable = "TREELAB_SAMPLER";

    private const int MethodsShown = 12;
    private const int FewSamples = 200;

    /// <summary>Runs the command under a sampler. The profile is of use only if its exit code is 0.</summary>
    public static (int Code, Profile Profile) Record(Laboratory lab, string[] arguments, Terminal terminal)
    {
        using var scratch = new ScratchSpace(Directory.CreateTempSubdirectory("treelab-profile-").FullName);
        var usePerf = Environment.GetEnvironmentVariable(SamplerVariable) != "runtime" && PerfSampler.IsAvailable(scratch.Path);
        var (code, all) = usePerf
            ? PerfSampler.Record([.. terminal.Program, .. arguments], scratch.Path, terminal)
            : EventPipeSampler.Record(() => LabCommandLine.Run(lab, arguments, terminal), scratch.Path);
        return (code, new([.. all.Select(WithinSolver).Where(sample => sample.Methods.Length > 0)], usePerf));
    }

    // Reading, compiling and warming up are no part of a solver's time.
    private static StackSample WithinSolver(StackSample sample) =>
        sample with
        {
            Methods = sample.Methods.Any(name => name.Contains(".WarmUp.", StringComparison.Ordinal))
                ? []
                : [.. sample.Methods.SkipWhile(name => !name.EndsWith(".CheckedSolution.Run", StringComparison.Ordinal))],
        };

    /// <summary>The methods that take the most time themselves, each also with all that it calls.</summary>
    public IEnumerable<string> TopCosts()
    {
        var total = Samples.Sum(sample => sample.Milliseconds);
        var costs = Samples.AggregateBy(sample => sample.Methods[^1], 0.0, (sum, sample) => sum + sample.Milliseconds);
        yield return $"{Numbers.Count(Samples.Count, "sample")} of the solver. An inlined method counts as its caller.";
        if (Samples.Count > 0)
            yield return "   self   total  method";
        foreach (var (method, own) in costs.OrderByDescending(cost => cost.Value).Take(MethodsShown))
        {
            var all = Samples.Where(sample => sample.Methods.Contains(method)).Sum(sample => sample.Milliseconds);
            yield return Invariant($"{100 * own / total,6:F1}% {100 * all / total,6:F1}%  {method}");
        }

        if (Samples.Count < FewSamples)
            yield return "That is too few to trust. Give the solver a larger graph or more work, so that it runs for a second.";
        if (!IsFromPerf)
            yield return "The runtime's sampler charges a tight loop to the next call that it makes. Linux perf is more exact.";
    }

    public void WriteSpeedscope(string path)
    {
        var frames = Samples
            .SelectMany(sample => sample.Methods)
            .Distinct()
            .Index()
            .ToDictionary(frame => frame.Item, frame => frame.Index);
        var profile = new
        {
            type = "sampled",
            name = "solver",
            unit = "milliseconds",
            startValue = 0,
            endValue = Samples.Sum(sample => sample.Milliseconds),
            samples = Samples.Select(sample => sample.Methods.Select(method => frames[method])),
            weights = Samples.Select(sample => sample.Milliseconds),
        };
        AtomicFile.Write(
            path,
            JsonSerializer.Serialize(
                new Dictionary<string, object>
                {
                    ["$schema"] = "https://www.speedscope.app/file-format-schema.json",
                    ["shared"] = new { frames = frames.Keys.Select(name => new { name }) },
                    ["profiles"] = new[] { profile },
                }
            )
        );
    }
}
