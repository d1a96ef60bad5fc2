using TreeLab.Core;

namespace TreeLab.KTree;

/// <summary>
/// Makes one new tree at a time, by dual ascent, from a random root or from two parents, then anneals and polishes it. One per
/// thread.
/// </summary>
internal sealed class Breeder
{
    private const double FinalHeat = 0.15;
    private const long MovesPerVertex = 150;
    private const long MostMoves = 4_000_000;
    private readonly RankedGraph ranked;
    private readonly RandomSource random;
    private readonly SolveContext context;
    private readonly TreePolisher polisher;
    private readonly TreeAnnealer annealer;
    private readonly DualAscent ascent;
    private readonly BestTree child;
    private long ascents;

    public Breeder(RankedGraph ranked, RandomSource random, SolveContext context)
    {
        (this.ranked, this.random, this.context) = (ranked, random, context);
        polisher = new TreePolisher(ranked, context);
        annealer = new TreeAnnealer(ranked, random, context);
        ascent = new DualAscent(ranked);
        child = new BestTree(ranked, context);
    }

    /// <summary>A child; of infinite weight if time ran out.</summary>
    public Member Breed(Population population)
    {
        child.Forget();
        polisher.Forest.Clear();

        // An ascent covers the whole graph, so it is rationed where the tree is a small part of that.
        var ascentShare = (population.IsFull ? 0.35 : 0.6) * Math.Min(1, 20.0 * ranked.K / ranked.Vertices.Length);
        var heat =
            ascents == 0 || random.NextDouble() < ascentShare ? GrowByAscent(population.Pick(random))
            : !population.IsFull || random.NextDouble() < 0.3 ? GrowAfresh()
            : GrowThrough(population.Pick(random), population.Pick(random));

        polisher.Harvest(child);
        if (!context.TimeIsUp)
            Anneal(heat);
        return new Member([.. child.Edges], child.Weight);
    }

    // Each way to grow a forest returns how hot its subtree should be annealed, relative to the spread of its weights.
    private double GrowByAscent(Member guide)
    {
        var root = ranked.Graph.Tails[guide.Edges[random.Next(ranked.K)]];
        var (mean, marginal, spread) = TreePrices.Of(ranked, guide.Edges);
        var (doubt, isFirst) = (random.NextDouble(), ascents++ == 0);
        var prize = Math.Max(mean, marginal + (isFirst ? 0 : spread * doubt * (0.2 - (0.8 * random.NextDouble()))));
        ascent.Reset(_ => prize, noise: isFirst ? 0 : 0.3 * spread * random.NextDouble(), random);
        ascent.Run(context, root);
        if (!context.TimeIsUp)
            polisher.Forest.Grow(root, int.MaxValue, ascent.Keys(spread));
        return 0.5;
    }

    // A small forest keeps the tree near its random root; a large one lets it move to a better region.
    private double GrowAfresh()
    {
        var size = Math.Min(int.MaxValue, (ranked.K + 1) * Math.Pow(4, random.NextDouble()));
        polisher.Forest.Grow(ranked.RandomVertex(random), (int)size);
        return 3;
    }

    // In one tier the parents mix freely; in two, the first stays whole and gains the second's best branches.
    private double GrowThrough(Member first, Member second)
    {
        polisher.Forest.Prefer(first.Edges, tier: 0);
        polisher.Forest.Prefer(second.Edges, tier: random.Next(2));
        polisher.Forest.Grow(ranked.Graph.Tails[first.Edges[0]], polisher.Surroundings);
        return 1.5;
    }

    private void Anneal(double heat)
    {
        var (_, prize, spread) = TreePrices.Of(ranked, child.Edges);
        var hot = spread * heat * Math.Pow(0.3, random.NextDouble());
        var moves = Math.Min(MostMoves, MovesPerVertex * (ranked.K + 1));
        var annealed = annealer.Anneal(child.Edges, prize, hot, Math.Min(hot, spread * FinalHeat), moves);
        polisher.Polish(annealed, child);
    }
}
