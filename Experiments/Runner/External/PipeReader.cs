namespace TreeLab.Runner;

/// <summary>Drains a pipe on a thread of its own, so that no program can block on it.</summary>
internal sealed class PipeReader
{
    private readonly Thread thread;

    public PipeReader(Stream pipe, Action<ReadOnlySpan<byte>> take)
    {
        thread = new Thread(() => Drain(pipe, take)) { IsBackground = true };
        thread.Start();
    }

    public static int ChunkBytes => 1 << 16;

    /// <summary>Call it after the program has ended. A process that escaped the kill could hold the pipe open for ever.</summary>
    public void Finish() => thread.Join(TimeSpan.FromSeconds(5));

    private static void Drain(Stream pipe, Action<ReadOnlySpan<byte>> take)
    {
        var buffer = new byte[ChunkBytes];
        try
        {
            for (int count; (count = pipe.Read(buffer)) > 0;)
                take(buffer.AsSpan(0, count));
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The pipe was closed under us: all that will ever come has been read.
        }
        finally
        {
            pipe.Dispose();
        }
    }
}
