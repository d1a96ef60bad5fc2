using Google.OrTools.LinearSolver;
using TreeLab.Core;

namespace TreeLab.Exact;

/// <summary>
/// The LP of a search: the model's rows and the live cuts, over the columns that are neither eliminated nor still lazy.
/// OR-Tools cannot delete a row, so an aged cut is emptied and its place is used again, which keeps the basis.
/// </summary>
internal sealed class Relaxation(CutModel model, Domains domains, SolveContext context) : IDisposable
{
    private const int RetirementAge = 5;
    private const double Slack = 1e-6;
    private const double TolerableLoss = 0.3;
    private const double LargestCost = 1e9;
    private readonly bool[] wanted = [.. model.Columns.Select(column => !column.IsLazy)];
    private readonly Variable?[] variables = new Variable?[model.Columns.Count];
    private readonly (double Lower, double Upper)[] loadedBounds = new (double, double)[model.Columns.Count];
    private readonly List<int> loaded = [];
    private readonly List<Place> places = [.. model.Rows.Select(row => new Place { Row = row })];
    private readonly Stack<Place> vacant = new();
    private readonly HashSet<Row> liveCuts = [];
    private GlopSolver? solver;
    private InfeasibilityProof? proof;
    private long terms;
    private double costScale = 1;

    public double[] Point { get; } = new double[model.Columns.Count];

    public DualBound Dual { get; } = new(model.Columns);

    /// <summary>True when the point is optimal only among the columns that are in the LP.</summary>
    public bool HasWaitingColumns { get; private set; }

    public int Solves { get; private set; }

    public bool IsLoaded(int column) => variables[column] is not null;

    /// <summary>
    /// The LP solver's tolerances are absolute, so it is shown an objective of about 2^12 whatever the unit of the weights.
    /// </summary>
    public void ScaleTo(double objective)
    {
        if (objective == 0)
            return;
        var exponent = Math.Clamp(12 - Math.ILogB(objective), -1000, 1000);
        if (solver is not null && Math.Abs(exponent - Math.ILogB(costScale)) <= 8)
            return;
        costScale = Math.ScaleB(1, exponent);
        Dispose();
    }

    /// <summary>False if the LP has that cut already.</summary>
    public bool Add(Row cut)
    {
        if (!liveCuts.Add(cut))
            return false;
        if (!vacant.TryPop(out var place))
            places.Add(place = new Place());
        (place.Row, place.Age, place.IsLoaded) = (cut, 0, false);
        return true;
    }

    /// <summary>
    /// Moves the cuts that have long been slack to the pool, once they are many: it makes the next solve dearer.
    /// </summary>
    public void RetireCuts(CutPool pool)
    {
        var aged = places.Skip(model.Rows.Count).Where(place => place.Row is not null && place.Age >= RetirementAge).ToList();
        if (aged.Count < 20 || (aged.Count < places.Count / 5 && aged.Sum(place => place.Terms) < terms / 4))
            return;
        foreach (var place in aged)
        {
            pool.Add(place.Row!);
            liveCuts.Remove(place.Row!);
            (place.Row, place.IsLoaded) = (null, false);
            vacant.Push(place);
        }
    }

    /// <summary>
    /// Solves, and prices lazy columns in. New columns make a solve dear, so unless <paramref name="thorough"/> they wait while
    /// they cost the bound only a small share of the gap. It answers Infeasible only with a checked certificate.
    /// </summary>
    public LpStatus Solve(double cutoff, bool thorough)
    {
        if (loaded.Count > 200 && loaded.Count(domains.IsEliminated) > 0.6 * loaded.Count)
            Dispose();
        var status = SolveLoaded(dual: true);
        while (status is LpStatus.Optimal or LpStatus.Infeasible)
        {
            var feasible = status == LpStatus.Optimal;
            if ((feasible && Dual.Value > cutoff) || !Price(feasible, thorough ? 0 : TolerableLoss * (cutoff - Dual.Value)))
                break;
            status = SolveLoaded(dual: !feasible);
        }

        if (status != LpStatus.Infeasible)
            return status;
        proof ??= new(model.Columns, domains, context);
        return proof.Check([.. places.Where(place => place.Row is not null).Select(place => (place.Row!, place.Scale))]);
    }

    /// <summary>Frees the native solver. A later solve starts afresh.</summary>
    public void Dispose()
    {
        solver?.Dispose();
        (solver, terms) = (null, 0);
        loaded.Clear();
        Array.Clear(variables);
        vacant.Clear();
        places.RemoveAll(place => place.Row is null);
        foreach (var place in places)
            (place.Constraint, place.IsLoaded, place.Terms) = (null, false, 0);
    }

    // An infeasible LP has no duals: the last ones then say which columns to try first.
    private bool Price(bool feasible, double tolerableLoss)
    {
        var costs = Dual.ReducedCosts;
        var threshold = feasible ? -1e-9 / costScale : double.PositiveInfinity;
        List<int> entering = [];
        for (var j = 0; j < wanted.Length; j++)
        {
            if (!wanted[j] && domains.Upper[j] > 0 && costs[j] < threshold)
                entering.Add(j);
        }

        HasWaitingColumns = feasible && entering.Count > 0 && entering.Sum(j => -costs[j] * domains.Upper[j]) < tolerableLoss;
        if (HasWaitingColumns)
            return false;
        foreach (var j in entering.OrderBy(j => costs[j]).Take(Math.Max(100, loaded.Count / 2)))
            wanted[j] = true;
        return entering.Count > 0;
    }

    private LpStatus SolveLoaded(bool dual)
    {
        var status = LpStatus.Failed;
        for (var attempt = 0; attempt < 2 && status == LpStatus.Failed; attempt++)
        {
            if (attempt > 0)
                Dispose();
            if (context.TimeIsUp || !LoadColumns() || !LoadRows())
                return LpStatus.Stopped;
            Solves++;
            status = solver!.Solve(dual && attempt == 0, terms, context);
        }

        if (status == LpStatus.Optimal)
            ReadSolution();
        return status;
    }

    private bool LoadColumns()
    {
        solver ??= new GlopSolver();
        var objective = solver.Model.Objective();
        var isNew = new bool[variables.Length];
        var before = loaded.Count;
        for (var j = 0; j < variables.Length; j++)
        {
            var bounds = (domains.Lower[j], domains.Upper[j]);
            if (variables[j] is { } variable)
            {
                if (loadedBounds[j] != bounds)
                    variable.SetBounds(bounds.Item1, bounds.Item2);
            }
            else if ((wanted[j] |= domains.Lower[j] != 0) && !domains.IsEliminated(j))
            {
                if (loaded.Count % 1024 == 1023 && context.TimeIsUp)
                    return false;
                variables[j] = solver.Model.MakeNumVar(bounds.Item1, bounds.Item2, "");
                objective.SetCoefficient(variables[j], Math.Clamp(model.Columns[j].Cost * costScale, -LargestCost, LargestCost));
                loaded.Add(j);
                isNew[j] = true;
            }

            loadedBounds[j] = bounds;
        }

        return loaded.Count == before || places.All(place => !place.IsLoaded || place.Row is null || LoadTerms(place, isNew));
    }

    private bool LoadRows()
    {
        foreach (var place in places.Where(place => !place.IsLoaded))
        {
            place.Constraint?.Clear();
            place.Constraint ??= solver!.Model.MakeConstraint();
            terms -= place.Terms;
            (place.Terms, place.IsLoaded) = (0, true);
            if (place.Row is not { } row)
            {
                place.Constraint.SetBounds(double.NegativeInfinity, double.PositiveInfinity);
                continue;
            }

            var largest = row.Coefficients.Aggregate(0.0, (most, coefficient) => Math.Max(most, Math.Abs(coefficient)));
            place.Scale = largest > 0 ? Math.ScaleB(1, -Math.ILogB(largest)) : 1;
            place.Constraint.SetBounds(row.Lower * place.Scale, row.Upper * place.Scale);
            if (!LoadTerms(place, only: null))
                return false;
        }

        return true;
    }

    private bool LoadTerms(Place place, bool[]? only)
    {
        var row = place.Row!;
        for (var i = 0; i < row.Columns.Length; i++)
        {
            if (only?[row.Columns[i]] == false || variables[row.Columns[i]] is not { } variable)
                continue;
            place.Constraint!.SetCoefficient(variable, row.Coefficients[i] * place.Scale);
            place.Terms++;
            if (++terms % 4096 == 0 && context.TimeIsUp)
                return false;
        }

        return true;
    }

    private void ReadSolution()
    {
        Array.Clear(Point);
        foreach (var j in loaded)
            Point[j] = Math.Clamp(variables[j]!.SolutionValue(), domains.Lower[j], domains.Upper[j]);

        Dual.Start();
        for (var i = 0; i < places.Count; i++)
        {
            if (places[i] is not { Row: { } row } place)
                continue;
            var multiplier = place.Constraint!.DualValue();
            Dual.Add(row, multiplier * place.Scale / costScale);
            if (i >= model.Rows.Count)
                place.Age = multiplier == 0 && row.Violation(Point) * place.Scale < -Slack ? place.Age + 1 : 0;
        }

        Dual.Finish(domains);
    }

    private sealed class Place
    {
        public Row? Row { get; set; }

        public Constraint? Constraint { get; set; }

        public bool IsLoaded { get; set; }

        public double Scale { get; set; }

        public int Terms { get; set; }

        /// <summary>For how many solves in a row the cut has been slack.</summary>
        public int Age { get; set; }
    }
}
