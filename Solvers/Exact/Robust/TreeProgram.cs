using Google.OrTools.LinearSolver;
using TreeLab.Core;
using TreeLab.Robust;

namespace TreeLab.Exact;

/// <summary>
/// A SCIP model in which 0-1 variables choose a spanning tree of weak edges, directed away from vertex 0 and connected by one
/// flow. The objective starts as that tree's cost at the upper bounds.
/// </summary>
internal sealed class TreeProgram : IDisposable
{
    // SCIP's feasibility tolerance, as a share of the largest cost.
    private const double SolverTolerance = 1e-6;
    private const double LargestScaledCost = 32;

    // Handing a model to SCIP, its longest step between two looks at the clock, and freeing it cannot be interrupted. Together
    // they take up to this many times as long as building it.
    private const double OverheadPerSetUp = 16;

    // General cutting planes and restarts make the solve several times slower. Ctrl-C belongs to the program, not to SCIP.
    private const string ScipSettings =
        "separating/maxrounds = 0\nseparating/maxroundsroot = 0\npresolving/maxrestarts = 0\nmisc/catchctrlc = FALSE";
    private const int InterruptMilliseconds = 50;

    private readonly WeakGraph weak;
    private readonly SolveContext context;
    private readonly RegretIncumbent best;
    private readonly double offset,
        unit,
        setUpSince;
    private readonly Lock inUse = new();
    private volatile Answer? answer;
    private double bound;

    public TreeProgram(WeakGraph weak, SolveContext context)
    {
        (this.weak, this.context) = (weak, context);
        var intervals = weak.Intervals;
        best = new RegretIncumbent(intervals, intervals.MidpointTree(), _ => context.Improved(best!.Regret));
        context.Improved(best.Regret);

        // Both trees have as many edges, so an offset cancels. Scaling makes SCIP's absolute tolerances relative ones.
        offset = intervals.Lower.DefaultIfEmpty().Min();
        unit = (intervals.Upper.DefaultIfEmpty().Max() - offset) / LargestScaledCost;
        Chosen = new Variable[Graph.EdgeCount];
        Solver.SetSolverSpecificParametersAsString(ScipSettings);
        setUpSince = context.Seconds;
    }

    public Solver Solver { get; } = Solver.CreateSolver("SCIP");

    public Graph Graph => weak.Graph;

    public Variable[] Chosen { get; }

    /// <summary>True when the bound meets the best tree, as nearly as the solver's tolerance can tell.</summary>
    public bool HasConverged => bound + Error >= best.Regret;

    /// <summary>True when the time that is left would not even cover SCIP's overhead.</summary>
    public bool MustStopBuilding => context.RemainingSeconds <= Overhead;

    private double Overhead => OverheadPerSetUp * (context.Seconds - setUpSince);

    private double Error => SolverTolerance * LargestScaledCost * unit;

    public double Lower(int edge) => (weak.Intervals.Lower[edge] - offset) / unit;

    public double Width(int edge) => (weak.Intervals.Upper[edge] - weak.Intervals.Lower[edge]) / unit;

    public Variable NewVariable(double least = 0) => Solver.MakeNumVar(least, double.PositiveInfinity, "");

    public Constraint NewRow(double atMost) => Solver.MakeConstraint(double.NegativeInfinity, atMost);

    /// <summary>Adds the tree's variables and rows. False if time ran out.</summary>
    public bool AddTree()
    {
        var others = Graph.VertexCount - 1;
        Constraint[] inflow = new Constraint[Graph.VertexCount],
            inDegree = new Constraint[Graph.VertexCount];
        for (var v = 0; v < inflow.Length; v++)
        {
            if (MustStopBuilding)
                return false;
            inflow[v] = v == 0 ? Solver.MakeConstraint(-others, -others) : Solver.MakeConstraint(1, 1);
            inDegree[v] = Solver.MakeConstraint(Math.Sign(v), Math.Sign(v));
        }

        for (var e = 0; e < Graph.EdgeCount; e++)
        {
            if (MustStopBuilding)
                return false;
            Chosen[e] = Solver.MakeIntVar(e < weak.StrongCount ? 1 : 0, 1, "");
            Solver.Objective().SetCoefficient(Chosen[e], Lower(e) + Width(e));
            var oneWay = Solver.MakeConstraint(0, 0);
            oneWay.SetCoefficient(Chosen[e], -1);
            foreach (var (from, to) in Arcs(e))
            {
                var (arc, flow, capacity) = (NewVariable(), NewVariable(), NewRow(atMost: 0));
                oneWay.SetCoefficient(arc, 1);
                inDegree[to].SetCoefficient(arc, 1);
                inflow[from].SetCoefficient(flow, -1);
                inflow[to].SetCoefficient(flow, 1);
                capacity.SetCoefficient(flow, 1);
                capacity.SetCoefficient(arc, -others);
            }
        }

        return true;
    }

    public (int From, int To)[] Arcs(int edge) =>
        [(Graph.Tails[edge], Graph.Heads[edge]), (Graph.Heads[edge], Graph.Tails[edge])];

    /// <summary>Solves the model, which must not overstate any regret.</summary>
    public void Optimise()
    {
        var seconds = context.RemainingSeconds - Overhead;
        if (seconds <= 0)
            return;
        if (seconds < int.MaxValue)
            Solver.SetTimeLimit((long)Math.Ceiling(1000 * seconds));

        // SCIP does not look at an interrupt while it takes the model in, or inside an LP.
        try
        {
            Interruptible.Run(Solve, context.Cancellation);
        }
        catch (OperationCanceledException)
        {
            // It may still have answered in time.
        }

        if (answer is not (var tree, var scaledBound))
            return;
        best.Offer(tree);
        bound = scaledBound * unit;
    }

    /// <summary>The best tree, or the midpoint tree if the solver found none as good.</summary>
    public Solution ToSolution()
    {
        // The solver's word is a proof only while its tolerance is small beside the regret.
        const double Negligible = 1e-5;
        var isOptimal = bound - Error >= best.Cutoff || (HasConverged && Error <= Negligible * best.Regret);
        return new Solution(weak.Lift(best.Tree), best.Regret)
        {
            Bound = isOptimal ? best.Regret : best.Proved(bound - Error),
            IsOptimal = isOptimal,
            Warnings =
                HasConverged && !isOptimal
                    ? ["The costs span too wide a range for the integer solver to prove this tree optimal. Use the solver exact."]
                    : [],
        };
    }

    public void Dispose()
    {
        if (context.Cancellation.IsCancellationRequested)
            Task.Run(Free);
        else
            Free();
    }

    private void Free()
    {
        lock (inUse)
            Solver.Dispose();
    }

    private void Solve()
    {
        lock (inUse)
        {
            // The model may have been freed by now.
            if (context.Cancellation.IsCancellationRequested)
                return;
            using var settings = new MPSolverParameters();
            settings.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);

            // SCIP forgets an interrupt that comes before it starts, so it is repeated.
            var watch = new Timer(
                _ => _ = context.Cancellation.IsCancellationRequested && Solver.InterruptSolve(),
                null,
                InterruptMilliseconds,
                InterruptMilliseconds
            );
            var status = Solver.Solve(settings);
            watch.DisposeAsync().AsTask().Wait();
            if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
                return;
            int[] tree = [.. Enumerable.Range(0, Chosen.Length).Where(e => Chosen[e].SolutionValue() > 0.5)];
            answer = new(tree, Solver.Objective().BestBound());
        }
    }

    private sealed record Answer(int[] Tree, double Bound);
}
