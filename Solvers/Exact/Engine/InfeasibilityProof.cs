using Google.OrTools.LinearSolver;
using TreeLab.Core;

namespace TreeLab.Exact;

/// <summary>
/// Checks that no point within the domains meets the rows. The LP of least violation proposes row multipliers. They are a
/// Farkas certificate if their <see cref="DualBound"/> for a zero objective is positive, whatever the LP solver's tolerances.
/// </summary>
internal sealed class InfeasibilityProof(List<Column> columns, Domains domains, SolveContext context)
{
    private readonly DualBound bound = new(columns);

    /// <summary>Infeasible with a certificate, Failed without one, or Stopped. A scale is a power of two.</summary>
    public LpStatus Check(IReadOnlyList<(Row Row, double Scale)> rows)
    {
        using var solver = new GlopSolver();
        var (model, objective) = (solver.Model, solver.Model.Objective());
        var (variables, terms) = (new Variable?[columns.Count], 0L);
        List<(Row Row, double Scale, Constraint Constraint)> loaded = [];
        foreach (var (row, scale) in rows)
        {
            var (least, most, fixedPart) = Activity(row);
            if (least >= row.Lower && most <= row.Upper)
                continue;
            if ((most < row.Lower || least > row.Upper) && Certifies([(row, most < row.Lower ? 1 : -1)]))
                return LpStatus.Infeasible;
            if (context.TimeIsUp)
                return LpStatus.Stopped;

            var constraint = model.MakeConstraint((row.Lower - fixedPart) * scale, (row.Upper - fixedPart) * scale);
            foreach (var (j, coefficient) in row.Columns.Zip(row.Coefficients).Where(term => !IsFixed(term.First)))
            {
                constraint.SetCoefficient(
                    variables[j] ??= model.MakeNumVar(domains.Lower[j], domains.Upper[j], ""),
                    coefficient * scale
                );
                terms++;
            }

            void AllowViolation(int sign)
            {
                var violation = model.MakeNumVar(0, double.PositiveInfinity, "");
                constraint.SetCoefficient(violation, sign);
                objective.SetCoefficient(violation, 1);
            }

            if (least < row.Lower)
                AllowViolation(1);
            if (most > row.Upper)
                AllowViolation(-1);
            loaded.Add((row, scale, constraint));
        }

        return solver.Solve(dual: true, terms, context) switch
        {
            LpStatus.Optimal when Certifies(loaded.Select(item => (item.Row, item.Constraint.DualValue() * item.Scale))) =>
                LpStatus.Infeasible,
            LpStatus.Stopped => LpStatus.Stopped,
            _ => LpStatus.Failed,
        };
    }

    private bool IsFixed(int column) => domains.Lower[column] == domains.Upper[column];

    private (double Least, double Most, double Fixed) Activity(Row row)
    {
        var (least, most, fixedPart) = (0.0, 0.0, 0.0);
        for (var i = 0; i < row.Columns.Length; i++)
        {
            var j = row.Columns[i];
            var (low, high) = (row.Coefficients[i] * domains.Lower[j], row.Coefficients[i] * domains.Upper[j]);
            (least, most) = (least + Math.Min(low, high), most + Math.Max(low, high));
            fixedPart += IsFixed(j) ? low : 0;
        }

        return (least, most, fixedPart);
    }

    private bool Certifies(IEnumerable<(Row Row, double Multiplier)> multipliers)
    {
        bound.Start(withCosts: false);
        foreach (var (row, multiplier) in multipliers)
            bound.Add(row, multiplier);
        bound.Finish(domains);
        return bound.Value > 0;
    }
}
