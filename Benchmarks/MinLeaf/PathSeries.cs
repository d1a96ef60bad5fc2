using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.MinLeaf;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Benchmarks;

/// <summary>
/// One run on each of many graphs that have a Hamiltonian path, with vertices and edges in random order. Each run is saved at
/// once, and is not repeated while the file holds it under the same settings.
/// </summary>
internal sealed record PathSeries(SolverDefinition Solver, ulong Seed, double Limit, bool UsesCpuTime)
{
    private const double ShortestPlotted = 0.001;
    private static readonly string[] Header =
    [
        "solver",
        "seed",
        "limit",
        "clock",
        "graph",
        "vertices",
        "edges",
        "leaves",
        "seconds",
        "cpu_seconds",
    ];

    private string[] Key => [Solver.Name, Invariant($"{Seed}"), Invariant($"{Limit}"), UsesCpuTime ? "cpu" : "wall"];

    /// <summary>Writes a table and a plot, named by <paramref name="stem"/>. Returns the solved graphs' seconds, in order.</summary>
    public List<double> Run(List<(string Name, Func<Graph> Load)> graphs, string stem, string title, TextWriter progress)
    {
        var path = stem + ".csv";
        var rows = File.Exists(path) ? Read(path) : [];
        Compile();
        var times = new List<double>();
        foreach (var (name, load) in graphs)
        {
            if (rows.Find(row => row.AsSpan().StartsWith([.. Key, name])) is not { } row)
            {
                rows.Add(row = Measure(name, load()));
                AtomicFile.Write(path, string.Concat(rows.Prepend(Header).Select(cells => string.Join(',', cells) + "\n")));
                progress.WriteLine($"{name}: {Cell(row, "leaves")} leaves in {Cell(row, "seconds")} s");
            }

            if (Cell(row, "leaves") == "2")
                times.Add(double.Parse(Cell(row, "seconds"), System.Globalization.CultureInfo.InvariantCulture));
        }

        times.Sort();
        var chart = Chart(times, title, graphs.Count);
        AtomicFile.Write(stem + ".svg", chart.ToSvg());
        AtomicFile.Write(stem + ".png", stream => stream.Write(chart.ToPng()));
        return times;
    }

    private static string Cell(string[] row, string column) => row[Array.IndexOf(Header, column)];

    private static List<string[]> Read(string path)
    {
        var table = DelimitedTable.Read(path, Header);
        if (!table.Header.SequenceEqual(Header))
            throw InputException.In(path, "the file has other columns than this benchmark writes", "Choose another folder");
        return table.Rows.FirstOrDefault(row => row.Number("seconds") is null) is { } damaged
            ? throw table.ErrorAt(damaged, "the run has no time", "Delete the line")
            : [.. table.Rows.Select(row => row.Cells.ToArray())];
    }

    private static Graph Renumbered(Graph graph, RandomSource random)
    {
        int[] number = [.. Enumerable.Range(0, graph.VertexCount)];
        random.Shuffle<int>(number);
        var edges = new (int U, int V)[graph.EdgeCount];
        for (var e = 0; e < edges.Length; e++)
        {
            int u = number[graph.Tails[e]],
                v = number[graph.Heads[e]];
            edges[e] = (Math.Min(u, v), Math.Max(u, v));
        }

        random.Shuffle<(int, int)>(edges);
        return Graph.FromEdges(graph.VertexCount, edges);
    }

    private void Compile()
    {
        WarmUp.Compile(Solver);
        Solver.Solve(
            MinLeafInstance.From(Type2Graphs.Family.Generate(Settings.Of(("vertices", 300)), 1)),
            budget: new Budget(0.5)
        );
    }

    private string[] Measure(string name, Graph graph)
    {
        var instance = MinLeafInstance.From(new GraphData(Renumbered(graph, new RandomSource(Seed))));
        var run = CheckedSolution.Run(
            instance,
            Solver.Configure(Settings.None),
            Seed,
            new Budget(Limit),
            UsesCpuTime ? new CpuClock() : null
        );
        var figures = Invariant($"{graph.VertexCount},{graph.EdgeCount},{run.Objective},{run.Seconds:F4},{run.CpuSeconds:F4}");
        return [.. Key, name, .. figures.Split(',')];
    }

    private XyChart Chart(List<double> times, string title, int graphs)
    {
        List<(double, double)> points =
        [
            (ShortestPlotted, times.Count(time => time <= ShortestPlotted)),
            .. times.Select((time, i) => (time, i + 1.0)).Where(point => point.time > ShortestPlotted),
            (times.Append(Limit).Max(), times.Count),
        ];
        return new XyChart(
            "solved",
            title,
            Axis.Log(UsesCpuTime ? "CPU seconds for a graph" : "Seconds for a graph"),
            new Axis(Invariant($"Graphs solved, of {graphs:N0}")) { Covers = [0, graphs] },
            [new Series(Solver.Name, points, SeriesStyle.Steps)]
        );
    }

    /// <summary>The time that the calling thread has had on a processor.</summary>
    private sealed class CpuClock : TimeProvider
    {
        public override long TimestampFrequency => 1_000_000_000;

        public override long GetTimestamp() =>
            (long)(
                TimestampFrequency
                * (ThreadClock.Seconds() ?? throw new InputException("This system has no CPU clock. Leave out --cpu-time."))
            );
    }
}
