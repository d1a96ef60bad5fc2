using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>A tree of a population.</summary>
internal sealed record Member(int[] Edges, double Weight);

/// <summary>
/// Good trees that differ from each other: a newcomer competes with the member most like it, or else with the worst.
/// </summary>
internal sealed class Population(RankedGraph ranked, int capacity)
{
    private const double AlikeShare = 0.9;
    private readonly List<Member> members = [];
    private readonly bool[] marked = new bool[ranked.Graph.EdgeCount];
    private int offers;

    /// <summary>True after as many offers as there are places, even if some were turned down.</summary>
    public bool IsFull => offers >= capacity;

    public bool IsEmpty => members.Count == 0;

    /// <summary>The better of two random members.</summary>
    public Member Pick(RandomSource random)
    {
        var (a, b) = (members[random.Next(members.Count)], members[random.Next(members.Count)]);
        return a.Weight <= b.Weight ? a : b;
    }

    public void Offer(Member newcomer)
    {
        offers = Math.Min(capacity, offers + 1);
        foreach (var edge in newcomer.Edges)
            marked[edge] = true;
        var (nearest, mostShared) = (-1, -1);
        for (var i = 0; i < members.Count; i++)
        {
            var shared = 0;
            foreach (var edge in members[i].Edges)
                shared += marked[edge] ? 1 : 0;
            if (shared > mostShared)
                (nearest, mostShared) = (i, shared);
        }

        foreach (var edge in newcomer.Edges)
            marked[edge] = false;

        // A tree that covers most of the graph has few edges in which it could differ.
        var isAlike = ranked.K - mostShared <= (1 - AlikeShare) * Math.Min(ranked.K, ranked.Vertices.Length - ranked.K);
        if (!isAlike && members.Count < capacity)
        {
            members.Add(newcomer);
            return;
        }

        var rival = isAlike && nearest >= 0 ? nearest : members.IndexOf(members.MaxBy(member => member.Weight)!);
        if (newcomer.Weight <= members[rival].Weight)
            members[rival] = newcomer;
    }
}
