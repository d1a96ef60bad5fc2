using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Runner;

/// <summary>Expands the <c>instances</c> of a plan: globs, generated families, and grids over the problem's options.</summary>
internal sealed class PlanInstances
{
    private readonly PlanNode root;
    private readonly Problem problem;
    private readonly string[] optionKeys;

    // Lazy, so that the whole plan is counted before any of it is expanded.
    private readonly List<IEnumerable<Entry>> sources = [];
    private readonly GraphCache graphs = new();
    private double generatedEdges;

    public PlanInstances(PlanNode root, Problem problem, ulong seed, string folder, Func<string, GraphFamily> findFamily)
    {
        (this.root, this.problem) = (root, problem);
        optionKeys = [.. problem.Options.All.Select(option => option.Key)];
        foreach (var node in root.Require("instances", "instances = [\"graphs/*.mtx\"]").Items)
        {
            sources.Add(
                node.Value is string || node["family"] is not { } name
                    ? FromFiles(node, folder)
                    : FromFamily(node, node.Locate(() => findFamily(name.Text)), seed)
            );
        }
    }

    public static IEnumerable<string> ReadKeys => ReadOptions.Parameters.All.Select(parameter => parameter.Key);

    public double Count { get; private set; }

    public List<PlanInstance> Read()
    {
        var entries = sources.SelectMany(source => source).ToList();

        // So a plan of ordinary size is complete when it has been read, and no longer needs its files.
        foreach (var entry in entries.TakeWhile(_ => !graphs.IsFull))
            _ = entry.Instance.Data;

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

    private IEnumerable<Entry> FromFiles(PlanNode node, string folder)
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

        Reserve(node, (double)files.Count * grid.Count);
        return Entries();

        IEnumerable<Entry> Entries()
        {
            foreach (var file in files)
            {
                var data = graphs.Add(() => GraphReader.Read(file, reading));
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
        }

        static Settings Single(PlanNode source) =>
            source.Grid(ReadKeys, ReadOptions.Parameters) is [var settings]
                ? settings
                : throw source.Error("a reading option is a list", "Give it one value");
    }

    private IEnumerable<Entry> FromFamily(PlanNode table, GraphFamily family, ulong seed)
    {
        string[] familyKeys = [.. family.Parameters.All.Select(parameter => parameter.Key)];
        table.AllowOnly(["family", "group", "count", "seed", "options", .. familyKeys.Union(optionKeys)]);
        var ownSeed = PlanReader.SeedOf(table);
        var grid = OptionGrid(table, [.. optionKeys.Except(familyKeys)]);
        var variants = table.Grid(familyKeys, family.Parameters);
        var count = table["count"]?.Whole(1) ?? 1;
        Reserve(table, (double)count * variants.Count * grid.Count);
        foreach (var settings in variants)
        {
            generatedEdges += (double)count * table.Locate(() => family.EdgesOf(settings));
            PlanLimits.Require(table, generatedEdges, PlanLimits.GeneratedEdges, "generated edges", "Ask for fewer graphs");
        }

        return variants.SelectMany(Entries);

        IEnumerable<Entry> Entries(Settings settings)
        {
            // Only values off their defaults count, so that a parameter added by a later release changes no graph.
            var defaults = family.Parameters.Complete(Settings.None).Values;
            var chosen = PlanReader.Qualified(family.Name, family.Parameters.Complete(settings).Values.Except(defaults));
            for (var number = 1; number <= count; number++)
            {
                var graphSeed = StableHash.Number(Invariant($"{ownSeed ?? seed}|{chosen}|{number}"));
                var shown = ownSeed is null ? settings : settings.With("seed", ownSeed);
                var source = Invariant($"{PlanReader.Qualified(family.Name, shown.Values)}#{number}");
                var data = graphs.Add(() => table.Locate(() => family.Generate(settings, graphSeed)) with { Source = source });
                foreach (var options in grid)
                {
                    var name = PlanReader.Qualified(source, options.Values);
                    var instance = new PlanInstance(name, data) { Options = options, Group = table["group"]?.Text };
                    yield return new(table, instance, name);
                }
            }
        }
    }

    private void Reserve(PlanNode entry, double instances) =>
        PlanLimits.Require(entry, Count += instances, PlanLimits.Instances, "instances", "Ask for fewer, or split the plan");

    // An entry's own options replace the plan's as a whole, since they exclude each other, as edges and vertices do.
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
