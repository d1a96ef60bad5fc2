using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Expands the <c>instances</c> of a plan: globs, generated families, and grids over the problem's options.</summary>
internal sealed class PlanInstances(
    PlanNode root,
    Problem problem,
    ulong seed,
    string folder,
    Func<string, GraphFamily> findFamily
)
{
    private readonly string[] optionKeys = [.. problem.Options.All.Select(option => option.Key)];

    public static IEnumerable<string> ReadKeys => ReadOptions.Parameters.All.Select(parameter => parameter.Key);

    public List<PlanInstance> Read()
    {
        var entries = root.Require("instances", "instances = [\"graphs/*.mtx\"]")
            .Items.SelectMany(node => node.Value is string || node["family"] is null ? FromFiles(node) : FromFamily(node))
            .ToList();

        // Files are known by their bare names, unless two different files share one.
        var clashes = entries
            .GroupBy(entry => entry.Instance.Name)
            .Where(group => group.DistinctBy(entry => entry.LongName).Count() > 1)
            .Select(group => group.Key)
            .ToHashSet();
        HashSet<string> names = [];
        return
        [
            .. entries.Select(entry =>
            {
                var name = clashes.Contains(entry.Instance.Name) ? entry.LongName : entry.Instance.Name;
                return names.Add(name)
                    ? entry.Instance with
                    {
                        Name = name,
                    }
                    : throw entry.Node.Error($"the instance '{name}' is listed twice", "Remove one");
            }),
        ];
    }

    private IEnumerable<Entry> FromFiles(PlanNode node)
    {
        var table =
            node.Value is string
                ? node with
                {
                    Value = new Dictionary<string, PlanNode> { ["file"] = node with { Key = "file" } },
                }
                : node;
        table.AllowOnly(["file", "family", "name", "group", "reference", "options", .. optionKeys, .. ReadKeys]);
        var reading = ReadOptions.From(Single(root).With(Single(table)));
        var reference = table["reference"] is { } known ? new KnownValue(known.Number(), IsOptimal: false) : null;
        var grid = OptionGrid(table, optionKeys);
        var files = table
            .Require("file", "{ file = \"g.csv\" } or { family = \"type1\" }")
            .Items.SelectMany(pattern => Glob.Files(pattern, folder))
            .ToList();
        if (reference is not null && files.Count * grid.Count > 1)
            throw table.Error("one reference value is given for several instances", "List each instance on its own");
        if (table["name"] is { } given && files.Count * grid.Count > 1)
            throw given.Error("one name is given for several instances", "List each instance on its own");

        foreach (var file in files)
        {
            var data = GraphReader.Read(file, reading);
            foreach (var options in grid)
            {
                var instance = new PlanInstance(
                    table["name"]?.Text ?? PlanReader.Qualified(Path.GetFileNameWithoutExtension(file), options.Values),
                    data
                )
                {
                    Options = options,
                    Reference = reference,
                    Group = table["group"]?.Text ?? Path.GetFileName(Path.GetDirectoryName(file)),
                    File = reading.LargestComponent ? null : file,
                };
                yield return new(
                    node,
                    instance,
                    PlanReader.Qualified(Path.GetRelativePath(folder, file).Replace('\\', '/'), options.Values)
                );
            }
        }

        static Settings Single(PlanNode source) =>
            source.Grid(ReadKeys, ReadOptions.Parameters) is [var settings]
                ? settings
                : throw source.Error("a reading option is a list", "Give it one value");
    }

    private IEnumerable<Entry> FromFamily(PlanNode table)
    {
        var family = table.Locate(() => findFamily(table["family"]!.Text));
        string[] familyKeys = [.. family.Parameters.All.Select(parameter => parameter.Key)];
        table.AllowOnly(["family", "group", "count", "seed", "options", .. familyKeys.Union(optionKeys)]);
        var ownSeed = PlanReader.SeedOf(table);
        var grid = OptionGrid(table, [.. optionKeys.Except(familyKeys)]);
        foreach (var settings in table.Grid(familyKeys, family.Parameters))
        {
            // Only values off their defaults count, so that a parameter added by a later release changes no graph.
            var defaults = family.Parameters.Complete(Settings.None).Values;
            var chosen = PlanReader.Qualified(family.Name, family.Parameters.Complete(settings).Values.Except(defaults));
            for (var number = 1; number <= (table["count"]?.Whole(1) ?? 1); number++)
            {
                var data = table.Locate(() =>
                    family.Generate(settings, StableHash.Number(Invariant($"{ownSeed ?? seed}|{chosen}|{number}")))
                );
                var shown = ownSeed is null ? settings : settings.With("seed", ownSeed);
                foreach (var options in grid)
                {
                    var name = PlanReader.Qualified(
                        Invariant($"{PlanReader.Qualified(family.Name, shown.Values)}#{number}"),
                        options.Values
                    );
                    var instance = new PlanInstance(name, data with { Source = name })
                    {
                        Options = options,
                        Group = table["group"]?.Text,
                    };
                    yield return new(table, instance, name);
                }
            }
        }
    }

    // An entry's own options replace the plan's as a whole, since they exclude each other: edges or vertices, budget or confidence.
    private List<Settings> OptionGrid(PlanNode table, string[] directKeys)
    {
        var direct = directKeys.Select(key => table[key]).FirstOrDefault(node => node is not null);
        if (table["options"] is not { } options)
            return direct is null ? root.Grid(optionKeys, problem.Options) : table.Grid(directKeys, problem.Options);
        if (direct is not null)
            throw direct.Error($"'{direct.Key}' stands beside 'options'", "Move it into options = { ... }");
        options.AllowOnly(optionKeys);
        return options.Grid(optionKeys, problem.Options);
    }

    private sealed record Entry(PlanNode Node, PlanInstance Instance, string LongName);
}
