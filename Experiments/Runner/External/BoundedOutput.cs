using System.Text;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>The last bytes of a pipe, so that no program can fill our memory.</summary>
internal sealed class BoundedOutput
{
    private const int LogBytes = 32_768;
    private readonly Queue<byte[]> chunks = [];
    private readonly PipeReader reader;
    private readonly long limit;
    private long kept;
    private volatile bool overflowed;

    public BoundedOutput(Stream pipe, long limit = LogBytes)
    {
        this.limit = limit;
        reader = new(pipe, Keep);
    }

    public bool Overflowed => overflowed;

    /// <summary>Call it after the program has ended.</summary>
    public string Finish()
    {
        reader.Finish();
        lock (chunks)
            return Encoding.UTF8.GetString([.. chunks.SelectMany(chunk => chunk)]);
    }

    /// <summary>The end of the text, fit for a message.</summary>
    public string Last(int letters)
    {
        var text = PlainText.Printable(Finish()).Trim();
        return text[Math.Max(0, text.Length - letters)..];
    }

    private void Keep(ReadOnlySpan<byte> chunk)
    {
        lock (chunks)
        {
            chunks.Enqueue(chunk.ToArray());
            for (kept += chunk.Length; kept > limit && chunks.Count > 1; overflowed = true)
                kept -= chunks.Dequeue().Length;
        }
    }
}
