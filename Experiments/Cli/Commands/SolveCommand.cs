using System.CommandLine;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class SolveCommand : Command
{
    private readonly Option<string> solverName = new("--solver")
    {
        Description = "See 'treelab list'.",
        HelpName = "NAME",
        DefaultValueFactory = _ => "exact",
    };
    private readonly Option<long?> seed = Flags.Seed();
    private readonly Option<double?> timeLimit = Flags.Seconds(
        "--time-limit",
        "Stop after this time. Default: the solver's own rule; 10 for exact."
    );
    private readonly Option<long?> iterations = Flags.Whole("--iterations", "Stop after this many iterations.", 0);
    private readonly Option<string[]> set = Flags.Set("A parameter of the solver. May be repeated.");
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<string> treePath = Flags.Out("Write the tree as .csv, .graphml or .dot.", "TREE.csv");
    private readonly Option<string> plotPath = new("--plot")
    {
        Description = "Draw the result as .svg, .png or .pdf.",
        HelpName = "TREE.svg",
    };
    private readonly InstanceFlags input;

    public SolveCommand(Terminal terminal)
        : base("solve", "Find the best tree for one graph.")
    {
        foreach (var option in (Option[])[solverName, seed, timeLimit, iterations, set, json, treePath, plotPath])
            Add(option);
        input = new(this, "FILE");
        SetAction(parsed => Run(parsed, terminal));
    }

    // Checked before the solver runs, so that its result is not lost to a typing error.
    private static void CheckTarget(string? path, string input, params string[] extensions)
    {
        if (path is null)
            return;
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            throw InputException.In(
                path,
                "the ending does not name a format that can be written here",
                $"Use {string.Join(", ", extensions)}"
            );
        if (Path.GetFullPath(path) == Path.GetFullPath(input))
            throw InputException.In(path, "this is the input file", "Choose another name");
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
    }

    private static void Save(Figure figure, string path, Terminal terminal)
    {
        if (!Figure.HasFont)
            terminal.Note(Figure.NoFontWarning);
        if (path.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
            AtomicFile.Write(path, stream => stream.Write(figure.ToPng()));
        else if (path.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase))
            AtomicFile.Write(path, stream => stream.Write(figure.ToPdf()));
        else
            AtomicFile.Write(path, figure.ToSvg());
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var module = input.Module(parsed);
        var definition = module.Problem.Solver(parsed.GetRequiredValue(solverName));
        var solver = definition.Configure(Settings.Parse(parsed.GetValue(set) ?? []));
        var path = input.Path(parsed);
        CheckTarget(parsed.GetValue(treePath), path, ".csv", ".graphml", ".dot", ".gv");
        CheckTarget(parsed.GetValue(plotPath), path, ".svg", ".png", ".pdf");

        var compiling = Task.Run(() => WarmUp.Compile(definition));
        var (data, instance) = input.Read(parsed, terminal);
        compiling.GetAwaiter().GetResult();
        WarmUp.Trial(solver, instance, terminal.Interrupt);

        var budget = new Budget(parsed.GetValue(timeLimit), parsed.GetValue(iterations));
        var runSeed = parsed.GetValue(seed) ?? 1;
        var result = CheckedSolution.Run(
            instance,
            solver,
            (ulong)runSeed,
            budget.IsUnlimited ? definition.DefaultBudget : budget,
            cancellation: terminal.Interrupt
        );
        foreach (var warning in result.Solution.Warnings)
            terminal.Note($"warning: {warning}");

        var printer = new SolutionPrinter(
            module.Problem.Name,
            definition.Name,
            runSeed,
            data,
            result,
            instance.Describe(result.Solution.Edges)
        );
        if (parsed.GetValue(json))
            printer.PrintJson(terminal);
        else
            printer.PrintText(terminal, withEdges: parsed.GetValue(treePath) is null);
        if (parsed.GetValue(treePath) is { } tree)
            GraphWriter.WriteTree(tree, data, result.Solution.Edges);
        if (parsed.GetValue(plotPath) is { } plot)
            Save(module.Plot(data, instance, result), plot, terminal);
        return terminal.Interrupt.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;
    }
}
