using Google.OrTools.Sat;
using TreeLab.Core;
using TreeLab.MinLeaf;

namespace TreeLab.Tests.MinLeaf;

/// <summary>Plain integer programs that share nothing with our solvers, for graphs too large to enumerate.</summary>
internal static class LeafPrograms
{
    /// <summary>Every vertex but the first has a parent of lower depth, and is a leaf unless it has two edges.</summary>
    public static int FewestLeaves(Block block)
    {
        var (graph, model) = (block.Graph, new CpModel());
        var vertices = Enumerable.Range(0, graph.VertexCount).ToList();
        var depth = vertices.ConvertAll(_ => model.NewIntVar(0, graph.VertexCount, ""));
        var hasParent = vertices
            .SelectMany(v => graph.Neighbours(v).ToArray().Select(u => (Child: v, Parent: u)))
            .ToDictionary(arc => arc, _ => model.NewBoolVar(""));
        var isLeaf = vertices.ConvertAll(_ => model.NewBoolVar(""));
        foreach (var ((child, parent), arc) in hasParent)
        {
            model.Add(depth[parent] < depth[child]).OnlyEnforceIf(arc);
            model.AddAtMostOne([arc, hasParent[(parent, child)]]);
        }

        foreach (var v in vertices)
        {
            var around = graph.Neighbours(v).ToArray();
            model.Add(LinearExpr.Sum(around.Select(u => hasParent[(v, u)])) == Math.Min(v, 1));
            model.Add(LinearExpr.Sum(around.Select(u => hasParent[(u, v)])) + isLeaf[v] >= (v == 0 ? 2 : 1));
        }

        model.Minimize(LinearExpr.Sum(isLeaf.Where((_, v) => !block.Free[v])));
        using var solver = new CpSolver { StringParameters = "num_workers:1 linearization_level:2" };
        Assert.That(solver.Solve(model), Is.EqualTo(CpSolverStatus.Optimal));
        return (int)Math.Round(solver.ObjectiveValue);
    }

    public static bool HasHamiltonianCycle(Graph graph)
    {
        var model = new CpModel();
        var circuit = model.AddCircuit();
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            circuit.AddArc(graph.Tails[e], graph.Heads[e], model.NewBoolVar(""));
            circuit.AddArc(graph.Heads[e], graph.Tails[e], model.NewBoolVar(""));
        }

        using var solver = new CpSolver { StringParameters = "num_workers:1" };
        var status = solver.Solve(model);
        Assert.That(status, Is.AnyOf(CpSolverStatus.Optimal, CpSolverStatus.Infeasible));
        return status == CpSolverStatus.Optimal;
    }
}
