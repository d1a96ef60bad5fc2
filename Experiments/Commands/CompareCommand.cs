using System.CommandLine;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class CompareCommand : Command
{
    public CompareCommand(Terminal terminal)
        : base("compare", "Test the differences between groups in any CSV file.")
    {
        var file = new Argument<string>("FILE") { Description = "A table with a header, and a row per measurement." };
        var value = new Option<string>("--value") { Description = "The column of numbers.", HelpName = "COLUMN" };
        var by = new Option<string>("--by") { Description = "The column of groups, such as solver.", HelpName = "COLUMN" };
        var block = new Option<string>("--block")
        {
            Description = "The column that pairs the groups, such as instance.",
            HelpName = "COLUMN",
        };
        var wide = new Option<bool>("--wide")
        {
            Description = "Each group has a column of its own, in place of --value and --by.",
        };
        var where = new Option<string[]>("--where")
        {
            Description = "Only these rows. May be repeated.",
            HelpName = "COLUMN=VALUE",
        };
        var maximise = new Option<bool>("--maximise", "--maximize") { Description = "Higher values are better." };
        var (control, groups) = (Flags.Control("GROUP"), Flags.Solvers());
        var json = Flags.Json();
        var folder = Flags.Out("Also write a page with tables and figures.");
        Add(file);
        foreach (var option in (Option[])[value, by, block, wide, where, maximise, control, groups, json, folder])
            Add(option);
        var readOptions = new ParameterFlags(
            this,
            ReadOptions.Parameters.All.Where(parameter => parameter.Key is "decimal_mark" or "encoding" or "sheet")
        );

        SetAction(parsed =>
        {
            if (!parsed.GetValue(wide) && (parsed.GetValue(value) is null || parsed.GetValue(by) is null))
                throw new InputException(
                    "Name the columns with --value and --by, or pass --wide if each group has a column of its own."
                );
            var query = new TableQuery(parsed.GetValue(value) ?? "value", parsed.GetValue(by) ?? "group", parsed.GetValue(block))
            {
                IsWide = parsed.GetValue(wide),
                Where = parsed.GetValue(where) ?? [],
                Groups = parsed.GetValue(groups) ?? [],
                Control = parsed.GetValue(control),
                Maximise = parsed.GetValue(maximise),
            };
            var result = TableComparison.Read(
                parsed.GetRequiredValue(file),
                query,
                ReadOptions.From(readOptions.Given(parsed)),
                parsed.GetValue(folder),
                terminal
            );
            foreach (var notice in result.Warnings)
                terminal.Note(notice);

            if (parsed.GetValue(json))
                ComparisonPrinter.PrintJson(terminal, result);
            else
                terminal.Output.WriteLine(result.Summary);
        });
    }
}
