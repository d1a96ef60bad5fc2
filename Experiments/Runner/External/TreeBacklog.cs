namespace TreeLab.Runner;

/// <summary>A tree as a program printed it, with the number of its first line and the time at which it was complete.</summary>
internal sealed record PrintedTree(string Text, long Line, double Seconds);

/// <summary>
/// Trees that wait for the checker. They are held back until the program ends or the backlog grows, so that checking takes no
/// core from an ordinary program. When memory is full the oldest go to a file, and only when that is full too are they lost.
/// </summary>
internal sealed class TreeBacklog(long capacity = 32 << 20, long fileCapacity = 1 << 30) : IDisposable
{
    private const int BytesPerEntry = 128;
    private readonly Queue<PrintedTree> waiting = [];
    private readonly HashSet<string> texts = new(StringComparer.Ordinal);
    private readonly TreeSpool older = new(fileCapacity);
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
            for (bytes += Size(tree); bytes > capacity && waiting.Count > 1;)
                Dropped += older.TryAdd(Dequeue()) ? 0 : 1;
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
            return older.Count > 0 ? older.Take()
                : waiting.Count > 0 ? Dequeue()
                : null;
        }
    }

    /// <summary>Takes no more trees. With <paramref name="keep"/>, it hands out only that many of the newest.</summary>
    public void Close(int? keep = null)
    {
        lock (waiting)
        {
            if (keep is not null)
            {
                Dropped += older.Count;
                older.Dispose();
            }

            for (isClosed = true; waiting.Count > keep; Dropped++)
                Dequeue();
            Monitor.Pulse(waiting);
        }
    }

    public void Dispose() => Close(keep: 0);

    private static long Size(PrintedTree tree) => BytesPerEntry + (2L * tree.Text.Length);

    private bool IsCrowded() => older.Count > 0 || bytes > capacity / 4;

    private PrintedTree Dequeue()
    {
        var tree = waiting.Dequeue();
        texts.Remove(tree.Text);
        bytes -= Size(tree);
        return tree;
    }
}
