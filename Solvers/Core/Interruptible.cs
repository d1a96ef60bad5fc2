namespace TreeLab.Core;

/// <summary>
/// Gives a prompt stop to work that cannot always look at a token, such as a generator, a user's solver or a native library.
/// </summary>
internal static class Interruptible
{
    // As deep as the main thread's, so that a user's recursive code behaves as it does alone.
    public const int StackBytes = 16 << 20;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.3);

    /// <summary>
    /// Does the work on a thread of its own. After a cancellation it has a moment to tidy up, and is then left to end in the
    /// background, so it must touch neither the store nor the user's files once the token is cancelled.
    /// </summary>
    public static T Run<T>(Func<T> work, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!cancellation.CanBeCanceled)
            return work();
        double? cpuSeconds = null;
        var task = new Task<T>(() =>
        {
            var result = work();
            cpuSeconds = ThreadClock.Seconds();
            return result;
        });
        new Thread(task.RunSynchronously, StackBytes) { IsBackground = true }.Start();
        try
        {
            Task.WaitAny([task], cancellation);
        }
        catch (OperationCanceledException)
        {
            Task.WaitAny([task], Grace);
        }

        ThreadClock.Credit(cpuSeconds ?? 0);
        cancellation.ThrowIfCancellationRequested();
        return task.GetAwaiter().GetResult();
    }

    /// <inheritdoc cref="Run{T}"/>
    public static void Run(Action work, CancellationToken cancellation) =>
        Run(
            () =>
            {
                work();
                return true;
            },
            cancellation
        );
}
