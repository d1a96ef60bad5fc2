using TreeLab.Core;
using TreeLab.KTree;

namespace TreeLab.Exact;

/// <summary>
/// Finds sets S with a chosen vertex t that the root does not reach: the arcs into S, plus the roots in S that do not come
/// after t, must add up to t's value. Pairs and the whole graph are checked directly, other sets by maximum flow.
/// </summary>
internal sealed class DirectedCutSeparator(SortedGraph sorted, ArcColumns columns)
{
    private const double Violation = 1e-4;
    private const long GuessedTermsPerVertex = 100;
    private const int NestedCuts = 10;
    private const double Zero = 1e-9;
    private readonly Graph graph = sorted.Graph;
    private readonly FlowNetwork network = new(sorted.Graph.VertexCount + 1);
    private readonly bool[] inSet = new bool[sorted.Graph.VertexCount];
    private readonly RowBuilder row = new();

    public void Separate(ReadOnlySpan<double> x, BranchAndCut search, List<Row> cuts)
    {
        SeparatePairs(x, cuts);
        SeparateRootOrder(x, search, cuts);
        SeparateByFlow(x, search, cuts);
    }

    /// <summary>Adds the cuts of a dual ascent's first sets, violated or not.</summary>
    public void AddCuts(DualAscent ascent, BranchAndCut search, List<Row> cuts)
    {
        var terms = 0L;
        ascent.Run(search.Context, columns.Order[0], onPayment: (set, payer) =>
        {
            if (set.Length == 1 || terms > GuessedTermsPerVertex * columns.Order.Length)
                return;
            cuts.Add(Cut(set, payer, search));
            terms += search.TermsInLp(cuts[^1]);
        });
    }

    private void SeparatePairs(ReadOnlySpan<double> x, List<Row> cuts)
    {
        for (var arc = 0; arc < columns.ArcCount; arc++)
        {
            var t = sorted.HeadOf(arc);
            if (x[arc] + x[arc ^ 1] > x[columns.Chosen(t)] + Violation)
                cuts.Add(row.Add(arc).Add(arc ^ 1).Add(columns.Chosen(t), -1).AtMost(0));
        }
    }

    // Only the records of the chosen values matter: a later vertex with a smaller value has a weaker row.
    private void SeparateRootOrder(ReadOnlySpan<double> x, BranchAndCut search, List<Row> cuts)
    {
        double roots = 0,
            record = 0;
        var left = 5;
        foreach (var t in columns.Order)
        {
            roots += x[columns.Root(t)];
            if (x[columns.Chosen(t)] > Math.Max(roots, record) + Violation && left-- > 0)
            {
                foreach (var earlier in columns.Order.AsSpan(0, columns.Place[t] + 1))
                    row.Add(columns.Root(earlier), search.IsEliminated(columns.Root(earlier)) ? 0 : 1);
                cuts.Add(row.Add(columns.Chosen(t), -1).AtLeast(0));
            }

            record = Math.Max(record, x[columns.Chosen(t)]);
        }
    }

    private void SeparateByFlow(ReadOnlySpan<double> x, BranchAndCut search, List<Row> cuts)
    {
        var source = graph.VertexCount;
        network.Clear();
        for (var arc = 0; arc < columns.ArcCount; arc += 2)
        {
            if (x[arc] + x[arc + 1] > Zero)
                network.AddArc(sorted.HeadOf(arc + 1), sorted.HeadOf(arc), x[arc], x[arc + 1]);
        }

        List<(double Value, int Place)> sinks = [];
        foreach (var vertex in columns.Order)
        {
            if (x[columns.Root(vertex)] > Zero)
                network.AddArc(source, vertex, x[columns.Root(vertex)]);
            if (x[columns.Chosen(vertex)] > Violation)
                sinks.Add((-Math.Round(x[columns.Chosen(vertex)], 7), columns.Place[vertex]));
        }

        // Largest values first: a set that holds an earlier sink is then no worse for a later one, so that sink joins the source.
        sinks.Sort();
        foreach (var (value, place) in sinks)
        {
            if (search.Context.TimeIsUp)
                return;
            var t = columns.Order[place];
            for (var layer = 0; layer < NestedCuts && network.MaxFlow(source, t, -value) < -value - Violation; layer++)
            {
                var set = network.SinkSide(t);
                if (search.Context.TimeIsUp || (set.Length <= 2 && cuts.Count > 0))
                    break;
                cuts.Add(Cut(set, t, search));
                Saturate(set, search);
            }

            network.AddArc(source, t, 1);
        }
    }

    // The next flow then finds the cut behind this one, which would otherwise take another LP.
    private void Saturate(ReadOnlySpan<int> sinkSide, BranchAndCut search)
    {
        foreach (var vertex in sinkSide)
        {
            foreach (var edge in graph.IncidentEdges(vertex))
            {
                var tail = graph.Opposite(edge, vertex);
                if (!network.IsInSide(tail) && !search.IsEliminated(sorted.ArcInto(vertex, edge)))
                    network.AddArc(tail, vertex, 1);
            }
        }
    }

    /// <summary>The cut, or the subtour row that the in-degree equations make of it, whichever has fewer terms.</summary>
    private Row Cut(ReadOnlySpan<int> set, int t, BranchAndCut search)
    {
        foreach (var vertex in set)
            inSet[vertex] = true;
        var (entering, inner) = (
            Terms(set, t, subtour: false, search).AtLeast(0),
            Terms(set, t, subtour: true, search).AtMost(0)
        );
        foreach (var vertex in set)
            inSet[vertex] = false;
        return search.TermsInLp(entering) <= search.TermsInLp(inner) ? entering : inner;
    }

    private RowBuilder Terms(ReadOnlySpan<int> set, int t, bool subtour, BranchAndCut search)
    {
        void Add(int column, double coefficient) => row.Add(column, search.IsEliminated(column) ? 0 : coefficient);

        foreach (var vertex in set)
        {
            foreach (var edge in graph.IncidentEdges(vertex))
            {
                if (inSet[graph.Opposite(edge, vertex)] == subtour)
                    Add(sorted.ArcInto(vertex, edge), 1);
            }

            if (columns.Place[vertex] > columns.Place[t] == subtour)
                Add(columns.Root(vertex), 1);
            if (vertex != t == subtour)
                Add(columns.Chosen(vertex), -1);
        }

        return row;
    }
}
