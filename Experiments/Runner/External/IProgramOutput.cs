namespace TreeLab.Runner;

/// <summary>Takes a program's standard output while it runs, and makes a result of it afterwards.</summary>
internal interface IProgramOutput : IDisposable
{
    /// <summary>Why the program need not run on; null while all is well.</summary>
    string? Fault { get; }

    /// <summary>Call it once, after the program has ended.</summary>
    /// <param name="run">The run so far: its key and times.</param>
    /// <param name="endedItself">False if the program was stopped.</param>
    /// <exception cref="Core.InvalidSolutionException">The output gives no result.</exception>
    StoredRun Complete(StoredRun run, bool endedItself);
}
