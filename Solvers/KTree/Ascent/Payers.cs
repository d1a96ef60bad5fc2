using System.Numerics;

namespace TreeLab.KTree;

/// <summary>
/// Whose turn it is in a <see cref="DualAscent"/>. A vertex that another payer reaches for free waits for that payer, whose set
/// is the smaller. So payers form groups, and only the leaders queue, by the size of their sets.
/// </summary>
internal sealed class Payers(int vertexCount)
{
    private const int None = -1;
    private const int Retired = -2;

    // Sizes that agree in this many bits after the leading one share a queue.
    private const int SizeBits = 2;
    private readonly Queue<int>[] queues = [.. Enumerable.Range(0, 32 << SizeBits).Select(_ => new Queue<int>())];
    private readonly Link[] links = new Link[vertexCount];
    private readonly Stack<int> retiring = new();
    private int firstQueue;

    /// <summary>The leaders in the queue.</summary>
    public int Count { get; private set; }

    public void Clear()
    {
        Array.Fill(
            links,
            new Link
            {
                Host = None,
                Shortcut = None,
                FirstWaiting = None,
            }
        );
        foreach (var queue in queues)
            queue.Clear();
        Count = 0;
    }

    public void Enqueue(int leader, int size)
    {
        var dropped = Math.Max(0, BitOperations.Log2((uint)size) - SizeBits);
        var queue = (dropped << SizeBits) + (size >> dropped);
        queues[queue].Enqueue(leader);
        firstQueue = Math.Min(firstQueue, queue);
        Count++;
    }

    /// <summary>The next leader, and the size up to which its set may grow in this turn.</summary>
    public (int Leader, int Size) Dequeue()
    {
        while (queues[firstQueue].Count == 0)
            firstQueue++;
        Count--;
        var dropped = Math.Max(0, (firstQueue >> SizeBits) - 1);
        return (queues[firstQueue].Dequeue(), ((firstQueue - (dropped << SizeBits) + 1) << dropped) - 1);
    }

    public int LeaderOf(int payer)
    {
        var leader = payer;
        while (Above(leader) is var next and >= 0)
            leader = next;
        while (payer != leader)
        {
            var next = Above(payer);
            (links[payer].Shortcut, payer) = (leader, next);
        }

        return leader;
    }

    public void Wait(int payer, int leader)
    {
        (links[payer].Host, links[payer].NextWaiting) = (leader, links[leader].FirstWaiting);
        links[leader].FirstWaiting = payer;
    }

    /// <summary>Breaks up the group of a leader whose set has spent everything. Those with something left lead again.</summary>
    public void Retire(int leader, int size, Predicate<int> canPay)
    {
        for (var spent = leader; ; spent = retiring.Pop())
        {
            links[spent].Host = Retired;
            for (var payer = links[spent].FirstWaiting; payer != None; payer = links[payer].NextWaiting)
            {
                links[payer].Host = None;
                if (canPay(payer))
                    Enqueue(payer, size);
                else
                    retiring.Push(payer);
            }

            if (retiring.Count == 0)
                return;
        }
    }

    // Groups break up from the top, so a shortcut holds until its target retires.
    private int Above(int payer) =>
        links[payer].Shortcut is var far and >= 0 && links[far].Host != Retired ? far : links[payer].Host;

    private struct Link
    {
        public int Host;
        public int Shortcut;
        public int FirstWaiting;
        public int NextWaiting;
    }
}
