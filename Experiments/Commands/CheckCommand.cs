using System.CommandLine;
using TreeLab.Core;
using TreeLab.Reports;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class CheckCommand : Command
{
    private readonly Argument<string> treePath = new("TREE")
    {
        Description = "The tree: two vertex labels a line, a graph file, or what 'solve --json' printed.",
    };
    private readonly Option<bool> json = Flags.Json();
    private readonly InstanceFlags input;

    public CheckCommand(Laboratory lab, Terminal terminal)
        : base("check", "Judge a tree from anywhere: give its objective, or its first fault.")
    {
        Add(json);
        input = new(lab, this, "GRAPH");
        Add(treePath);
        SetAction(parsed => Run(parsed, terminal));
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var file = input.Open(parsed, terminal);
        List<KeyValuePair<string, double>> values = [];
        string? fault = null;
        try
        {
            var (tree, objective) = file.Check(parsed.GetRequiredValue(treePath));
            values = [new("objective", objective), .. file.Instance.Describe(tree).Values];
        }
        catch (InvalidSolutionException error)
        {
            fault = error.Message;
        }

        var status = fault is null ? "feasible" : "infeasible";
        if (parsed.GetValue(json))
        {
            JsonOutput.Print(terminal, fields =>
            {
                fields.WriteString("problem", file.Problem.Name);
                fields.WriteString("status", status);
                fields.WriteString("fault", fault);
                if (fault is not null)
                    fields.WriteNull("objective");
                values.ForEach(value => fields.Number(value.Key, value.Value));
            });
        }
        else
        {
            terminal.Print($"{"status",-15} {status}");
            if (fault is not null)
                terminal.Print($"{"fault",-15} {fault}");
            values.ForEach(value => terminal.Print($"{value.Key,-15} {Numbers.Significant(value.Value, 12)}"));
        }

        return fault is null ? ExitCode.Done : ExitCode.Failed;
    }
}
