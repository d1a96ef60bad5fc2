namespace TreeLab.Core;

/// <summary>
/// What a solver gets besides its instance: randomness, the budget, and a place to report progress. The clock starts at
/// construction.
/// </summary>
public sealed class SolveContext
{
    private readonly TimeProvider clock;
    private readonly long start;
    private readonly double deadline;
    private readonly ImprovementTrace trace;

    /// <summary>Starts a run.</summary>
    public SolveContext(
        ulong seed,
        Budget budget = default,
        ObjectiveSense sense = ObjectiveSense.Minimise,
        TimeProvider? clock = null,
        CancellationToken cancellation = default
    )
    {
        this.clock = clock ?? TimeProvider.System;
        Seed = seed;
        Random = new RandomSource(seed);
        Budget = budget;
        Cancellation = cancellation;
        deadline = budget.Seconds ?? double.PositiveInfinity;
        trace = new ImprovementTrace(sense);
        start = this.clock.GetTimestamp();
    }

    private SolveContext(SolveContext whole, Budget budget, ulong? ownSeed = null, CancellationToken? cancellation = null)
    {
        (clock, start, trace) = (whole.clock, whole.start, whole.trace);
        (Seed, Random) = ownSeed is { } seed ? (seed, new RandomSource(seed)) : (whole.Seed, whole.Random);
        Cancellation = cancellation ?? whole.Cancellation;
        Budget = budget;
        deadline = Math.Min(whole.deadline, whole.Seconds + (budget.Seconds ?? double.PositiveInfinity));
    }

    /// <summary>The seed of <see cref="Random"/>.</summary>
    public ulong Seed { get; }

    /// <summary>The only randomness that a solver may use.</summary>
    public RandomSource Random { get; }

    /// <summary>The limits of this run.</summary>
    public Budget Budget { get; }

    /// <summary>Signals that the user interrupted the run.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>How often <see cref="NextIteration"/> said yes.</summary>
    public long Iterations { get; internal set; }

    /// <summary>Time since the run began.</summary>
    public double Seconds => (double)(clock.GetTimestamp() - start) / clock.TimestampFrequency;

    /// <summary>Time until the limit; infinite without one.</summary>
    public double RemainingSeconds => Cancellation.IsCancellationRequested ? 0 : Math.Max(0, deadline - Seconds);

    /// <summary>True past the time limit or after an interrupt. Poll it inside long iterations.</summary>
    public bool TimeIsUp => Cancellation.IsCancellationRequested || (deadline < double.PositiveInfinity && Seconds >= deadline);

    /// <summary>The improvements so far.</summary>
    public IReadOnlyList<Improvement> Trace => trace.Points;

    /// <summary>Counts one more iteration, or returns false when the budget is spent.</summary>
    public bool NextIteration()
    {
        if (Iterations >= Budget.Iterations || TimeIsUp)
            return false;
        Iterations++;
        return true;
    }

    /// <summary>Reports the value of a tree just found. Values that are no improvement are ignored.</summary>
    public void Improved(double objective)
    {
        // The threads of one run share its trace.
        lock (trace)
            trace.Add(new Improvement(Seconds, Iterations, objective));
    }

    /// <summary>
    /// A context for one phase, such as the heuristic start of an exact solver. It shares the random stream and the trace, counts
    /// its own iterations, and ends no later than this one.
    /// </summary>
    public SolveContext Phase(Budget budget) => new(this, budget);

    /// <summary>A context for one thread: the same limits and trace, and its own random stream. Number 0 has this seed.</summary>
    internal SolveContext Rival(int number, CancellationToken stop) =>
        new(this, Budget, number == 0 ? Seed : new RandomSource(Seed).NextBits() + (ulong)number, stop);
}
