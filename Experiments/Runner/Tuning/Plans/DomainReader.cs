using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Reads the range or the choices of one parameter. An external program has no <paramref name="definition"/>.</summary>
internal sealed class DomainReader(PlanNode node, SolverDefinition? definition)
{
    // Doubles hold whole numbers exactly, and differences without overflow, up to these.
    private const double LargestWhole = 1e15,
        LargestReal = 1e300;

    private readonly Parameter? own = definition?.Parameters.All.FirstOrDefault(parameter => parameter.Key == node.Key);

    private string Key => node.Key;

    private bool IsLogarithmic => node["log"]?.Flag ?? false;

    private string? Default => node.IsTable && node["default"] is { } given ? Spelling(given) : own?.Default;

    public TunedParameter Read()
    {
        if (!node.IsTable)
            return ChoiceOf(node);
        node.AllowOnly(
            node["values"] is null ? ["min", "max", "log", "default", "when", "values"] : ["values", "default", "when"]
        );
        return node["values"] is { } values ? ChoiceOf(values) : Range();
    }

    /// <summary>A value in the solver's own spelling, so that equal values are equal text.</summary>
    public string Spelling(PlanNode value) =>
        own is null
            ? Settings.Format(value.Scalar)
            : value.Locate(() => definition!.Parameters.Complete(Settings.Of((Key, value.Scalar))).Values[Key]);

    private Choice ChoiceOf(PlanNode list)
    {
        if (list.Value is List<PlanNode> { Count: 0 })
            throw list.Error(
                $"the list of choices for '{Key}' is empty",
                own is null
                    ? $"Give values, as in {Key} = [1, 2]"
                    : $"Write {Key} = {TomlText.Value(own.Default)}, or list values, each {own.Allowed}"
            );
        PlanLimits.Require(list, list.Items.Count, PlanLimits.Variants, "choices", "Give a range in their place");
        string[] values = [.. list.Items.Select(Spelling).Distinct()];
        return new(Key, Default ?? values[0], values);
    }

    private NumberRange Range()
    {
        if (own is not null && own.Type != typeof(int) && own.Type != typeof(long) && own.Type != typeof(double))
            throw node.Error($"'{Key}' is not a number, so it has no range", $"Write a list of choices, each {own.Allowed}");
        var (low, high) = (node["min"] ?? throw Lacks("min"), node["max"] ?? throw Lacks("max"));
        var (min, max) = (low.Number(), high.Number());

        // The solver's own type decides, so that min = 0, max = 1 does not leave a probability two values.
        var isWhole = own is null ? low.Value is long && high.Value is long : own.Type != typeof(double);
        if (min > max)
            throw low.Error($"the range of '{Key}' is reversed", $"Write {Offer(max, min, isWhole)}");
        RequireAllowed(low, min, max, isWhole);
        if (min == max)
            throw low.Error(
                $"the range of '{Key}' is empty, as its ends are equal",
                $"Widen it, or write {Key} = {Text(min, isWhole)}"
            );
        if (IsLogarithmic && min <= 0)
            throw low.Error(
                $"the logarithmic range of '{Key}' does not start above 0",
                max > (isWhole ? 1 : 0) ? $"Write {Offer(min, max, isWhole)}, or remove 'log'" : "Remove 'log'"
            );
        var range = new NumberRange(Key, "", min, max, isWhole, IsLogarithmic);
        return range with { Default = Default ?? range.At(0.5) };
    }

    private InputException Lacks(string end) =>
        node.Error($"the range of '{Key}' has no '{end}'", $"Give both ends, as in {Offer(0, 100, own?.Type != typeof(double))}");

    // The least and the greatest value to suggest. An end that is not allowed itself gives way to a value just inside.
    private (double Least, double Most) Limits(bool isWhole, bool isExact = false)
    {
        var largest =
            own?.Type == typeof(int) ? int.MaxValue
            : isWhole ? LargestWhole
            : LargestReal;
        if (own?.Range is not { } range)
            return (-largest, largest);
        var least = Math.Max(-largest, NumberRange.Number(Settings.Format(range.Minimum)));
        var most = Math.Min(largest, NumberRange.Number(Settings.Format(range.Maximum)));
        var margin = isWhole ? 1 : Math.Pow(10, Math.Floor(Math.Log10(Math.Min(1, most - least))) - 3);
        return (
            !range.MinimumIsExclusive ? least
            : isExact ? Math.BitIncrement(least)
            : least + margin,
            !range.MaximumIsExclusive ? most
            : isExact ? Math.BitDecrement(most)
            : most - margin
        );
    }

    private bool IsAllowed(double value, bool isWhole) =>
        Limits(isWhole, isExact: true) is var (least, most) && value >= least && value <= most && !(isWhole && value % 1 != 0);

    private void RequireAllowed(PlanNode where, double min, double max, bool isWhole)
    {
        if (IsAllowed(min, isWhole) && IsAllowed(max, isWhole))
            return;
        throw where.Error(
            (IsAllowed(min, isWhole) ? Invariant($"max = {max}") : Invariant($"min = {min}"))
                + $" lies outside what '{Key}' allows, which is "
                + (own?.Allowed ?? Invariant($"a size of up to {Limits(isWhole).Most}")),
            $"Write {Offer(min, max, isWhole)}"
        );
    }

    // The ends nearest to these that pass every check, so that one correction is enough.
    private string Offer(double min, double max, bool isWhole)
    {
        var (exact, (least, most)) = (Limits(isWhole, isExact: true), Limits(isWhole));
        double Nearest(double value) =>
            IsAllowed(value, isWhole) ? value : Math.Clamp(isWhole ? Math.Round(value) : value, least, most);
        var (from, to) = (Nearest(min), Nearest(max));

        // An allowed end stays, even if it is closer to an open limit than the usual margin.
        if (from >= to && !isWhole && to == max && to > exact.Least)
            from = Tidy(double.Lerp(exact.Least, to, 0.1));
        else if (from >= to && !isWhole && from == min && from < exact.Most)
            to = Tidy(double.Lerp(from, exact.Most, 0.9));
        if (from >= to)
            (from, to) = from >= most ? (Math.Max(least, most - 100), most) : (from, Math.Min(most, from + 100));
        var keepsLog = to > (isWhole ? 1 : 0);
        if (IsLogarithmic && from <= 0 && keepsLog)
            from = isWhole ? 1 : Tidy(to / 1000);
        return $"min = {Text(from, isWhole)}, max = {Text(to, isWhole)}"
            + (IsLogarithmic && from <= 0 ? ", and remove 'log'" : "");
    }

    private static double Tidy(double number) => NumberRange.Number(Invariant($"{number:G12}"));

    // A real end keeps its point, which for an external program is what makes the range real.
    private static string Text(double number, bool isWhole) =>
        number % 1 != 0 || Math.Abs(number) > LargestWhole
            ? Settings.Format(number)
            : Invariant($"{(long)number}{(isWhole ? "" : ".0")}");
}
