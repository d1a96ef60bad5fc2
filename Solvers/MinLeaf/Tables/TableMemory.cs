namespace TreeLab.MinLeaf;

/// <summary>The memory that all the dynamic programs of one search share, since many blocks can be at work at once.</summary>
internal sealed class TableMemory(long bytes = 500_000_000)
{
    private long used;

    public bool IsOverdrawn => used > bytes;

    /// <summary>Takes some bytes, or gives them back if the number is negative.</summary>
    public void Take(long more) => used += more;
}
