using System.CommandLine;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Cli;

/// <summary>The arguments and flags that name one instance: a problem, a graph file, and the options of both.</summary>
internal sealed class InstanceFlags
{
    private readonly Argument<string> problemName = new("PROBLEM")
    {
        Description = string.Join(", ", Lab.Problems.Select(problem => problem.Name)),
    };
    private readonly Argument<string> file;
    private readonly ParameterFlags problemOptions;
    private readonly ParameterFlags readOptions;

    public InstanceFlags(Command command, string fileName)
    {
        file = new(fileName) { Description = "The graph, in any format of 'treelab list formats'." };
        command.Add(problemName);
        command.Add(file);
        problemOptions = new(command, Lab.Problems.SelectMany(problem => problem.Options.All));
        readOptions = new(command, ReadOptions.Parameters.All);
    }

    public ProblemModule Module(ParseResult parsed) => Lab.Module(parsed.GetRequiredValue(problemName));

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public (GraphData Data, ProblemInstance Instance) Read(ParseResult parsed, Terminal terminal)
    {
        var problem = Module(parsed).Problem;
        var options = problemOptions.Given(parsed);
        if (options.Values.Keys.Except(problem.Options.All.Select(option => option.Key)).FirstOrDefault() is { } foreign)
            throw new InputException($"--{foreign} is not an option of {problem.Name}. Remove it.");
        var data = GraphReader.Read(Path(parsed), ReadOptions.From(readOptions.Given(parsed)));
        foreach (var note in data.Notes)
            terminal.Note(note);
        return (data, problem.CreateInstance(data, VertexShare.Resolve(options, data.Graph.VertexCount)));
    }
}
