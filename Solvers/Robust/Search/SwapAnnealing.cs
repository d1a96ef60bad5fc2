using TreeLab.Core;

namespace TreeLab.Robust;

/// <summary>Simulated annealing over spanning trees by edge swaps, from the incumbent.</summary>
internal sealed class SwapAnnealing(IntervalGraph intervals, RegretIncumbent incumbent, SolveContext context)
{
    // The first temperature lies between these shares of the regret per edge, as no one value suits all graphs.
    private const double Hottest = 0.7;
    private const double Mildest = 0.1;
    private const double LastToFirstTemperature = 0.01;
    private const int MovesPerPoll = 32;
    private const double StarShare = 2;
    private readonly Stack<(int Leaving, int Entering)> swaps = new();
    private int unpolled;

    /// <summary>
    /// One cooling, in which each of the <paramref name="candidates"/> is tried <paramref name="sweeps"/> times.
    /// Wide intervals reward a vertex only once all its edges are in the tree, so <paramref name="withStars"/> adds that move.
    /// </summary>
    /// <returns>The last tree, which may be better than the best one in places.</returns>
    public int[] Run(int[] candidates, int sweeps, bool withStars = false)
    {
        var state = new TreeRegret(intervals, incumbent.Tree);
        var best = state.Tree.Edges.ToArray();
        var bestRegret = state.Regret;
        var heat = Hottest * Math.Pow(Mildest / Hottest, context.Random.NextDouble()) * incumbent.Regret / best.Length;
        for (var sweep = 0; sweep < sweeps && !context.TimeIsUp; sweep++)
        {
            var temperature = heat * Math.Pow(LastToFirstTemperature, (double)sweep / (sweeps - 1));
            for (var i = 0; i < candidates.Length && (i % MovesPerPoll > 0 || !context.TimeIsUp); i++)
            {
                if (state.Tree.Contains(candidates[i]))
                    continue;
                var allowance = -temperature * Math.Log(1 - context.Random.NextDouble());
                if (withStars && DrawCentre(candidates[i]) is { } centre)
                    TryStar(state, centre, allowance);
                else
                    TrySwapIn(state, candidates[i], allowance);
                if (state.Regret < bestRegret && incumbent.MayBeBeatenBy(state.Regret))
                {
                    bestRegret = state.Regret;
                    state.Tree.Edges.CopyTo(best);
                }
            }
        }

        if (incumbent.MayBeBeatenBy(bestRegret))
            incumbent.Offer(best);
        return state.Tree.Edges.ToArray();
    }

    // A star takes a swap for each edge, so large ones are tried seldom.
    private int? DrawCentre(int edge)
    {
        var end = context.Random.Next(2) == 0 ? intervals.Graph.Tails[edge] : intervals.Graph.Heads[edge];
        return context.Random.NextDouble() * Math.Pow(intervals.Graph.Degree(end), 2) < StarShare ? end : null;
    }

    // Brings in all edges at a vertex, each for the edge on its cycle that is best removed, unless that adds too much in all.
    private void TryStar(TreeRegret state, int vertex, double allowance)
    {
        var (graph, before) = (intervals.Graph, state.Regret);
        swaps.Clear();
        foreach (var entering in graph.IncidentEdges(vertex))
        {
            var (leaving, most) = (-1, double.NegativeInfinity);
            foreach (var edge in state.Tree.Contains(entering) ? [] : state.Tree.Cycle(entering))
            {
                if (++unpolled % MovesPerPoll == 0 && context.TimeIsUp)
                    return;
                if (
                    graph.Tails[edge] != vertex
                    && graph.Heads[edge] != vertex
                    && state.GainOfRemoving(edge) is var gain
                    && gain > most
                )
                    (leaving, most) = (edge, gain);
            }

            if (leaving < 0)
                continue;
            state.Swap(leaving, entering);
            swaps.Push((leaving, entering));
        }

        for (var isRefused = state.Regret - before >= allowance; isRefused && swaps.TryPop(out var swap);)
            state.Swap(swap.Entering, swap.Leaving);
    }

    // Makes the first swap that adds less than the allowance. Two cheap bounds on the change spare most evaluations.
    private void TrySwapIn(TreeRegret state, int entering, double allowance)
    {
        var needed = state.CostOfAdding(entering) - allowance;
        var cycle = state.Tree.Cycle(entering);
        for (int left = cycle.Length, at = context.Random.Next(left); left > 0; left--, at = at == 0 ? cycle.Length - 1 : at - 1)
        {
            var leaving = cycle[at];
            if (
                intervals.Upper[leaving] > needed
                && state.GainOfRemoving(leaving) > needed
                && state.SwapDelta(leaving, entering) < allowance
            )
            {
                state.SwapUnchecked(leaving, entering);
                return;
            }
        }
    }
}
