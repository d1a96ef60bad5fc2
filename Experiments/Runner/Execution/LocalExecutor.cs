using System.Runtime.ExceptionServices;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Runs on this machine's cores, in shuffled order, committing each run as it finishes.</summary>
internal sealed class LocalExecutor(Workload workload, ResultStore store)
{
    private readonly Lock gate = new();
    private readonly HashSet<SolverDefinition> warm = [];

    /// <summary>If false, a solver is called exactly once for each run, and its first times may include compilation.</summary>
    public bool WarmsUp { get; init; } = true;

    /// <summary>Called for each committed run, one at a time.</summary>
    public Action<PlannedRun, StoredRun>? Finished { get; init; }

    public void Run(IReadOnlyList<PlannedRun> runs, int jobs, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(jobs);
        using var queue = new RunQueue(workload, runs);
        try
        {
            Interruptible.Run(() => Work(runs, queue, Math.Min(jobs, runs.Count), cancellation), cancellation);
        }
        finally
        {
            // Waits for a commit that is under way. After a cancellation none can follow.
            gate.Enter();
            gate.Exit();
        }
    }

    private void Work(IReadOnlyList<PlannedRun> runs, RunQueue queue, int workers, CancellationToken cancellation)
    {
        workload.BuildPrograms(runs, cancellation);
        var solvers = Prepare(runs, cancellation);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? fault = null;
        var threads = Enumerable
            .Range(0, workers)
            .Select(_ => new Thread(TakeRuns, Interruptible.StackBytes) { IsBackground = true })
            .ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        fault?.Throw();

        void TakeRuns()
        {
            try
            {
                while (!stop.IsCancellationRequested && queue.TryNext(next => Commit(next.Run, Execute(next))))
                    continue;
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        }

        StoredRun Execute(LoadedRun next)
        {
            var (key, budget) = (next.Run.Key, new Budget(next.Run.Solver.TimeLimit, next.Run.Solver.Iterations));
            StoredRun InProcess() => InProcessRun.Execute(key, next.Instance, solvers[key.Solver], budget, stop.Token);
            return workload.Solvers[key.Solver].Command is { } command
                    ? ExternalRun.Execute(command, next, queue.Files, stop.Token)
                : WarmsUp ? WarmUp.Timed(InProcess)
                : InProcess();
        }

        void Commit(PlannedRun run, StoredRun result)
        {
            lock (gate)
            {
                // An interrupted solver returns its best tree so far, which is not the result of this run.
                if (cancellation.IsCancellationRequested || stop.IsCancellationRequested)
                    return;
                store.Add(result);
                Finished?.Invoke(run, result);
            }
        }
    }

    private Dictionary<string, Func<ProblemInstance, SolveContext, Solution>> Prepare(
        IReadOnlyList<PlannedRun> runs,
        CancellationToken cancellation
    )
    {
        Dictionary<string, Func<ProblemInstance, SolveContext, Solution>> solvers = [];
        foreach (var group in runs.GroupBy(run => run.Key.Solver))
        {
            if (workload.Solvers[group.Key] is not { Definition: { } definition } solver)
                continue;
            solvers[group.Key] = definition.Configure(solver.Settings);
            if (!WarmsUp || !warm.Add(definition))
                continue;
            WarmUp.Compile(definition);
            if (group.Select(run => run.Instance).MinBy(instance => instance.Edges) is { Edges: <= WarmUp.LargestInstance } small)
                WarmUp.Trial(solvers[group.Key], workload.Create(small, workload.Graph(small)), cancellation);
        }

        return solvers;
    }
}
