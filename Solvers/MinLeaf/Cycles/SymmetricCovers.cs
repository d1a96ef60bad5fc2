using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Covers that a symmetry of the graph maps to themselves. With a symmetry of order k, there are k times fewer choices to make,
/// and a cover that is one cycle up to symmetry has at most k cycles, which a walk can often merge.
/// </summary>
internal sealed class SymmetricCovers
{
    // These limit the memory of the searches that run side by side.
    private const int MostSearches = 8,
        MostClauses = 500_000;
    private readonly CoverModel model;
    private readonly Deadline deadline;
    private readonly Symmetries symmetries;
    private readonly List<CycleCovers> searches = [];
    private IEnumerator<int[]?>? orbits;
    private long searchWork;

    public SymmetricCovers(CoverModel model, RandomSource random, Deadline deadline)
    {
        (this.model, this.deadline, symmetries) = (model, deadline, new Symmetries(model.Formula, random, deadline));
        orbits = symmetries.Orbits().GetEnumerator();
    }

    public long Work => symmetries.Work + searchWork;

    public bool IsRunning => orbits is not null || searches.Count > 0;

    /// <summary>Takes a step of about so much work. Returns the search that has found a cover, if one has.</summary>
    public CycleCovers? Advance(long work)
    {
        var hasRoom = searches.Count < Math.Clamp(MostClauses / model.Formula.Clauses.Count, 1, MostSearches);
        if (orbits is not null && hasRoom && (searches.Count == 0 || symmetries.Work <= searchWork))
        {
            if (!orbits.MoveNext())
                orbits = null;
            else if (orbits.Current is { } found)
                searches.Add(new CycleCovers(model, deadline, found));
            return null;
        }

        var search = searches.MinBy(search => search.Work)!;
        var before = search.Work;
        var isFound = search.MoveNext(before + work, deadline);
        searchWork += search.Work - before;
        if (search.IsExhausted || search.IsFull)
            searches.Remove(search);
        return isFound ? search : null;
    }
}
