using Tomlyn.Parsing;
using Tomlyn.Syntax;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>A value of a TOML file that remembers its key and line, so that every error can name them.</summary>
internal sealed record PlanNode(string File, int Line, string Key, object Value)
{
    /// <summary>The items of a list; any other value counts as a list of one.</summary>
    public IReadOnlyList<PlanNode> Items =>
        Value is List<PlanNode> items
            ? items.Count > 0
                ? items
                : throw Error($"'{Key}' is an empty list", "Give at least one value")
            : [this];

    public IReadOnlyDictionary<string, PlanNode> Entries =>
        Value as Dictionary<string, PlanNode> ?? throw Error($"'{Key}' is not a table", "Write it as { key = value }");

    public bool IsTable => Value is Dictionary<string, PlanNode>;

    public string Text => Value as string ?? throw Error($"'{Key}' is not text", "Put it in double quotes");

    public bool Flag => Value as bool? ?? throw Error($"'{Key}' is not true or false", "Write one of the two, without quotes");

    public object Scalar =>
        Value is string or long or double or bool
            ? Value
            : throw Error($"'{Key}' is not a plain value", "Give a number, text, true or false" + RangeHint);

    private string RangeHint =>
        IsTable && this["min"] is not null ? ". Only 'treelab tune' takes a solver's parameter as a range" : "";

    public PlanNode? this[string key] => Entries.GetValueOrDefault(key);

    public static PlanNode Parse(string file, string text)
    {
        Nesting.RequireShallow(file, text);
        var document = SyntaxParser.Parse(text, file, validate: true);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } fault)
            throw InputException.At(
                file,
                fault.Span.Start.Line + 1,
                $"not valid TOML: {fault.Message.TrimEnd('.')}",
                "Correct the line"
            );

        var root = Table(file, 1, "plan", document.KeyValues);
        foreach (var table in document.Tables)
        {
            var path = PathOf(table.Name!);
            root.Insert(path, Table(file, table.Span.Start.Line + 1, path[^1], table.Items), append: table is TableArraySyntax);
        }

        return root;
    }

    /// <summary>A copy of this table with a key set to a node or a plain value, or without that key if the value is null.</summary>
    public PlanNode With(string key, object? value)
    {
        var entries = Entries.Where(entry => value is not null || entry.Key != key).ToDictionary();
        if (value is not null)
            entries[key] = value is PlanNode node
                ? node with
                {
                    Key = key,
                }
                : (this[key] ?? this) with
                {
                    Key = key,
                    Value = value,
                };
        return this with { Value = entries };
    }

    public InputException Error(string cause, string remedy) => InputException.At(File, Line, cause, remedy);

    /// <summary>The value of a key that must be there. <paramref name="orElse"/> is a key that would have done too.</summary>
    public PlanNode Require(string key, string example, string? orElse = null)
    {
        if (this[key] is { } value)
            return value;
        string[] wanted = [key, orElse ?? key];
        throw Entries.Values.FirstOrDefault(entry => NearestName.To(entry.Key, wanted) is not null) is { } near
            ? near.Error(
                $"the key '{key}' is missing, but there is '{near.Key}'",
                NearestName.Hint(near.Key, wanted) + $"Write {example}"
            )
            : Error($"the key '{key}' is missing", $"Add it, as in {example}");
    }

    public long Whole(long least, long most = int.MaxValue) =>
        Value is long number && number >= least && number <= most
            ? number
            : throw Error($"'{Key}' has an invalid value", Invariant($"Give a whole number from {least} to {most}"));

    public double Number() =>
        Value switch
        {
            long number => number,
            double number when double.IsFinite(number) => number,
            _ => throw Error($"'{Key}' is not a number", "Write it without quotes or a unit"),
        };

    public double Positive() =>
        Number() > 0 ? Number() : throw Error($"'{Key}' is not above 0", "Give a positive number, or remove the key");

    public void AllowOnly(IEnumerable<string> keys)
    {
        // A misspelt key can make right ones unknown too, as 'famly' does to the family's parameters.
        var unknown = Entries.Values.Where(entry => !keys.Contains(entry.Key)).ToList();
        if ((unknown.Find(entry => NearestName.To(entry.Key, keys) is not null) ?? unknown.FirstOrDefault()) is { } first)
            throw first.Error(
                $"unknown key '{first.Key}'",
                NearestName.Hint(first.Key, keys) + $"Use one of: {string.Join(", ", keys)}"
            );
    }

    /// <summary>Adds this line to an error that does not know it.</summary>
    public T Locate<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (InputException error) when (!error.Message.StartsWith(File, StringComparison.Ordinal))
        {
            throw new InputException(Invariant($"{File}, line {Line}: {error.Message}"), error);
        }
    }

    /// <summary>
    /// Every combination of the values of these keys; or, one at a time, their first values and then each single change from
    /// those. Each value is checked alone, so that its error has its line.
    /// </summary>
    public List<Settings> Grid(
        IEnumerable<string> keys,
        ParameterSet? parameters,
        bool oneAtATime = false,
        int limit = PlanLimits.Instances
    )
    {
        var entries = keys.Select(key => this[key]).OfType<PlanNode>().ToList();
        var size = entries.Aggregate(1.0, (count, list) => oneAtATime ? count + list.Items.Count - 1 : count * list.Items.Count);
        PlanLimits.Require(entries.LastOrDefault() ?? this, size, limit, "combinations of values", "Shorten the lists");
        List<Settings> grid = [Settings.None];
        foreach (var entry in entries)
        {
            foreach (var item in entry.Items)
                item.Locate(() =>
                    parameters?.Complete(VertexShare.Resolve(Settings.Of((entry.Key, item.Scalar)), vertices: 100))
                );
            grid = oneAtATime
                ?
                [
                    .. grid.Select(settings => settings.With(entry.Key, entry.Items[0].Scalar)),
                    .. entry.Items.Skip(1).Select(item => grid[0].With(entry.Key, item.Scalar)),
                ]
                : [.. grid.SelectMany(settings => entry.Items.Select(item => settings.With(entry.Key, item.Scalar)))];
        }

        return grid;
    }

    private static PlanNode Table(string file, int line, string key, IEnumerable<KeyValueSyntax> pairs)
    {
        var table = new PlanNode(file, line, key, new Dictionary<string, PlanNode>());
        foreach (var pair in pairs)
        {
            var path = PathOf(pair.Key!);
            table.Insert(path, Convert(file, path[^1], pair.Value!), append: false);
        }

        return table;
    }

    private static PlanNode Convert(string file, string key, ValueSyntax syntax)
    {
        var line = syntax.Span.Start.Line + 1;
        return syntax is InlineTableSyntax table
            ? Table(file, line, key, table.Items.Select(item => item.KeyValue!))
            : new(
                file,
                line,
                key,
                syntax switch
                {
                    StringValueSyntax text => text.Value!,
                    IntegerValueSyntax whole => whole.Value,
                    FloatValueSyntax real => real.Value,
                    BooleanValueSyntax flag => flag.Value,
                    ArraySyntax array => array.Items.Select(item => Convert(file, key, item.Value!)).ToList(),
                    _ => throw InputException.At(file, line, $"'{key}' is a date or a time of day", "Put it in double quotes"),
                }
            );
    }

    private static string[] PathOf(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(part => part.Key)
                .Prepend(key.Key)
                .Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!),
        ];

    private void Insert(string[] path, PlanNode node, bool append)
    {
        var entries = (Dictionary<string, PlanNode>)Entries;
        if (path.Length > 1)
        {
            entries.TryAdd(path[0], new(File, node.Line, path[0], new Dictionary<string, PlanNode>()));
            entries[path[0]].Items[^1].Insert(path[1..], node, append);
        }
        else if (append && entries.GetValueOrDefault(path[0])?.Value is List<PlanNode> list)
        {
            list.Add(node);
        }
        else if (!entries.TryAdd(path[0], append ? node with { Value = new List<PlanNode> { node } } : node))
        {
            throw node.Error($"'{path[0]}' is given twice", "Keep one");
        }
    }
}
