using System.Diagnostics;
using TreeLab.Core;

namespace TreeLab.Benchmarks;

/// <summary>The whole time of the <c>treelab</c> on the PATH for a graph of four edges, beside that of an empty program.</summary>
internal sealed class StartTargets : TargetSuite
{
    private const string Graph = "u,v,weight,lower,upper,mean,sd\na,b,5,1,5,1,5\nb,c,1,2,4,2,4\na,c,4,1,6,1,6\nc,d,18,1,2,1,2\n";
    private const string EmptyProject = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
        </Project>
        """;

    public override string Name => "start";

    public override IEnumerable<TargetResult> Measure(bool dry)
    {
        using var folder = new ScratchSpace(Directory.CreateTempSubdirectory("treelab-start-").FullName);
        File.WriteAllText(Path.Combine(folder.Path, "graph.csv"), Graph);
        File.WriteAllText(Path.Combine(folder.Path, "empty.csproj"), EmptyProject);
        File.WriteAllText(Path.Combine(folder.Path, "empty.cs"), "return 0;");
        Seconds(folder.Path, 1, "dotnet", "build", "-c", "Release", "--output", "built", "--disable-build-servers");
        var (times, tool) = dry ? (1, Path.Combine(AppContext.BaseDirectory, "treelab")) : (21, Installed());
        var empty = Seconds(folder.Path, times, Path.Combine(folder.Path, "built", "empty"));
        foreach (
            var problem in (string[][])
                [
                    ["min-leaf"],
                    ["k-tree", "--edges", "2"],
                    ["robust"],
                    ["stochastic", "--budget", "9"],
                ]
        )
        {
            var solving = Seconds(folder.Path, times, tool, ["solve", problem[0], "graph.csv", .. problem[1..]]);
            yield return new(
                $"The installed tool solves four edges of `{problem[0]}` in 4 times the time of an empty program",
                Invariant($"{solving / empty:F1} times: {1000 * solving:F0} ms against {1000 * empty:F0} ms"),
                solving <= 4 * empty
            );
        }
    }

    // By its bare name, the copy beside the benchmarks would start, which is not compiled ahead.
    private static string Installed() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "treelab.exe" : "treelab"))
            .FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("Install the tool, so that treelab is on the PATH.");

    /// <summary>The median.</summary>
    private static double Seconds(string folder, int times, string program, params string[] arguments) =>
        Enumerable
            .Range(0, times)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                using var process = Process.Start(
                    new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true }
                )!;
                process.BeginOutputReadLine();
                process.WaitForExit();
                return process.ExitCode == 0
                    ? clock.Elapsed.TotalSeconds
                    : throw new InvalidOperationException($"{program} failed.");
            })
            .Order()
            .ElementAt(times / 2);
}
