using TreeLab.Core;

namespace TreeLab.Exact;

/// <summary>
/// Bounds what it costs to join two parts of a tree again by a path, whichever of the path's vertices the tree holds already: the
/// dearest stretch of the path, less the prizes inside that stretch. This is the bottleneck distance of prize-collecting Steiner
/// trees. The search is short, and may miss the best path.
/// </summary>
internal sealed class Detours(Graph graph, double[] costs, double[] prizes, bool[] isRemoved)
{
    private const int MostVisits = 60;
    private readonly Label[] labels = new Label[graph.VertexCount];
    private readonly PriorityQueue<int, double> queue = new();
    private int search;

    /// <summary>The cost of the last search's path to the vertex; infinite if it found none.</summary>
    public double CostTo(int vertex) => labels[vertex].Search == search ? labels[vertex].Dearest : double.PositiveInfinity;

    /// <summary>Looks for paths of at most that cost. It avoids one vertex, and stops at another; -1 means none.</summary>
    public void Search(int source, double limit, int avoided = -1, int target = -1)
    {
        labels[source] = new Label(++search, Dearest: 0, Last: 0, IsFinal: false);
        queue.Clear();
        queue.Enqueue(source, 0);
        for (var visits = 0; visits < MostVisits && queue.TryDequeue(out var vertex, out _);)
        {
            // Costs only rise along a path, so a final label never changes and no path meets a prize twice.
            var label = labels[vertex];
            if (label.IsFinal)
                continue;
            labels[vertex] = label with { IsFinal = true };
            visits++;
            var debt = vertex == source ? 0 : Math.Max(0, label.Last - prizes[vertex]);
            foreach (var edge in graph.IncidentEdges(vertex))
            {
                var (next, last) = (graph.Opposite(edge, vertex), debt + costs[edge]);
                if (last > limit)
                    break;
                var dearest = Math.Max(label.Dearest, last);
                if (isRemoved[edge] || next == avoided || dearest >= CostTo(next))
                    continue;
                labels[next] = new Label(search, dearest, last, IsFinal: false);
                if (next == target)
                    return;
                queue.Enqueue(next, dearest);
            }
        }
    }

    /// <summary>A path's dearest stretch, and the dearest one that ends at its last vertex.</summary>
    private readonly record struct Label(int Search, double Dearest, double Last, bool IsFinal);
}
