using TreeLab.Core;

namespace TreeLab.Exact;

/// <summary>
/// Branch and cut for any <see cref="CutModel"/>: best bound first with dives, reduced-cost fixing, ageing of cuts and pricing
/// of lazy columns. Only a <see cref="DualBound"/> or an <see cref="InfeasibilityProof"/> prunes. One iteration is one round
/// of cuts.
/// </summary>
internal sealed class BranchAndCut : IDisposable
{
    private readonly CutModel model;
    private readonly Domains domains;
    private readonly PseudocostBranching branching;
    private readonly CutPool pool = new();
    private readonly PriorityQueue<SearchNode, (double Bound, int Shallowness)> open = new();
    private readonly List<Row> cuts = [];
    private readonly Relaxation relaxation;
    private SearchNode node;
    private ReducedCostFixing? rootFixing;
    private double unresolvedBound = double.PositiveInfinity;
    private int nodeCount,
        cutCount;

    private BranchAndCut(CutModel model, Incumbent start, double bound, SolveContext context)
    {
        this.model = model;
        Context = context;
        Best = start;
        domains = new Domains(model.Columns);
        branching = new PseudocostBranching(model.Columns);
        node = new SearchNode(null, [], bound);
        relaxation = new Relaxation(model, domains, context);
        relaxation.ScaleTo(model.Columns.Max(column => Math.Abs(column.Cost)));
    }

    private enum Outcome
    {
        Closed,
        Branch,
        Stopped,
    }

    public SolveContext Context { get; }

    public Incumbent Best { get; private set; }

    /// <summary>A node whose bound is above this holds no better tree.</summary>
    public double Cutoff =>
        Math.BitDecrement(
            Best.Objective
                - Math.Max(
                    Math.Max(0.999 * model.ObjectiveStep, model.AbsoluteTolerance),
                    (model.ObjectiveStep > 0 ? 1e-12 : 5e-10) * Math.Abs(Best.Objective)
                )
        );

    public int Depth => node.Depth;

    /// <summary>The number of LPs that came before this one at the current node.</summary>
    public int Round { get; private set; }

    /// <summary>Whether the current LP point is whole in every integer column.</summary>
    public bool IsIntegral { get; private set; }

    /// <summary>The bound and the reduced costs of the current LP.</summary>
    public DualBound Dual => relaxation.Dual;

    public ReadOnlySpan<double> Lower => domains.Lower;

    public ReadOnlySpan<double> Upper => domains.Upper;

    /// <summary>
    /// Improves on a tree until it is proved optimal or the budget ends. <paramref name="bound"/> is any valid bound.
    /// </summary>
    public static Solution Solve(CutModel model, Incumbent start, double bound, SolveContext context)
    {
        using var search = new BranchAndCut(model, start, bound, context);
        search.Explore();
        return search.Result();
    }

    public void Dispose() => relaxation.Dispose();

    /// <summary>True for a column that is zero in every better tree. Cuts may leave it out.</summary>
    public bool IsEliminated(int column) => domains.IsEliminated(column);

    /// <summary>How many of the row's terms the LP would see now.</summary>
    public int TermsInLp(Row row) => row.Columns.Count(relaxation.IsLoaded);

    /// <summary>Keeps a tree if it is the best so far.</summary>
    public void Offer(Incumbent tree)
    {
        if (tree.Objective >= Best.Objective)
            return;
        Best = tree;
        model.Report(tree, Context);
        foreach (var change in rootFixing?.Changes(model.Columns, Cutoff) ?? [])
            domains.NarrowGlobally(change);
    }

    /// <summary>
    /// Narrows a column in the current node and below. It may exclude any tree that does not beat <see cref="Best"/>.
    /// </summary>
    public void Narrow(BoundChange change)
    {
        if (node.Depth == 0)
        {
            domains.NarrowGlobally(change);
            return;
        }

        node.Changes.Add(change);
        domains.Narrow(change);
    }

    private void Explore()
    {
        for (var next = node; next is not null || open.TryDequeue(out next, out _);)
        {
            (node, next) = (next, null);
            if (node.Bound > Cutoff)
                continue;
            nodeCount++;
            domains.MoveTo(node);
            var outcome = CutLoop();
            if (outcome == Outcome.Stopped)
            {
                Postpone(node);
                return;
            }

            branching.Record(node, outcome == Outcome.Closed ? Best.Objective : node.Bound);
            if (outcome == Outcome.Branch)
                next = Branch();
        }
    }

    private Outcome CutLoop()
    {
        var (stalled, lastGain, thorough) = (0, double.NegativeInfinity, false);
        for (Round = 0; !IsClosed(); Round++)
        {
            relaxation.ScaleTo(Best.Objective);
            switch (Context.NextIteration() ? relaxation.Solve(Cutoff, thorough) : LpStatus.Stopped)
            {
                case LpStatus.Stopped:
                    node.Bound = node.Depth == 0 ? Math.Max(node.Bound, Dual.Value) : node.Bound;
                    return Outcome.Stopped;
                case LpStatus.Infeasible:
                    return Outcome.Closed;
                case LpStatus.Failed:
                    unresolvedBound = Math.Min(unresolvedBound, node.Bound);
                    return Outcome.Closed;
            }

            node.Bound = Math.Max(node.Bound, Dual.Value);
            if (IsClosed())
                break;
            var x = relaxation.Point;
            IsIntegral = IsWhole(x);
            FixByReducedCost();
            model.FindTrees(x, this);
            if (IsClosed())
                break;

            var gained = Dual.Value - lastGain > 0.01 * (Best.Objective - Dual.Value);
            (stalled, lastGain) = gained ? (0, Dual.Value) : (stalled + 1, lastGain);
            if (!IsIntegral && stalled > model.Patience(node.Depth) && IsFinal(x))
                return Outcome.Branch;
            thorough = stalled > model.Patience(node.Depth);
            if (AddCuts(x, retire: stalled == 0))
                continue;
            if (Context.TimeIsUp)
                return Outcome.Stopped;
            if (IsIntegral && cuts.Count == 0)
                Offer(model.Decode(x));
            thorough = true;
            if (!IsClosed() && IsFinal(x))
                return Outcome.Branch;
        }

        return Outcome.Closed;
    }

    private bool IsClosed() => node.Bound > Cutoff || domains.IsEmpty;

    private bool IsFinal(double[] x) => !relaxation.HasWaitingColumns && domains.Contains(x);

    private bool IsWhole(double[] x)
    {
        for (var j = 0; j < x.Length; j++)
        {
            if (PseudocostBranching.IsFractional(x[j]) && model.Columns[j].IsInteger)
                return false;
        }

        return true;
    }

    private void FixByReducedCost()
    {
        var fixing = new ReducedCostFixing(Dual.Value, Dual.ReducedCosts, domains.Lower, domains.Upper);
        if (node.Depth == 0)
            rootFixing = fixing.Snapshot();
        foreach (var change in fixing.Changes(model.Columns, Cutoff))
            Narrow(change);
    }

    // Cuts retire only while the bound rises, so that the loop cannot cycle.
    private bool AddCuts(double[] x, bool retire)
    {
        cuts.Clear();
        pool.TakeViolated(x, cuts);
        model.Separate(x, this, cuts);
        if (retire && cuts.Count > 0)
            relaxation.RetireCuts(pool);
        var added = cuts.Count(relaxation.Add);
        cutCount += added;
        return added > 0;
    }

    /// <summary>Queues the node's children, and returns the one to dive into if the node is among the more promising.</summary>
    private SearchNode? Branch()
    {
        var x = relaxation.Point;
        var children =
            !IsIntegral && model.Branch(x, this) is { } own
                ? [.. own.Select(changes => new SearchNode(node, changes, node.Bound))]
                : branching.Split(node, x, domains);

        // With every column fixed the node is one point. It is settled only if that point was decoded.
        if (children.Length == 0 && !(IsIntegral && cuts.Count == 0))
            unresolvedBound = Math.Min(unresolvedBound, node.Bound);

        var lowest = open.TryPeek(out _, out var first) ? first.Bound : node.Bound;
        var dive = children.Length > 0 && node.Bound - lowest <= 0.3 * (Best.Objective - lowest);
        foreach (var child in children.Skip(dive ? 1 : 0))
            Postpone(child);
        return dive ? children[0] : null;
    }

    private void Postpone(SearchNode waiting) => open.Enqueue(waiting, (waiting.Bound, -waiting.Depth));

    private Solution Result()
    {
        var bound = Math.Min(unresolvedBound, open.TryPeek(out _, out var first) ? first.Bound : double.PositiveInfinity);
        var isOptimal = bound > Cutoff;
        if (model.ObjectiveStep > 0 && double.IsFinite(bound))
            bound = Granularity.RoundUp(bound, model.ObjectiveStep);
        return new Solution(Best.Edges, Best.Objective)
        {
            IsOptimal = isOptimal,
            Bound =
                isOptimal ? Best.Objective
                : double.IsFinite(bound) ? Math.Min(bound, Best.Objective)
                : null,
            Metrics = new Dictionary<string, double>
            {
                ["nodes"] = nodeCount,
                ["cuts"] = cutCount,
                ["lp_solves"] = relaxation.Solves,
                ["eliminated_columns"] = Enumerable.Range(0, model.Columns.Count).Count(domains.IsEliminated),
            },
            Warnings =
                unresolvedBound > Cutoff
                    ? []
                    :
                    [
                        "The LP solver met numerical trouble, so the tree is not proved optimal. Weights of more similar sizes may help.",
                    ],
        };
    }
}
