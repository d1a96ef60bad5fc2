using System.Text;

namespace TreeLab.Datasets;

/// <summary>
/// Edges whose values come as named attributes, as in GraphML, DOT and NetworkX lists. Any edge may bring a new name.
/// </summary>
internal sealed class AttributeTable(TextSource source)
{
    private const int MostNames = 1000;

    private readonly EdgeCollector ends = new(source, []);
    private readonly OrderedDictionary<string, Attribute> attributes = [];

    public void AddEdge(int tail, int head, int line) => ends.Add(tail, head, line);

    /// <summary>Gives the last edge a value.</summary>
    public void Set(string name, string text)
    {
        if (!attributes.TryGetValue(name, out var attribute))
        {
            if (attributes.Count == MostNames)
            {
                throw source.Error(
                    ends.Lines[^1],
                    Invariant($"the edges have more than {MostNames} kinds of attribute"),
                    "Remove some"
                );
            }

            var mayBeUsed =
                ColumnRoles.IsValueName(name)
                || source.Options.Columns?.Contains(name, StringComparison.OrdinalIgnoreCase) == true;
            attributes.Add(
                name,
                attribute = new Attribute(mayBeUsed ? new NumberReader(source) : null, NumberReader.IsNumber(text))
            );
        }

        if (attribute.Numbers is null)
            return;
        while (attribute.Values.Count < ends.Count)
            attribute.Values.Add(double.NaN);
        if (attribute.Numbers.TryRead(Encoding.UTF8.GetBytes(text.Trim()), ends.Lines[^1], out var value))
            attribute.Values[^1] = value;
        else
            attribute.Fault ??= (text, ends.Lines[^1]);
    }

    /// <summary>The edges with those attributes that have a role. Every edge must have each of them.</summary>
    public EdgeCollector Finish()
    {
        var firstLine = ends.Count > 0 ? ends.Lines[0] : 1;
        var roles = ColumnRoles.FindValues(source, firstLine, [.. attributes.Keys], cell =>
            attributes.GetAt(cell).Value.IsNumeric
        );
        var edges = new EdgeCollector(source, [.. roles.Select(role => role.Name)], ends.Count);
        foreach (var (e, line) in ends.Lines.Index())
            edges.Add(ends.Tails[e], ends.Heads[e], line);
        foreach (var (column, (_, cell)) in roles.Index())
        {
            var (name, attribute) = attributes.GetAt(cell);
            if (attribute.Fault is var (text, at))
            {
                throw source.Error(
                    at,
                    $"the {name} is {TextSource.Quote(text)}, which is not a finite number",
                    "Correct it or remove the edge"
                );
            }

            var missing = attribute.Values.FindIndex(double.IsNaN) is >= 0 and var gap ? gap : attribute.Values.Count;
            if (missing < ends.Count)
            {
                throw source.Error(
                    ends.Lines[missing],
                    $"this edge has no {TextSource.Quote(name)}, though others have",
                    $"Add it, or ignore them all with {Advice.Columns(source.Options, roles[column].Name, "-")}"
                );
            }

            attribute.Numbers?.Finish();
            attribute.Values.CopyTo(edges.Values(column));
        }

        return edges;
    }

    private sealed record Attribute(NumberReader? Numbers, bool IsNumeric)
    {
        public List<double> Values { get; } = [];

        public (string Text, int Line)? Fault { get; set; }
    }
}
