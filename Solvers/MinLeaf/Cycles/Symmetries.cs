using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Permutations of a formula's literals that keep its clauses. Literals are coloured by their surroundings, round after round.
/// When a few are singled out, nearly all get colours of their own; if singling out others gives the same colours, equal colours
/// make a permutation. Colours are hashes, and a wrong permutation would only waste time.
/// </summary>
internal sealed class Symmetries(Formula formula, RandomSource random, Deadline deadline)
{
    private const int MostRounds = 100,
        MostSingled = 3;
    private readonly int literals = 2 * formula.Variables;
    private readonly int size = formula.Clauses.Sum(clause => clause.Length);

    /// <summary>In the units of <see cref="Propagator.Work"/>.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Yields after each small step. For each symmetry with new orbits, it yields a map from every literal to the first of its
    /// orbit, and otherwise null.
    /// </summary>
    public IEnumerable<int[]?> Orbits()
    {
        var plain = Settle(new ulong[literals]).Colours;
        var (colours, unique, steps) = (plain, Unique(plain), new List<(ulong Colour, List<ulong> Sums)>());
        while (4L * unique.Values.Count(literal => literal >= 0) < 3L * literals)
        {
            if (steps.Count == MostSingled)
                yield break;
            int[] alike = [.. Enumerable.Range(0, literals).Where(literal => unique[colours[literal]] < 0)];
            var colour = colours[alike[random.Next(alike.Length)]];
            (colours, var sums) = Settle(SingleOut(colours, Array.IndexOf(colours, colour)));
            unique = Unique(colours);
            steps.Add((colour, sums));
            yield return null;
        }

        int[] starts = [.. Enumerable.Range(0, literals).Where(literal => steps.Count > 0 && plain[literal] == steps[0].Colour)];
        var known = new HashSet<string>();
        foreach (var start in starts.Skip(1))
        {
            var orbits = Follow(plain, start, steps) is { } image ? OrbitsOf(unique, image) : null;
            var isNew =
                orbits is not null && known.Add(string.Join(' ', starts.Where(other => orbits[other] == orbits[starts[0]])));
            yield return isNew ? orbits : null;
        }
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 32) ^ 1) * 0x9E3779B97F4A7C15;
        return (bits ^ (bits >> 29)) * 0xD6E8FEB86659FD93;
    }

    private static ulong[] SingleOut(ulong[] colours, int literal)
    {
        ulong[] copy = [.. colours];
        copy[literal]++;
        return copy;
    }

    /// <summary>The literal of each colour, or -1 if it has several.</summary>
    private static Dictionary<ulong, int> Unique(ulong[] colours)
    {
        var owner = new Dictionary<ulong, int>();
        for (var literal = 0; literal < colours.Length; literal++)
            owner[colours[literal]] = owner.ContainsKey(colours[literal]) ? -1 : literal;
        return owner;
    }

    /// <summary>Null if the permutation takes a literal to its own opposite.</summary>
    private int[]? OrbitsOf(Dictionary<ulong, int> unique, ulong[] image)
    {
        var sets = new DisjointSets(literals);
        for (var literal = 0; literal < literals; literal++)
        {
            if (unique.GetValueOrDefault(image[literal], -1) is var source and >= 0 && sets.Union(source, literal))
                sets.Union(source ^ 1, literal ^ 1);
        }

        var (first, orbits) = (new Dictionary<int, int>(), new int[literals]);
        for (var literal = 0; literal < literals; literal++)
        {
            if (sets.Find(literal) == sets.Find(literal ^ 1))
                return null;
            orbits[literal] = first.TryAdd(sets.Find(literal), literal) ? literal : first[sets.Find(literal)];
        }

        return orbits;
    }

    /// <summary>Refines colours until no more arise. Returns them with the sum of each round's colours.</summary>
    private (ulong[] Colours, List<ulong> Sums) Settle(ulong[] colours)
    {
        var sums = new List<ulong>();
        for (int before = 0, count = 1; count > before && sums.Count < MostRounds && !deadline.HasPassed;)
        {
            sums.Add(Refine(colours));
            (before, count) = (count, Unique(colours).Count);
            Work += literals / 2;
        }

        return (colours, sums);
    }

    /// <summary>Takes the same steps from another first literal. Returns null as soon as the colours differ.</summary>
    private ulong[]? Follow(ulong[] colours, int start, List<(ulong Colour, List<ulong> Sums)> steps)
    {
        foreach (var (i, (colour, sums)) in steps.Index())
        {
            if ((i == 0 ? start : Array.IndexOf(colours, colour)) is not (var literal and >= 0))
                return null;
            colours = SingleOut(colours, literal);
            if (sums.Exists(sum => deadline.HasPassed || Refine(colours) != sum))
                return null;
        }

        return colours;
    }

    private ulong Refine(ulong[] colours)
    {
        var next = new ulong[literals];
        foreach (var clause in formula.Clauses)
        {
            var hash = 0UL;
            foreach (var literal in clause)
                hash += colours[literal];
            hash = Mix(hash + (ulong)clause.Length);
            foreach (var literal in clause)
                next[literal] += hash;
        }

        var sum = 0UL;
        for (var literal = 0; literal < literals; literal++)
            sum += next[literal] = Mix(next[literal] + Mix(colours[literal] + Mix(colours[literal ^ 1])));
        next.CopyTo(colours, 0);
        Work += 1 + (size / 20);
        deadline.PassedAfter(size);
        return sum;
    }
}
