using System.Runtime;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>One instance of a problem from a graph file, which is read when it is first needed.</summary>
public sealed class FileInstance
{
    private const int TinyFileBytes = 1024;
    private readonly bool isTiny;
    private readonly ProblemModule module;
    private readonly Observer observer;
    private readonly Lazy<(GraphData Data, ProblemInstance Instance)> loaded;

    /// <summary>Names the instance by its problem, its file, and the options of both.</summary>
    public FileInstance(Laboratory lab, string problem, string path, Settings options, ReadOptions reading, Observer observer)
    {
        (module, Problem, this.observer) = (lab.Module(problem), lab.Problem(problem), observer);
        isTiny = File.Exists(path) && new FileInfo(path).Length is > 0 and <= TinyFileBytes;
        loaded = new(() =>
        {
            var data = Interruptible.Run(() => GraphReader.Read(path, reading), observer.Interrupt);
            foreach (var note in data.Notes)
                observer.Note(note);
            return (data, Problem.CreateInstance(data, VertexShare.Resolve(options, data.Graph.VertexCount)));
        });
    }

    /// <summary>The problem, with the lab's solvers.</summary>
    public Problem Problem { get; }

    /// <summary>The graph as the file gave it.</summary>
    public GraphData Data => loaded.Value.Data;

    /// <summary>What solvers see.</summary>
    public ProblemInstance Instance => loaded.Value.Instance;

    /// <summary>
    /// One checked run, whose time includes no compilation. An unlimited budget stands for the solver's default.
    /// </summary>
    public CheckedSolution Solve(SolverDefinition definition, Settings settings, ulong seed, Budget budget)
    {
        var solver = definition.Configure(settings);
        budget = budget.IsUnlimited ? definition.DefaultBudget : budget;
        CheckedSolution Run(Budget limits, TimeProvider? clock = null) =>
            CheckedSolution.Run(Instance, solver, seed, limits, clock, observer.Interrupt);
        if (isTiny && WarmUp.EndsAtOnce(Run, budget))
        {
            // A solver that reads the clock may take another path the second time.
            var compiled = JitInfo.GetCompiledMethodCount(currentThread: true);
            var result = Run(budget);
            if (JitInfo.GetCompiledMethodCount(currentThread: true) == compiled)
                return result;
        }

        var compiling = Task.Run(() => WarmUp.Compile(definition));
        var instance = Instance;
        compiling.GetAwaiter().GetResult();
        WarmUp.Trial(solver, instance, observer.Interrupt);
        return Run(budget);
    }

    /// <summary>The edges and the objective of the tree in a file.</summary>
    /// <exception cref="InvalidSolutionException">The file's edges are not a feasible tree.</exception>
    public (int[] Tree, double Objective) Check(string treePath) => TreeFile.Check(treePath, Data, Instance);

    /// <summary>The problem's picture of a result.</summary>
    public Figure Plot(CheckedSolution result) => module.Plot(Data, Instance, result);
}
