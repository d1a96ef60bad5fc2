using Google.OrTools.LinearSolver;
using TreeLab.KTree;

namespace TreeLab.Tests.KTree;

/// <summary>The k-cardinality tree as a compact integer program on SCIP. It shares no code with our solvers.</summary>
internal static class FlowProgram
{
    public static double Optimum(KTreeInstance instance)
    {
        var (graph, k) = (instance.Graph, instance.TreeEdgeCount);
        using var solver = Solver.CreateSolver("SCIP");
        solver.SetSolverSpecificParametersAsString(
            "separating/maxroundsroot = 0\nseparating/maxrounds = 0\npresolving/maxrestarts = 0"
        );
        Variable[] chosen = solver.MakeBoolVarArray(graph.VertexCount),
            root = solver.MakeBoolVarArray(graph.VertexCount);
        var arcsIn = Array.ConvertAll(root, isRoot => isRoot + 0);

        // The root sends one unit to every chosen vertex.
        var netFlow = Array.ConvertAll(root, isRoot => (k + 1) * isRoot);
        for (var e = 0; e < graph.EdgeCount; e++)
        {
            var ways = solver.MakeBoolVarArray(2);
            int[] ends = [graph.Tails[e], graph.Heads[e]];
            for (var way = 0; way < 2; way++)
            {
                var flow = solver.MakeNumVar(0, k, "");
                solver.Add(flow <= k * ways[way]);
                solver.Add(ways[0] + ways[1] <= chosen[ends[way]]);
                arcsIn[ends[way]] += ways[way];
                netFlow[ends[way]] += flow;
                netFlow[ends[1 - way]] -= flow;
                solver.Objective().SetCoefficient(ways[way], instance.Weights[e]);
            }
        }

        solver.Add(root.Sum() == 1);
        for (var v = 0; v < graph.VertexCount; v++)
        {
            solver.Add(arcsIn[v] == chosen[v]);
            solver.Add(netFlow[v] == chosen[v]);
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Assert.That(solver.Solve(parameters), Is.EqualTo(Solver.ResultStatus.OPTIMAL));
        return solver.Objective().Value();
    }
}
