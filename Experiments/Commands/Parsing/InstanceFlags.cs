using System.CommandLine;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;

namespace TreeLab.Cli;

/// <summary>The arguments and flags that name one instance: a problem, a graph file, and the options of both.</summary>
internal sealed class InstanceFlags
{
    private readonly Laboratory lab;
    private readonly Argument<string> problemName;
    private readonly Argument<string> file;
    private readonly ParameterFlags problemOptions;
    private readonly ParameterFlags readOptions;

    public InstanceFlags(Laboratory lab, Command command, string fileName)
    {
        this.lab = lab;
        problemName = new("PROBLEM") { Description = string.Join(", ", lab.Problems.Select(problem => problem.Name)) };
        file = new(fileName) { Description = "The graph, in any format of 'treelab list formats'." };
        command.Add(problemName);
        command.Add(file);
        problemOptions = new(command, lab.Problems.SelectMany(problem => problem.Options.All));
        readOptions = new(command, ReadOptions.Parameters.All);
    }

    public string Path(ParseResult parsed) => parsed.GetRequiredValue(file);

    public FileInstance Open(ParseResult parsed, Terminal terminal)
    {
        var problem = lab.Problem(parsed.GetRequiredValue(problemName));
        var options = problemOptions.Given(parsed);
        if (options.Values.Keys.Except(problem.Options.All.Select(option => option.Key)).FirstOrDefault() is { } foreign)
            throw new InputException($"--{foreign.Replace('_', '-')} is not an option of {problem.Name}. Remove it.");
        return new(lab, problem.Name, Path(parsed), options, ReadOptions.From(readOptions.Given(parsed)), terminal);
    }
}
