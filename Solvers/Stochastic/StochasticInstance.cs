using MathNet.Numerics.Distributions;
using TreeLab.Core;

namespace TreeLab.Stochastic;

/// <summary>
/// Spanning trees with independent normal weights (Ichimori, Shiode, Ishii and Nishida, 1980). Given a budget, the objective is
/// z = (budget - mean) / sd, maximised. Given a confidence, it is the least budget met with that probability, minimised.
/// </summary>
public sealed class StochasticInstance : ProblemInstance
{
    private const string Header = "u,v,mean,variance";
    private const double LargestValue = 1e100;

    // Decimal means that add up to the budget miss it in binary by a little, and so does a mean copied from our messages.
    private const double Rounding = 1e-14;

    private readonly double quantile;

    private StochasticInstance(NormalGraph normals, StochasticOptions options)
        : base(normals.Graph)
    {
        (Normals, Budget, Confidence) = (normals, options.Budget, options.Confidence);
        quantile = Confidence is { } confidence ? Normal.InvCDF(0, 1, confidence) : double.NaN;
    }

    /// <summary>The budget, if that is the question.</summary>
    public double? Budget { get; }

    /// <summary>The confidence, if that is the question.</summary>
    public double? Confidence { get; }

    /// <inheritdoc/>
    public override ObjectiveSense Sense => Budget is null ? ObjectiveSense.Minimise : ObjectiveSense.Maximise;

    internal NormalGraph Normals { get; }

    /// <summary>Makes the instance of a connected graph with the columns <c>mean</c> and <c>variance</c> or <c>sd</c>.</summary>
    public static StochasticInstance From(GraphData data, StochasticOptions options)
    {
        var normals = Read(data);
        data.RequireConnected();
        switch (options)
        {
            case { Budget: null, Confidence: null }:
                var least = normals.Sum(Kruskal.MinimumForest(data.Graph, normals.Means)).Mean;
                throw InputException.In(
                    data.Source,
                    "the stochastic problem needs a budget or a confidence",
                    Invariant($"Give --budget with at least {least:G15}, the smallest mean of any tree, or --confidence 0.95")
                );
            case { Budget: not null, Confidence: not null }:
                throw new InputException("A budget and a confidence are two different questions. Give only one of them.");
            case { Budget: { } budget } when !double.IsFinite(budget):
                throw new InputException(Invariant($"The budget is {budget}. Give a finite number."));
            case { Confidence: { } confidence and not (>= 0.5 and < 1) }:
                throw new InputException(Invariant($"The confidence is {confidence}. Give a number from 0.5 and below 1."));
            default:
                return new StochasticInstance(normals, options);
        }
    }

    /// <summary>The mean and variance of a tree's weight.</summary>
    public Moments MomentsOf(ReadOnlySpan<int> tree) => Normals.Sum(tree);

    /// <summary>The probability that the tree meets the budget, and its mean and standard deviation.</summary>
    public override TreeDetails Describe(ReadOnlySpan<int> tree)
    {
        var moments = MomentsOf(tree);
        return new TreeDetails
        {
            Values = new Dictionary<string, double>
            {
                ["probability"] = Probability(moments),
                ["mean"] = moments.Mean,
                ["sd"] = Math.Sqrt(moments.Variance),
            },
        };
    }

    /// <summary>The objective. A weight without variance meets a budget surely or never, so its z is infinite.</summary>
    internal double Objective(Moments moments)
    {
        if (Budget is null)
            return moments.Mean + (quantile * Math.Sqrt(moments.Variance));
        var slack = Slack(moments);
        if (moments.Variance > 0)
            return slack / Math.Sqrt(moments.Variance);
        return slack >= 0 ? double.PositiveInfinity : double.NegativeInfinity;
    }

    /// <summary>The objective, signed so that more is better.</summary>
    internal double Merit(Moments moments) => Signed(Objective(moments));

    /// <summary>Turns an objective into a merit, or back.</summary>
    internal double Signed(double value) => Budget is null ? -value : value;

    internal bool MeanExceedsBudget(Moments moments) => Budget is not null && Slack(moments) < 0;

    internal double Probability(Moments moments) =>
        Confidence is { } confidence
            ? moments.Variance > 0
                ? confidence
                : 1
            : Normal.CDF(0, 1, Objective(moments));

    /// <summary>What to tell a user whose budget is below the mean of <paramref name="lightest"/>.</summary>
    internal string BudgetTooSmall(Moments lightest) =>
        Invariant($"The budget {Budget} is below {lightest.Mean:G15}, the smallest mean of any tree, ")
        + "so every tree is more likely to miss it than to meet it";

    /// <inheritdoc/>
    protected override double Evaluate(ReadOnlySpan<int> tree) => Objective(MomentsOf(tree));

    private static NormalGraph Read(GraphData data)
    {
        var means = data.RequireColumn("mean", Header);
        var name = data.Columns.ContainsKey("sd") && !data.Columns.ContainsKey("variance") ? "sd" : "variance";
        var spreads = data.RequireColumn(name, Header);
        for (var e = 0; e < data.Graph.EdgeCount; e++)
        {
            if (spreads[e] < 0)
                throw data.ErrorAt(e, Invariant($"the {name} {spreads[e]} is negative"), "Give 0 for a certain weight, or more");
            if (!(Math.Abs(means[e]) <= LargestValue && spreads[e] <= LargestValue))
                throw data.ErrorAt(e, $"the mean or the {name} is out of range", "Keep them within ±1e100");
        }

        return new NormalGraph(data.Graph, means, name == "sd" ? Array.ConvertAll(spreads, sd => sd * sd) : spreads);
    }

    private double Slack(Moments moments)
    {
        var slack = Budget.GetValueOrDefault() - moments.Mean;
        return Math.Abs(slack) <= Rounding * Math.Max(moments.Magnitude, Math.Abs(moments.Mean)) ? 0 : slack;
    }
}
