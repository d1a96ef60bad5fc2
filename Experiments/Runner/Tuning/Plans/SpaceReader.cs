using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Reads the parameters to tune of one solver, and the conditions among them.</summary>
internal sealed class SpaceReader
{
    private readonly PlanNode table;
    private readonly SolverDefinition? definition;
    private readonly List<TunedParameter> ordered = [];
    private readonly Dictionary<string, TunedParameter> tuned;

    // By parameter: the tests of its own condition, and of those on which it depends.
    private readonly Dictionary<string, List<PlanNode>> required = [];

    private SpaceReader(PlanNode table, SolverDefinition? definition, List<PlanNode> nodes)
    {
        (this.table, this.definition) = (table, definition);
        PlanLimits.Require(table, nodes.Count, PlanLimits.TunedParameters, "parameters to tune", "Give some of them one value");
        tuned = nodes.ToDictionary(node => node.Key, node => new DomainReader(node, definition).Read());
        foreach (var node in nodes)
            Place(node.Key, []);
    }

    /// <summary>The entry with its defaults in place of its ranges, and its space if it has anything to tune.</summary>
    public static (PlanNode Plain, ParameterSpace? Space) Read(PlanNode entry, Problem problem)
    {
        if (!entry.IsTable)
            return (entry, null);
        if (
            PlanSolvers
                .CommonKeys.Select(key => entry[key])
                .FirstOrDefault(node => node is { IsTable: true } or { Value: List<PlanNode> }) is
            { } common
        )
            throw common.Error($"'{common.Key}' is no parameter of the solver, so it cannot be tuned", "Give it one value");
        var (name, definition, keys) = PlanSolvers.Describe(entry, problem);
        var given = entry.Entries.Values.IntersectBy(keys, node => node.Key).ToList();
        var plain = given
            .Where(node => node.Value is List<PlanNode> { Count: 1 })
            .Aggregate(entry, (table, node) => table.With(node.Key, node.Items[0]));
        if (given.FindAll(node => node.IsTable || node.Value is List<PlanNode> { Count: not 1 }) is not [_, ..] nodes)
        {
            // The range of a misspelt parameter must not pass for a solver with nothing to tune.
            if (entry.Entries.Values.Any(node => node.IsTable || (definition is not null && node.Value is List<PlanNode>)))
                PlanSolvers.RequireKnownKeys(entry, keys);
            return (plain, null);
        }

        var space = new ParameterSpace(new SpaceReader(entry, definition, nodes).ordered);
        plain = space.Parameters.Aggregate(plain, (table, parameter) => table.With(parameter.Key, parameter.Default));
        return (entry["label"] is null ? plain.With("label", name) : plain, space);
    }

    private static (double Min, double Max) Ends(PlanNode test)
    {
        test.AllowOnly(["min", "max"]);
        return (test["min"]?.Number() ?? double.NegativeInfinity, test["max"]?.Number() ?? double.PositiveInfinity);
    }

    // Puts a parameter after those that its condition names, and gives its place.
    private int Place(string key, List<string> waiting)
    {
        if (ordered.FindIndex(parameter => parameter.Key == key) is >= 0 and var place)
            return place;
        var when = table[key]!.IsTable ? table[key]!["when"] : null;
        if (waiting.Contains(key))
        {
            string[] circle = [.. waiting.SkipWhile(other => other != key), key];
            throw when!.Error(
                $"the conditions are circular: {string.Join(", and ", circle.Zip(circle[1..], (a, b) => $"'{a}' depends on '{b}'"))}",
                $"Remove '{circle[1]}' from the 'when' of '{key}'"
            );
        }

        List<Condition> conditions = [];
        foreach (var test in when?.Entries.Values ?? [])
        {
            if (tuned.ContainsKey(test.Key))
                conditions.Add(new(Place(test.Key, [.. waiting, key]), Satisfiable(test, key)));
            else
                RequireHolds(test, key);
        }

        var own = when?.Entries.Values.Where(test => tuned.ContainsKey(test.Key)).ToList() ?? [];
        required[key] = [.. own.Union(own.SelectMany(test => required[test.Key]))];
        if (required[key].GroupBy(test => test.Key).FirstOrDefault(same => !CanAllHold(tuned[same.Key], [.. same])) is { } tests)
        {
            var culprit = own.Find(test => test.Key == tests.Key) ?? own.First(test => required[test.Key].Exists(tests.Contains));
            throw when!.Error(
                $"the condition of '{key}' never holds: with those of the parameters that it names, it leaves '{tests.Key}' no value",
                $"Remove '{culprit.Key}' from the 'when' of '{key}'"
            );
        }

        ordered.Add(tuned[key] with { When = conditions });
        return ordered.Count - 1;
    }

    private IEnumerable<string> Named(PlanNode test) => test.Items.Select(new DomainReader(test, definition).Spelling);

    private Func<string, bool> Accepted(PlanNode test)
    {
        if (!test.IsTable)
            return Named(test).ToHashSet().Contains;
        var (min, max) = Ends(test);
        return value => NumberRange.Number(value) is var number && number >= min && number <= max;
    }

    // If any value of a range passes all tests, then so does one that a test names, or the highest of the lower ends.
    private bool CanAllHold(TunedParameter parent, List<PlanNode> tests)
    {
        var accepted = tests.ConvertAll(Accepted);
        var values = parent is NumberRange range
            ? tests
                .SelectMany(test => test.IsTable ? [Math.Max(range.Min, Ends(test).Min)] : Named(test).Select(NumberRange.Number))
                .Select(number => range.IsWhole ? Math.Ceiling(number) : number)
                .Where(number => number >= range.Min && number <= range.Max)
                .Select(number => range.IsWhole ? Settings.Format((long)number) : Settings.Format(number))
            : ((Choice)parent).Values;
        return values.Any(value => accepted.TrueForAll(accepts => accepts(value)));
    }

    private Func<string, bool> Satisfiable(PlanNode test, string child)
    {
        var (parent, accepts) = (tuned[test.Key], Accepted(test));
        var canHold = (parent, test.IsTable) switch
        {
            (_, true) => CanAllHold(parent, [test]),
            (Choice choice, false) => Named(test).All(choice.Values.Contains),
            (NumberRange { IsWhole: true } range, false) => Named(test)
                .Select(NumberRange.Number)
                .All(number => number % 1 == 0 && number >= range.Min && number <= range.Max),
            _ => false,
        };
        var example = parent is Choice ? TomlText.Value(parent.At(0)) : $"{{ min = {parent.At(0.5)} }}";
        return canHold
            ? accepts
            : throw test.Error(
                $"the condition of '{child}' asks for a value that '{test.Key}' will not take, since that is {parent.Domain}",
                $"Write when = {{ {test.Key} = {example} }} or the like"
            );
    }

    // A condition on a parameter with one value always holds, or never.
    private void RequireHolds(PlanNode test, string child)
    {
        var own = definition?.Parameters.All.FirstOrDefault(parameter => parameter.Key == test.Key);
        var value = table[test.Key] is { } given ? Named(given).First() : own?.Default;
        if (value is null)
            throw test.Error(
                $"the condition of '{child}' names '{test.Key}', which is no parameter of this solver",
                NearestName.Hint(test.Key, tuned.Keys) + "Name another parameter, or remove 'when'"
            );
        if (!Accepted(test)(value))
            throw test.Error(
                $"the condition of '{child}' never holds, since '{test.Key}' is always {value}",
                $"Give '{test.Key}' a list of choices or a range, or remove '{child}'"
            );
    }
}
