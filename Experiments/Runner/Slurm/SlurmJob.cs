using System.Text;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The job array of one results folder: its name, its files and its script.</summary>
/// <param name="Options">The plan's Slurm table.</param>
/// <param name="Tool">The arguments that start treelab.</param>
/// <param name="PlanPath">The plan, which each task reads again.</param>
/// <param name="ResultsFolder">The folder that gets the merged results.</param>
internal sealed record SlurmJob(SlurmOptions Options, IReadOnlyList<string> Tool, string PlanPath, string ResultsFolder)
{
    private const int UsualMostTasks = 1000;
    private const string LogPattern = "task-%a.log";

    public string Folder => Path.Combine(Path.GetFullPath(ResultsFolder), "slurm");

    /// <summary>One name per folder finds a job whose id never reached us.</summary>
    public string Name => "treelab-" + StableHash.Key(Folder)[..10];

    /// <summary>The keys of the runs to do. A task has a store of its own, so it cannot know what the merged one holds.</summary>
    public string PendingPath => Path.Combine(Folder, "pending.txt");

    /// <summary>Where the <see cref="Submission"/> is kept.</summary>
    public string RecordPath => Path.Combine(Folder, "job.json");

    public string LogPath(int task) => Path.Combine(Folder, Invariant($"task-{task}.log"));

    /// <summary>Slurm puts the folder before the name of the log, and takes a % or a backslash in it as a pattern.</summary>
    public string[] SbatchArguments() =>
        Folder.Replace(Path.DirectorySeparatorChar, '/').Contains('\\')
            ? throw InputException.In(ResultsFolder, "Slurm cannot write logs to a path with a backslash", "Choose another --out")
        : Folder.Contains('%') ? ["--parsable", "--output=" + Path.Combine(Folder.Replace("%", "%%"), LogPattern), "job.sh"]
        : ["--parsable", "job.sh"];

    public int[] TasksFor(IEnumerable<PlannedRun> runs) =>
        [.. runs.Select(run => Shard.IndexOf(run, Options.Tasks)).Distinct().Order()];

    public string Script(IReadOnlyList<PlannedRun> pending)
    {
        const string Task = "\"$SLURM_ARRAY_TASK_ID\"";
        (string, string?)[] directives =
        [
            ("job-name", Name),
            ("array", Ranges(TasksFor(pending)) + (Options.Throttle is { } most ? Invariant($"%{most}") : "")),
            ("cpus-per-task", Invariant($"{Options.Cpus}")),
            ("output", LogPattern),
            ("open-mode", "append"),
            // A Slurm CPU is a hardware thread, and two runs on one core would slow each other.
            .. Options.SetsThreads ? [] : ((string, string?)[])[("threads-per-core", "1")],
            .. Options.Directives,
        ];
        var script = new StringBuilder("#!/bin/sh\n").AppendJoin(
            "",
            directives.Select(directive =>
                $"#SBATCH --{directive.Item1}{(directive.Item2 is null ? "" : "=")}{directive.Item2}\n"
            )
        );
        if (Options.Tasks > UsualMostTasks)
        {
            script.Append(
                Invariant(
                    $"# Slurm's default MaxArraySize allows {UsualMostTasks} tasks. If the cluster allows fewer than the plan's, "
                ) + "they share the runs.\n"
            );
        }

        return script
            .Append("exec ")
            .AppendJoin(' ', Tool.Select(Quote))
            .Append(" run ")
            .Append(Quote(Path.GetFullPath(PlanPath)))
            .Append(" \\\n  --out ")
            .Append(Quote(Path.Combine(Folder, "shard-")))
            .Append(Task)
            .Append(Invariant($" --shard {Task}/{Options.Tasks} --jobs {Options.Cpus} \\\n  --pending "))
            .Append(Quote(PendingPath))
            .Append('\n')
            .ToString();
    }

    private static string Quote(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static string Ranges(int[] tasks) =>
        string.Join(
            ',',
            tasks
                .Select((task, i) => (Task: task, Offset: task - i))
                .GroupBy(pair => pair.Offset)
                .Select(range =>
                    range.Count() == 1
                        ? Invariant($"{range.First().Task}")
                        : Invariant($"{range.First().Task}-{range.Last().Task}")
                )
        );
}
