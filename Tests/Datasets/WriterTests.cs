using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Tests.Datasets;

/// <summary>
/// Lets the real pandas, NumPy, SciPy, NetworkX and R write graphs. Each file must give its graph, at once or by the advice
/// in its message, or else be refused for what it is.
/// </summary>
internal sealed partial class WriterTests
{
    private const string Missing = "NA";

    private static readonly Source[] Sources =
    [
        new("1 2 10, 2 3 20, 1 3 30"),
        new("0 1 2.5, 1 2 4, 2 3 1.5, 0 3 8, 1 4 3"),
        new("2 1, 3 1, 4 1, 5 1, 2 3"),
        new("1 2, 2 3, 3 4"),
        new("Mill Ford 4, Ford Dock 2, Dock Quay 3, Mill Quay 9"),
        new("Mill Ford, Ford Dock, Dock Quay"),
        new("New_York Boston 4, Boston Salem 2, Salem Troy 3, Boston Troy 5"),
        new("1 2 10, 2 3 NA, 3 4 30, 1 4 5"),
        new("1 2 10, 2 3 20, 3 4 30, 1 NA 5"),
        new("Mill Ford 4, Ford Dock 2, Dock Quay 3, Mill NA 9"),
    ];

    [TestCase("Python")]
    [TestCase("R")]
    public void EveryWriterGivesTheRightGraphOrAdviceThatWorks(string language)
    {
        using var folder = new ScratchFolder();
        var writers = language == "R" ? Writers.R : Writers.Python;
        var (files, statements) = (new List<Written>(), new List<string>());
        foreach (var source in Sources)
        {
            statements.AddRange([source.Definition, writers.Step]);
            foreach (var (kind, holds, code) in writers.Objects.Where(item => item.Holds == Holds.Edges || !source.HasGap))
            {
                foreach (var call in writers.Calls.Where(call => call.Kind == kind))
                {
                    var name = Invariant($"file{files.Count}");
                    statements.Add($"x = {code}; f = '{name}'; {call.Code}");
                    files.Add(new(folder.PathOf(name), source, holds, $"{source.Text}; x = {code}; {call.Code}"));
                }
            }
        }

        writers.Run(folder, statements);
        var conversions = new List<string>();
        foreach (var (i, file) in files.Index().ToList())
        {
            if (Conversion().Match(Advised.Read(file.Path, []).Message) is not { Success: true } advice || !file.Source.IsPlain)
                continue;
            var (name, target) = (Path.GetFileName(file.Path), advice.Groups["target"].Value);
            conversions.Add(advice.Groups["code"].Value.Replace("FILE", $"'{name}'").Replace(target, $"{name}-{target}"));
            files[i] = file with { Path = $"{file.Path}-{target}" };
        }

        writers.Run(folder, conversions);
        Assert.That(conversions, Is.Not.Empty);
        Assert.That(string.Join("\n\n", files.Select(Fault).OfType<string>()), Is.Empty);
    }

    [Test]
    public void AWorkbookNamesItsSheetsAndItsCellsWithoutAValue()
    {
        using var folder = new ScratchFolder();
        Writers.Python.Run(
            folder,
            [
                "book = openpyxl.Workbook(); roads = book.create_sheet('My roads'); other = book.create_sheet('Notes')",
                "roads['B3'], roads['C3'], roads['D3'] = 'u', 'v', 'weight'; roads.append([None, 'a, b', '007', 1234.567])",
                "other['A1'] = '=1+1'; book.save('book.xlsx')",
            ]
        );
        var path = folder.PathOf("book.xlsx");
        Assert.That(Advised.Read(path, []).Options, Is.Empty, "a sheet without values does not count");
        var data = Advised.Read(path, ["sheet=my roads"]).Data!;
        Assert.That((Reading.Show(data), data.EdgeLines![0]), Is.EqualTo(("2: a, b-007=1234.567", 4)));
        Assert.That(data.Notes, Has.One.Contains("Cell A1"));
        Assert.That(Advised.Read(path, ["sheet=Rails"]).Options, Does.Contain("sheet=My roads"));
        Assert.That(Reading.Refusal(File.ReadAllBytes(path)[..^50]), Does.Contain("cut off"));

        Writers.Python.Run(
            folder,
            ["book = openpyxl.load_workbook('book.xlsx'); book['Notes']['A2'] = 5; book.save('book.xlsx')"]
        );
        Assert.That(Advised.Read(path, []).Options, Is.EqualTo(new[] { "sheet=My roads", "sheet=Notes" }));
    }

    [Test]
    public void ASheetKeepsItsStoredNumbersAndMayHaveAMargin()
    {
        using var folder = new ScratchFolder();
        Writers.Python.Run(
            folder,
            [
                "def save(f, rows):\n b = openpyxl.Workbook()\n for row in rows: b.active.append(row)\n b.save(f)",
                "save('mixed.xlsx', [['u', 'v', 'weight'], [1, 2, '4,5'], [2, 3, 1.234]]); N = None",
                "save('margin.xlsx', [['Roads'], [N, N, 'a', 'b', 'c'], [N, 'a', N, 1, 2], [N, 'b', N, N, 3], [N, 'c']])",
            ]
        );
        string Show(string name, params string[] options) =>
            Advised.Read(folder.PathOf(name), options) is var read && read.Data is { } data ? Reading.Show(data) : read.Message;
        Assert.That(Show("mixed.xlsx", "decimal_mark=comma"), Is.EqualTo("3: 1-2=4.5 2-3=1.234"));
        Assert.That(Show("margin.xlsx"), Is.EqualTo("3: a-b=1 a-c=2 b-c=3"));
    }

    private static string? Fault(Written file)
    {
        var first = Advised.Read(file.Path, []);
        var isNamed = first.Data is null && first.Message.Contains("which is not read");
        var isExplained =
            (file.Source.HasGap && NamesAGap().IsMatch(first.Message))
            || (file.Source.HasSpaces && first.Data is null && first.Message.Contains("names have spaces"));
        return isNamed || isExplained || LeadsToTheGraph(file, [], steps: 2)
            ? null
            : $"{file.Origin}\n=> {(first.Data is null ? "" : Reading.Show(first.Data))} {first.Message}";
    }

    private static bool LeadsToTheGraph(Written file, string[] options, int steps)
    {
        var outcome = Advised.Read(file.Path, options);
        if (file.Source.HasGap ? NamesAGap().IsMatch(outcome.Message) : outcome.Data is { } data && IsRight(data, file))
            return true;
        return steps > 0
            && outcome.Options.Any(option =>
                LeadsToTheGraph(file, [.. options.Where(old => old.Split('=')[0] != option.Split('=')[0]), option], steps - 1)
            );
    }

    private static bool IsRight(GraphData data, Written file)
    {
        var (names, graph) = (file.Source.Names, data.Graph);
        if (graph.VertexCount != names.Length)
            return false;

        // A matrix without names, and graph6, keep the vertices' order alone. Some formats of NetworkX hold no weights.
        var keepsOrder = file.Holds == Holds.Matrix || file.Origin.Contains("6(x");
        var weights = data.Columns.GetValueOrDefault("weight");
        var hasWeights = file.Source.Edges[0].Length > 2 && !WithoutWeights().IsMatch(file.Origin);
        string Edge(string u, string v, string? w) => $"{string.Join('-', new[] { u, v }.Order())}={(hasWeights ? w : "")}";
        string Label(int vertex) => keepsOrder ? names[vertex] : data.Label(vertex);
        return Enumerable
            .Range(0, graph.EdgeCount)
            .Select(e => Edge(Label(graph.Tails[e]), Label(graph.Heads[e]), Invariant($"{weights?[e]}")))
            .Order()
            .SequenceEqual(file.Source.Edges.Select(edge => Edge(edge[0], edge[1], edge.ElementAtOrDefault(2))).Order());
    }

    [GeneratedRegex(@"Convert it in \w+: (?<code>.*'(?<target>graph\.\w+)'.*)\.$")]
    private static partial Regex Conversion();

    [GeneratedRegex("is missing|'<?(NA|nan|NaN)>?'(, which is not| stands where)")]
    private static partial Regex NamesAGap();

    [GeneratedRegex(@"data=False|write_adjlist|6\(x")]
    private static partial Regex WithoutWeights();

    private sealed record Written(string Path, Source Source, Holds Holds, string Origin);

    /// <summary>Edges apart by commas. An underscore is a space in a name, and NA is a missing value.</summary>
    private sealed record Source(string Text)
    {
        public string[][] Edges { get; } =
        [.. Text.Split(", ").Select(edge => Array.ConvertAll(edge.Split(' '), cell => cell.Replace('_', ' ')))];

        public string[] Names => [.. Edges.SelectMany(edge => edge[..2]).Except([Missing]).Order(StringComparer.Ordinal)];

        public bool HasGap => Text.Contains(Missing);

        public bool HasSpaces => Text.Contains('_');

        /// <summary>Whether every tool can read it back.</summary>
        public bool IsPlain => !HasGap && char.IsDigit(Text[0]);

        /// <summary>The same statements in Python and in R.</summary>
        public string Definition =>
            $"names = {List(Names)}; u = {Column(0)}; v = {Column(1)}; w = {(Edges[0].Length > 2 ? Column(2) : "c()")}";

        private static string List(IEnumerable<string> cells) =>
            $"c({string.Join(", ", cells.Select(cell => cell == Missing || char.IsDigit(cell[0]) ? cell : $"'{cell}'"))})";

        private string Column(int cell) => List(Edges.Select(edge => edge[cell]));
    }
}
