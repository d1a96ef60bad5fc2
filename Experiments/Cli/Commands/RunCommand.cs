using System.CommandLine;
using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Cli;

internal sealed class RunCommand : Command
{
    private readonly Argument<string> planPath = new("PLAN") { Description = "A TOML plan." };
    private readonly Option<string> folder = Flags.Out(
        "The results folder. Runs that it already holds are not repeated.",
        required: true
    );
    private readonly Option<long?> jobs = Flags.Jobs();
    private readonly Option<string> shard = new("--shard")
    {
        Description = "Run only part I of N, counted from 1.",
        HelpName = "I/N",
    };
    private readonly Option<bool> slurm = new("--slurm")
    {
        Description = "Submit a job array, wait for it and merge its results.",
    };
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Show what would be run and why stored runs are stale, and change nothing.",
    };
    private readonly Option<string> retry = new Option<string>("--retry")
    {
        Description = "Also repeat the runs that overran their time limit. The report counts the retries.",
    }.AcceptOnlyFromAmong("over-time");

    // How a Slurm task learns which runs the merged store lacks.
    private readonly Option<string> pendingPath = new("--pending") { Hidden = true };

    public RunCommand(Terminal terminal)
        : base("run", "Run your own experiment and compare its solvers.")
    {
        Add(planPath);
        foreach (var option in (Option[])[folder, jobs, shard, slurm, dryRun, retry, pendingPath])
            Add(option);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static string[] Tool()
    {
        var host = Environment.ProcessPath ?? "dotnet";
        var assembly = typeof(RunCommand).Assembly.Location;
        return Path.GetFileNameWithoutExtension(host) switch
        {
            "treelab" => [host],
            "dotnet" => [host, assembly],
            _ => ["dotnet", assembly],
        };
    }

    private static void Preview(Terminal terminal, Workload workload, List<PlannedRun> pending, int workers, SlurmJob? job)
    {
        var experiment = workload.Manifest.Experiments[0];
        terminal.Print(
            $"{Numbers.Count(experiment.Instances.Count, "instance")}, {Numbers.Count(experiment.Solvers.Count, "solver")}: "
                + Invariant($"{workload.Pending(new HashSet<RunKey>()).Count} runs, of which {pending.Count} to do.")
        );
        if (pending.Count == 0)
            return;

        var longest = job is null
            ? RunTime.Longest(pending, workers)
            : pending
                .GroupBy(run => Shard.IndexOf(run, job.Options.Tasks))
                .Max(task => RunTime.Longest([.. task], job.Options.Cpus));
        var where = job is null ? $"with {Numbers.Count(workers, "job")}" : "for the longest task";
        var unlimited = pending.Where(run => run.Solver.TimeLimit is null).Select(run => run.Solver.Label).Distinct().ToList();
        terminal.Print(
            unlimited.Count == 0
                ? $"At most {RunProgress.Duration(RunTime.Longest(pending, 1))} of solver time: "
                    + $"{RunProgress.Duration(longest)} {where}."
                : $"The longest it can take is unknown: there is no time limit for {string.Join(", ", unlimited)}."
        );
        if (job is not null)
            terminal.Output.Write("\n" + job.Script(pending));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        Shard? part = parsed.GetValue(shard) is { } text ? Shard.Parse(text) : null;
        if (parsed.GetValue(slurm) && (part is not null || parsed.GetValue(jobs) is not null))
            throw new InputException(
                "--slurm takes its shards and jobs from the plan's [slurm] table (tasks, cpus). Remove --shard and --jobs."
            );
        var (path, target) = (parsed.GetRequiredValue(planPath), parsed.GetRequiredValue(folder));
        var plan = Lab.ReadPlan(path);
        var list = parsed.GetValue(pendingPath);
        var workload = new Workload(
            [FormerBuilds.Keep(plan, () => list is null ? ResultStore.ManifestIn(target) : SlurmTask.Submitted(list))],
            terminal.Note,
            terminal.Interrupt
        );
        var job = parsed.GetValue(slurm) ? new SlurmJob(plan.Slurm, Tool(), path, target) : null;
        var wanted = list is null ? null : SlurmTask.Wanted(list, workload.Manifest, part);
        bool IsWanted(PlannedRun run) => (part?.Holds(run) ?? true) && (wanted?.Contains(run.Key.ToString()) ?? true);
        List<PlannedRun> Pending(ResultStore? store) => [.. workload.Pending(store?.Succeeded() ?? []).Where(IsWanted)];
        List<PlannedRun> Late(ResultStore? store) =>
            store is null || parsed.GetValue(retry) is null ? [] : [.. workload.OverTime(store).Where(IsWanted)];

        if (parsed.GetValue(dryRun))
        {
            using var existing = ResultStore.ExistsIn(target) ? ResultStore.OpenToRead(target) : null;
            List<PlannedRun> runs = [.. Pending(existing), .. Late(existing)];
            if (existing is not null && Changes.Stale(existing, workload.Manifest) is { } stale)
                terminal.Print(stale);
            Preview(terminal, workload, runs, (int?)parsed.GetValue(jobs) ?? Environment.ProcessorCount, job);
            return ExitCode.Done;
        }

        using var store = ResultStore.OpenToWrite(target);
        workload.SaveTo(store, terminal.Note, terminal.Interrupt);
        store.Database.InTransaction(() => Late(store).ForEach(run => store.SetAside(store.Find(run.Key)!)));

        // Also before a submission, since a node may have no compiler.
        workload.BuildPrograms(Pending(store), terminal.Interrupt);
        if (job is null)
            RunProgress.Execute(terminal, Path.GetFileName(path), workload, store, Pending(store), parsed.GetValue(jobs));
        else
            new SlurmExecutor(job, store, terminal.Note).Run(workload, terminal.Interrupt);

        if (wanted is null)
            ResultPrinter.Publish(terminal, store);
        if (Pending(store).Count is var left and > 0)
        {
            terminal.Note($"{Numbers.Count(left, "run")} failed or did not finish. The same command tries again.");
            return ExitCode.Failed;
        }

        return ExitCode.Done;
    }
}
