using System.Runtime.CompilerServices;

namespace TreeLab.MinLeaf;

/// <summary>
/// A partial assignment under unit propagation, with two watched literals for each clause, and under the ban on short cycles.
/// Literal 2v says that variable v is true, and 2v + 1 that it is false. A reason is a clause's place in the store, or the
/// complement of a link that would close a short cycle.
/// </summary>
internal sealed class Propagator(int variables, ShortCycles cycles)
{
    /// <summary>The reason of a decision, and the absence of a conflict.</summary>
    public const int None = int.MinValue;

    private readonly sbyte[] values = new sbyte[2 * variables];

    // The watch of a clause of two literals holds the complement of its place, and needs no look at the store.
    private readonly (int Blocker, int Clause)[][] watches = [.. Enumerable.Repeat(Array.Empty<(int, int)>(), 2 * variables)];
    private readonly int[] watchCounts = new int[2 * variables];
    private readonly int[] trail = new int[variables];
    private readonly List<int> levelStarts = [];

    // Each clause as its length, a mark for the solver's use, and its literals.
    private int[] store = new int[1024];
    private int stored,
        assigned,
        propagated,
        linked;

    /// <summary>The number of decisions in force.</summary>
    public int Level => levelStarts.Count;

    public int[] LevelOf { get; } = new int[variables];

    public int[] ReasonOf { get; } = new int[variables];

    public ReadOnlySpan<int> Trail => trail.AsSpan(0, assigned);

    /// <summary>A measure of the work so far: literals propagated and clauses visited.</summary>
    public long Work { get; private set; }

    /// <summary>The memory that the clauses take, in literals.</summary>
    public int Size => stored;

    /// <summary>1 for true, -1 for false, 0 for open.</summary>
    public int Value(int literal) => values[literal];

    public ReadOnlySpan<int> Clause(int reason) => reason < 0 ? cycles.Explain(~reason) : store.AsSpan(reason + 2, store[reason]);

    public ref int Mark(int clause) => ref store[clause + 1];

    /// <summary>Stores a clause and watches its first two literals. Returns its place.</summary>
    public int Add(ReadOnlySpan<int> literals, int mark)
    {
        var clause = stored;
        if ((stored += literals.Length + 2) > store.Length)
            Array.Resize(ref store, 2 * stored);
        literals.CopyTo(store.AsSpan(clause + 2));
        (store[clause], store[clause + 1]) = (literals.Length, mark);
        Watch(store[clause + 2], store[clause + 3], literals.Length == 2 ? ~clause : clause);
        Watch(store[clause + 3], store[clause + 2], literals.Length == 2 ? ~clause : clause);
        return clause;
    }

    public IEnumerable<int> Clauses()
    {
        for (var clause = 0; clause < stored; clause += store[clause] + 2)
            yield return clause;
    }

    /// <summary>Forgets all other clauses. No decision may be in force, and the places must ascend.</summary>
    public void Keep(int[] clauses)
    {
        Array.Clear(watchCounts);
        stored = 0;
        foreach (var clause in clauses)
            Add(Clause(clause), Mark(clause));
    }

    public void Decide(int literal)
    {
        levelStarts.Add(assigned);
        Assign(literal, None);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        (values[literal], values[literal ^ 1]) = (1, -1);
        (LevelOf[literal >> 1], ReasonOf[literal >> 1]) = (Level, reason);
        trail[assigned++] = literal;
    }

    public void Forbid(int literal, int link) => Assign(literal ^ 1, ~link);

    /// <summary>Undoes all decisions above a level, and returns the literals that are open again.</summary>
    public ReadOnlySpan<int> Backtrack(int level)
    {
        if (level >= Level)
            return [];
        var undone = trail.AsSpan(levelStarts[level]..assigned);
        foreach (var literal in undone)
            values[literal] = values[literal ^ 1] = 0;
        linked = propagated = assigned = levelStarts[level];
        cycles.Backtrack(assigned);
        levelStarts.RemoveRange(level, Level - level);
        return undone;
    }

    /// <summary>Assigns all that is forced. Returns the reason of a conflict, or <see cref="None"/>.</summary>
    public int Propagate()
    {
        while (linked < assigned)
        {
            while (propagated < assigned)
            {
                if (Visit(trail[propagated++] ^ 1) is var conflict and not None)
                    return conflict;
            }

            if (cycles.Take(linked++, this) is var link and >= 0)
                return ~link;
        }

        return None;
    }

    private int Visit(int falsified)
    {
        var (value, literals) = (values, store);
        var list = watches[falsified];
        var (count, conflict) = (watchCounts[falsified], None);
        Work += 1 + (count >> 3);
        for (var i = 0; i < count; i++)
        {
            var (other, clause) = list[i];
            if (value[other] > 0)
                continue;
            if (clause < 0)
            {
                clause = ~clause;
            }
            else
            {
                other = list[i].Blocker = literals[clause + 2] ^ literals[clause + 3] ^ falsified;
                if (value[other] > 0)
                    continue;
                var (k, end) = (clause + 4, clause + 2 + literals[clause]);
                while (k < end && value[literals[k]] < 0)
                    k++;
                if (k < end)
                {
                    (literals[clause + 2], literals[clause + 3], literals[k]) = (other, literals[k], falsified);
                    Watch(literals[clause + 3], other, clause);
                    list[i--] = list[--count];
                    continue;
                }
            }

            if (value[other] < 0)
            {
                conflict = clause;
                break;
            }

            Assign(other, clause);
        }

        watchCounts[falsified] = count;
        return conflict;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Watch(int literal, int blocker, int clause)
    {
        ref var count = ref watchCounts[literal];
        if (count == watches[literal].Length)
            Array.Resize(ref watches[literal], Math.Max(4, 2 * count));
        watches[literal][count++] = (blocker, clause);
    }
}
