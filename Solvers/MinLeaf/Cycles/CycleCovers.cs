using TreeLab.Core;

namespace TreeLab.MinLeaf;

/// <summary>
/// Covers of a graph by disjoint cycles, on the way to a Hamiltonian cycle. A cover takes one row from the table of each piece,
/// such that every vertex has two edges, and no later cover may keep the vertices of an earlier cycle to themselves. In every
/// other phase, short cycles are forbidden as they arise. That is far quicker on some graphs, and on others the cuts teach more.
/// </summary>
internal sealed class CycleCovers
{
    private const int FirstPhaseWorkPerEdge = 100;

    // A walk easily merges this many cycles, so a cycle is short if it has less than that share of the graph.
    private const int FewCycles = 4;
    private const int MostLiterals = 4_000_000,
        MoreLiteralsPerEdge = 500;
    private readonly Graph graph;
    private readonly ClauseSolver solver;
    private readonly ShortCycles shortCycles;
    private readonly DisjointSets cycles;
    private readonly List<(Piece Piece, int[] Rows)> choices = [];
    private readonly List<Link> links = [];

    // The literals that give a vertex both its edges from one piece, so that it is the end of no link.
    private readonly List<int>?[] passedBy;
    private readonly int boundaryVertices;
    private long coverWork,
        phaseEnd;
    private int phases;

    public CycleCovers(Graph graph, Deadline deadline)
    {
        (this.graph, cycles, passedBy) = (graph, new DisjointSets(graph.VertexCount), new List<int>?[graph.VertexCount]);
        var formula = new Formula();
        var edgesAt = new List<int>?[graph.VertexCount];
        foreach (var piece in Gadgets.Find(graph, deadline).TakeWhile(piece => !deadline.PassedAfter(200 * piece.Rows.Length)))
            Describe(piece, formula, edgesAt);
        foreach (var edges in edgesAt.OfType<List<int>>().TakeWhile(edges => !deadline.PassedAfter(100 * edges.Count)))
            formula.RequireTwo(edges);
        boundaryVertices = edgesAt.Count(edges => edges is not null);
        shortCycles = new ShortCycles([.. links], graph.VertexCount, formula.Variables);
        solver = new ClauseSolver(formula.Variables, shortCycles);
        foreach (var clause in formula.Clauses.TakeWhile(clause => !deadline.PassedAfter(8 * clause.Length)))
            solver.Add(clause);
    }

    /// <summary>True when the clauses take so much memory that the search should start afresh.</summary>
    public bool IsFull => solver.Size > MostLiterals + (MoreLiteralsPerEdge * graph.EdgeCount);

    /// <summary>True once it is clear that the graph has no Hamiltonian cycle.</summary>
    public bool IsExhausted => solver.IsUnsatisfiable;

    public long Work => solver.Work + coverWork;

    /// <summary>The number of cycles in the last cover.</summary>
    public int Cycles => cycles.Count;

    /// <summary>The edges of the last cover.</summary>
    public List<int> Edges { get; } = [];

    /// <summary>Finds the next cover, unless <see cref="Work"/> reaches the limit first.</summary>
    public bool MoveNext(long workLimit, Deadline deadline)
    {
        for (var isFound = false; !isFound;)
        {
            if (deadline.HasPassed || IsExhausted || Work >= workLimit)
                return false;
            if (Work >= phaseEnd)
                NextPhase();
            isFound = solver.Solve(Math.Min(workLimit, phaseEnd) - coverWork, deadline);
        }

        coverWork += graph.EdgeCount;
        Edges.Clear();
        foreach (var (piece, rows) in choices)
            piece.Unfold(Array.FindIndex(rows, literal => solver[literal]), Edges);
        cycles.Reset();
        foreach (var edge in Edges)
            cycles.Union(graph.Tails[edge], graph.Heads[edge]);
        if (Cycles > 1)
            AddCuts();
        return true;
    }

    private void NextPhase()
    {
        var bans = ++phases % 2 == 1;
        shortCycles.LeastLength = bans ? boundaryVertices / FewCycles : 0;
        phaseEnd = Work + ((long)FirstPhaseWorkPerEdge * graph.EdgeCount * ((phases + 1) / 2));
        if (bans)
            solver.ForgetValues();
    }

    private void Describe(Piece piece, Formula formula, List<int>?[] edgesAt)
    {
        var rows = formula.Choice(piece.Rows.Length);
        choices.Add((piece, rows));
        var known = new Dictionary<ulong, int>();
        int AnyOf(IEnumerable<int> some)
        {
            var set = some.Aggregate(0UL, (bits, row) => bits | (1UL << row));
            return known.TryGetValue(set, out var literal) ? literal : known[set] = formula.AnyOf(rows, set);
        }

        var numbers = Enumerable.Range(0, rows.Length);
        foreach (var (i, v) in piece.Boundary.Index())
        {
            var twice = AnyOf(numbers.Where(row => piece.Rows[row].State.Degree(i) == 2));
            (edgesAt[v] ??= []).AddRange(AnyOf(numbers.Where(row => piece.Rows[row].State.Degree(i) > 0)), twice);
            if (twice != Formula.False)
                (passedBy[v] ??= []).Add(twice);
        }

        foreach (var same in numbers.SelectMany(row => LinksOf(piece, row)).GroupBy(entry => entry.Link, entry => entry.Row))
            links.Add(same.Key with { Literal = AnyOf(same) });
    }

    /// <summary>Each link counts one of its ends, and the first also counts the vertices that the row passes through.</summary>
    private static IEnumerable<(Link Link, int Row)> LinksOf(Piece piece, int row)
    {
        var state = piece.Rows[row].State;
        var passed = (int)uint.PopCount(state.Twice);
        for (var i = 0; i < piece.Boundary.Length; i++)
        {
            if (state.FirstOf(i) < 0)
                continue;
            yield return (new Link(0, piece.Boundary[state.FirstOf(i)], piece.Boundary[i], 1 + passed), row);
            passed = 0;
        }
    }

    /// <summary>
    /// If a vertex of a cycle and a vertex outside it are both ends of links in a Hamiltonian cycle, two links join the sides.
    /// </summary>
    private void AddCuts()
    {
        var (leaving, ends) = (new List<int>?[graph.VertexCount], new SortedDictionary<int, int>());
        foreach (var (literal, from, to, _) in links)
        {
            var (a, b) = (cycles.Find(from), cycles.Find(to));
            if (a != b)
            {
                (leaving[a] ??= []).Add(literal);
                (leaving[b] ??= []).Add(literal);
            }
            else if (solver[literal] && (!ends.TryGetValue(a, out var end) || passedBy[end] is not null))
            {
                ends[a] = passedBy[from] is null ? from : to;
            }
        }

        foreach (var (cycle, end) in ends)
        {
            int[] cut = [.. leaving[cycle] ?? []],
                unless = [.. passedBy[end] ?? [], .. passedBy[ends.First(other => other.Key != cycle).Value] ?? []];
            foreach (var clause in cut.Length <= Formula.FewForTwo ? Formula.AtLeastTwo(cut) : [cut])
                solver.Add([.. clause, .. unless]);
        }
    }
}
