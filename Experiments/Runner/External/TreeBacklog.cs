namespace TreeLab.Runner;

/// <summary>A tree as a program printed it, with the number of its first line and the time at which it was complete.</summary>
internal sealed record PrintedTree(string Text, long Line, double Seconds);

/// <summary>
/// Trees that wait for the checker. They are held back until the program ends or the backlog grows, so that checking takes no
/// core from an ordinary program. When it is full the oldest go, since each later tree is meant to be better.
/// </summary>
internal sealed class TreeBacklog(long capacity = 32 << 20)
{
    private const int BytesPerEntry = 128;
    private readonly Queue<PrintedTree> waiting = [];
    private readonly HashSet<string> texts = new(StringComparer.Ordinal);
    private long bytes;
    private bool isClosed;

    /// <summary>The number of trees that were never handed out.</summary>
    public long Dropped { get; private set; }

    /// <summary>Never waits. A repeat of a waiting tree cannot be an improvement, and is left out.</summary>
    public void Add(ReadOnlySpan<char> text, long line, double seconds)
    {
        lock (waiting)
        {
            if (isClosed || texts.GetAlternateLookup<ReadOnlySpan<char>>().Contains(text))
                return;
            var tree = new PrintedTree(text.ToString(), line, seconds);
            waiting.Enqueue(tree);
            texts.Add(tree.Text);
            for (bytes += Size(tree); bytes > capacity && waiting.Count > 1; Dropped++)
                Dequeue();
            if (IsCrowded())
                Monitor.Pulse(waiting);
        }
    }

    /// <summary>Waits for the next tree; null when there will be no more.</summary>
    public PrintedTree? Take()
    {
        lock (waiting)
        {
            while (!isClosed && !IsCrowded())
                Monitor.Wait(waiting);
            return waiting.Count > 0 ? Dequeue() : null;
        }
    }

    /// <summary>Takes no more trees, and hands out the newest of those that wait.</summary>
    public void Close(int keep = int.MaxValue)
    {
        lock (waiting)
        {
            for (isClosed = true; waiting.Count > keep; Dropped++)
                Dequeue();
            Monitor.Pulse(waiting);
        }
    }

    private static long Size(PrintedTree tree) => BytesPerEntry + (2L * tree.Text.Length);

    private bool IsCrowded() => bytes > capacity / 4;

    private PrintedTree Dequeue()
    {
        var tree = waiting.Dequeue();
        texts.Remove(tree.Text);
        bytes -= Size(tree);
        return tree;
    }
}
