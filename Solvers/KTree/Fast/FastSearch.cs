using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>The search behind <c>fast</c>, which <c>exact</c> also starts from.</summary>
internal sealed class FastSearch
{
    /// <summary>From this many vertices on, <see cref="SweepPrizes"/> finds good trees sooner than breeding does.</summary>
    public const int LargeGraph = 2000;

    // Of the time that is left. An ascent that is cut short still gives a bound and a tree, which take the rest.
    private const double AscentShare = 0.75;
    private readonly RankedGraph ranked;
    private readonly SolveContext context;
    private readonly TreePolisher polisher;
    private readonly List<Member> swept = [];
    private PrizeSearch? prizes;
    private Evolution? evolution;
    private double? step;

    /// <summary>Finds a first tree and a bound, whatever the budget.</summary>
    public FastSearch(RankedGraph ranked, SolveContext context)
    {
        (this.ranked, this.context) = (ranked, context);
        Best = new BestTree(ranked, context);
        polisher = new TreePolisher(ranked, context);

        // The k lightest edges without a cycle weigh no more than any tree.
        var components = new DisjointSets(ranked.Graph.VertexCount);
        var forest = new int[ranked.Graph.VertexCount];
        var forestSize = Kruskal.Scan(ranked.Graph, [.. Enumerable.Range(0, ranked.Graph.EdgeCount)], components, forest);
        Bound = ranked.WeightOf(forest.AsSpan(0, ranked.K));

        Best.EnsureExists();
        if (IsOptimal || context.TimeIsUp)
            return;
        polisher.Forest.SpanAll();
        if (!context.TimeIsUp)
            Best.Offer(polisher.BestOfForest());
        if (polisher.WasExact && forestSize == ranked.Graph.EdgeCount)
            Bound = Best.Weight;
    }

    public BestTree Best { get; }

    public double Bound { get; private set; }

    // Two sums of multiples of the step may be equal but for rounding error.
    public bool IsOptimal => Best.Weight <= Bound || Best.Weight - Bound < step / 2;

    /// <summary>All weights are multiples of this; zero if there is no such number.</summary>
    public double Step => step ??= Granularity.Of(ranked.Weights);

    /// <summary>What a vertex is worth: the prize whose ascent proved most.</summary>
    public double Prize => prizes?.Best ?? TreePrices.Of(ranked, Best.Edges).Prize;

    public void RaiseBound(double bound) => Bound = Math.Max(Bound, Step > 0 ? Granularity.RoundUp(bound, Step) : bound);

    public Solution ToSolution() => Best.ToSolution() with { Bound = IsOptimal ? Best.Weight : Bound, IsOptimal = IsOptimal };

    /// <summary>Ascends at one prize after another, an iteration each. Every ascent gives a bound and a tree.</summary>
    public void SweepPrizes(SolveContext phase)
    {
        if (IsOptimal || phase.TimeIsUp)
            return;
        var prices = TreePrices.Of(ranked, Best.Edges);
        var (ascent, tree) = (new DualAscent(ranked), new BestTree(ranked, context));
        for (prizes = new(prices, ranked.Weights[0]); !prizes.IsDone && !IsOptimal && phase.NextIteration();)
        {
            var prize = prizes.Next;
            ascent.Reset(_ => prize);
            ascent.Run(phase.Phase(new Budget(AscentShare * phase.RemainingSeconds)), root: -1, enough: ranked.K);
            if (phase.TimeIsUp)
                return;
            var bound = new AscentBound(ranked, ascent).OfAllTrees();
            tree.Forget();
            polisher.Forest.Clear();
            if (!phase.TimeIsUp)
                polisher.Forest.Grow(ascent.Centre, int.MaxValue, ascent.Keys(prices.Spread));
            polisher.Harvest(tree);
            if (tree.Exists)
            {
                swept.Add(new Member([.. tree.Edges], tree.Weight));
                Best.Offer(tree.Edges);
            }

            RaiseBound(bound);
            prizes.Record(bound, TreePrices.Of(ranked, Best.Edges).Prize);
            if (!ascent.IsComplete)
                return;
        }
    }

    /// <summary>
    /// Breeds until the phase ends or <paramref name="patience"/> iterations in a row bring nothing. A later call goes on where
    /// this one stopped.
    /// </summary>
    public void Run(long patience, int threads, SolveContext phase)
    {
        if (IsOptimal || phase.TimeIsUp)
            return;
        evolution ??= new Evolution(ranked, swept.Prepend(new Member([.. Best.Edges], Best.Weight)), threads, context);
        for (var idle = 0L; idle < patience && !IsOptimal && phase.NextIteration(); idle++)
        {
            if (evolution.Breed() is var child && child.Weight >= Best.Weight)
                continue;
            idle = 0;
            Best.Offer(child.Edges);
            if (!evolution.SeesAllEdges)
                polisher.Polish(Best.Edges, Best);
        }
    }
}
