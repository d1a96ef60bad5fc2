using System.Collections.ObjectModel;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>How a run ended.</summary>
public enum RunStatus
{
    /// <summary>It gave a checked tree.</summary>
    Feasible,

    /// <summary>It also proved the tree optimal.</summary>
    Optimal,

    /// <summary>It gave no valid tree.</summary>
    Failed,
}

/// <summary>A finished run as the store keeps it.</summary>
public sealed record StoredRun
{
    internal StoredRun(RunKey key, RunStatus status, double seconds) => (Key, Status, Seconds) = (key, status, seconds);

    internal RunKey Key { get; init; }

    /// <summary>How it ended.</summary>
    public RunStatus Status { get; internal init; }

    /// <summary>Wall time of the solver alone.</summary>
    public double Seconds { get; internal init; }

    internal bool IsFailed => Status == RunStatus.Failed;

    internal string StatusText => Settings.Format(Status);

    /// <summary>The checker's value; null for a failed run.</summary>
    public double? Objective { get; internal init; }

    /// <summary>The solver's proved bound.</summary>
    public double? Bound { get; internal init; }

    /// <summary>Processor time, where the system reports it.</summary>
    public double? CpuSeconds { get; internal init; }

    /// <summary>The solver's iteration count.</summary>
    public long? Iterations { get; internal init; }

    /// <summary>Edge numbers. Empty when the run was read without its tree.</summary>
    internal int[] Tree { get; init; } = [];

    internal IReadOnlyList<Improvement> Trace { get; init; } = [];

    /// <summary>The solver's figures about the run.</summary>
    public IReadOnlyDictionary<string, double> Metrics { get; internal init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The solver's figures per iteration.</summary>
    public IReadOnlyDictionary<string, double[]> Series { get; internal init; } = ReadOnlyDictionary<string, double[]>.Empty;

    /// <summary>The cause of a failure, or else the solver's warnings.</summary>
    internal string Message { get; init; } = "";

    internal RunOrigin Origin { get; init; } = RunOrigin.Here;

    internal DateTime Finished { get; init; } = DateTime.UtcNow;

    /// <summary>When the run first had a tree as good as the target; null if it never did.</summary>
    public double? SecondsTo(double target, ObjectiveSense sense) =>
        Trace.Where(point => !sense.IsBetter(target, point.Objective)).Select(point => (double?)point.Seconds).FirstOrDefault();
}
