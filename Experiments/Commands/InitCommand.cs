using System.CommandLine;
using TreeLab.Core;

namespace TreeLab.Cli;

internal sealed class InitCommand : Command
{
    public InitCommand(Terminal terminal)
        : base("init", "Write a small working solver and a plan that compares it with ours.")
    {
        var language = new Argument<string>("LANGUAGE") { Description = string.Join(", ", Starters.Languages) };
        var folder = new Argument<string>("DIR") { Description = "The folder to write to. No file in it is overwritten." };
        Add(language);
        Add(folder);

        SetAction(parsed =>
        {
            var target = parsed.GetRequiredValue(folder);
            if (string.IsNullOrWhiteSpace(target))
                throw new InputException("The folder's name is empty. Give one, or . for the current folder.");
            var files = Starters.Write(parsed.GetRequiredValue(language), target);
            terminal.Print($"Wrote {string.Join(", ", files)} to {target}. In that folder, run:");
            terminal.Print("  treelab run plan.toml --out results");
        });
    }
}
