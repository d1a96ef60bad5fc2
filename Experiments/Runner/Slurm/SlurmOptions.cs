using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The <c>[slurm]</c> table of a plan.</summary>
internal sealed partial record SlurmOptions
{
    /// <summary>The size of the job array.</summary>
    public int Tasks { get; init; } = 8;

    /// <summary>Cores per task, and so parallel runs in it.</summary>
    public int Cpus { get; init; } = 1;

    /// <summary>The most tasks that may run at once.</summary>
    public int? Throttle { get; init; }

    /// <summary>Options of sbatch with their values, as they stand in the script.</summary>
    public IReadOnlyList<(string Option, string? Value)> Directives { get; init; } = [];

    /// <summary>The clusters that sbatch will offer the job to; null for the one that we are on.</summary>
    public string? Clusters =>
        (
            (string?[])
                [
                    Environment.GetEnvironmentVariable("SLURM_CLUSTERS"),
                    Environment.GetEnvironmentVariable("SBATCH_CLUSTERS"),
                    Directives.LastOrDefault(directive => directive.Option is "clusters" or "cluster").Value,
                ]
        ).FirstOrDefault(names => !string.IsNullOrEmpty(names));

    /// <summary>Whether the user decides how a core's threads are used.</summary>
    public bool SetsThreads => Directives.Any(directive => directive.Option is "hint" or "threads-per-core");

    // With any of these, the job would not be the array that the command follows.
    private static string[] Reserved =>
        [
            "array",
            "job-name",
            "output",
            "chdir",
            "cpus-per-task",
            "wait",
            "wrap",
            "test-only",
            "quiet",
            "help",
            "usage",
            "version",
        ];

    private static (string Key, string Option, Regex Form, string Example)[] Known =>
        [
            ("partition", "partition", Word(), "\"short\""),
            ("account", "account", Word(), "\"my-group\""),
            ("time", "time", Time(), "\"01:30:00\", or minutes"),
            ("memory", "mem", Memory(), "\"2G\", or megabytes"),
        ];

    public static SlurmOptions Read(PlanNode table)
    {
        table.AllowOnly(["tasks", "cpus", "throttle", "options", .. Known.Select(known => known.Key)]);
        List<(string, string?)> directives = [];
        foreach (var (key, option, form, example) in Known)
        {
            if (table[key] is not { } node)
                continue;
            // The value goes into a script, so only these plain forms are let through.
            var value = Settings.Format(node.Scalar);
            directives.Add(
                form.IsMatch(value)
                    ? (option, value)
                    : throw node.Error($"Slurm would not take this {key}", $"Write it as {example}")
            );
        }

        directives.AddRange(table["options"]?.Items.Select(ReadOption) ?? []);
        var defaults = new SlurmOptions();
        return new()
        {
            Tasks = (int?)table["tasks"]?.Whole(1, 100_000) ?? defaults.Tasks,
            Cpus = (int?)table["cpus"]?.Whole(1) ?? defaults.Cpus,
            Throttle = (int?)table["throttle"]?.Whole(1),
            Directives = directives,
        };
    }

    private static (string, string?) ReadOption(PlanNode node)
    {
        if (LongOption().Match(node.Text) is not { Success: true, Groups: var parts })
        {
            throw node.Error(
                "this is not one long option of sbatch",
                "Write each as \"--name\" or \"--name=value\", without quotes or backslashes in the value"
            );
        }

        // sbatch takes any abbreviation of an option.
        var (name, value) = (parts["name"].Value, parts["value"]);
        if (Array.Find(Reserved, option => option.StartsWith(name, StringComparison.Ordinal)) is { } reserved)
            throw node.Error(
                $"TreeLab needs --{reserved} for itself",
                "Remove it. The keys tasks, throttle and cpus shape the array"
            );
        return (
            name,
            !value.Success ? null
            : Word().IsMatch(value.Value) ? value.Value
            : $"\"{value.Value}\""
        );
    }

    [GeneratedRegex("""\A--(?<name>[a-z][a-z-]*)(=(?<value>[^"'\\\p{C}]+))?\z""")]
    private static partial Regex LongOption();

    [GeneratedRegex(@"\A[A-Za-z0-9_][A-Za-z0-9_.,@-]*\z")]
    private static partial Regex Word();

    [GeneratedRegex(@"\A([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z")]
    private static partial Regex Time();

    [GeneratedRegex(@"\A[0-9]+([KMGTkmgt][Bb]?)?\z")]
    private static partial Regex Memory();
}
