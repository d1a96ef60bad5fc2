using System.CommandLine;
using TreeLab.Datasets;
using TreeLab.Reports;

namespace TreeLab.Cli;

internal sealed class DataCommand : Command
{
    private readonly Terminal terminal;

    public DataCommand(Terminal terminal)
        : base("data", "List, import or download the public sets of graphs.")
    {
        this.terminal = terminal;
        var data = new Option<string>("--data")
        {
            Description = "Where the graphs are kept. Default: TREELAB_DATA, then your data folder.",
            HelpName = "DIR",
            Recursive = true,
        };
        var from = new Argument<string>("DIR") { Description = "A folder to search, with its subfolders. Names do not matter." };
        var sets = new Argument<string[]>("SET") { Description = "Names of sets, or all.", Arity = ArgumentArity.OneOrMore };
        var mirror = new Option<string>("--mirror") { Description = "A server laid out like a data folder.", HelpName = "URL" };

        var list = new Command("list", "Show the sets, their credit and licence, and how much of each you have.");
        var import = new Command("import", "Copy the catalogued graphs of a folder into the data folder.") { from };
        var fetch = new Command("fetch", "Download sets from their pinned origins, and verify them.") { sets, mirror };
        string Folder(ParseResult parsed) => Catalog.DataFolder(parsed.GetValue(data));
        list.SetAction(parsed => List(Folder(parsed)));
        import.SetAction(parsed => Import(parsed.GetRequiredValue(from), Folder(parsed)));
        fetch.SetAction(parsed => Fetch(parsed.GetRequiredValue(sets), parsed.GetValue(mirror), Folder(parsed)));
        Add(data);
        Add(list);
        Add(import);
        Add(fetch);
    }

    private static string Origins(CatalogSet set) =>
        set.Entries.Select(entry => entry.Publisher).OfType<string>().Distinct().ToList() is [_, ..] publishers
            ? string.Join(", ", publishers)
            : "none: import only";

    private void List(string folder)
    {
        var table = new Table("sets", $"Public sets in {folder}", "Set", "Problem", "Present", "Graphs", "Contents");
        foreach (var set in Catalog.Sets)
        {
            table.Add(
                set.Name,
                set.Problem,
                Catalog.Load(folder, set.Name, terminal.Note).Count,
                set.Entries.Count,
                set.Description
            );
        }

        terminal.Print(table);
        foreach (var set in Catalog.Sets)
        {
            terminal.Print($"{set.Name}: {set.Credit}. Licence: {set.Licence}.");
            terminal.Print($"  Origin: {Origins(set)}");
        }

        terminal.Print();
        if (UserKctlib.Files(folder) is { Count: > 0 } own)
            terminal.Print($"Your KCTLIB graphs: {string.Join(", ", own.Keys)}");
        terminal.Print("Get a set with 'treelab data fetch SET', or from your own files with 'treelab data import DIR'.");
    }

    private void Import(string from, string folder)
    {
        var (sets, kctlib, others) = DataTransfer.Import(from, folder, terminal.Note, terminal.Interrupt);
        foreach (var (set, found, added) in sets)
            terminal.Print(Invariant($"{set.Name}: found {found} of {set.Entries.Count}, {added} of them new"));
        if (kctlib.Count > 0)
            terminal.Print($"KCTLIB graphs, by name and size: {string.Join(", ", kctlib)}");
        terminal.Print($"The graphs are in {folder}. Passed over {Numbers.Count(others, "other file")}.");
    }

    private int Fetch(string[] names, string? mirror, string folder)
    {
        var failed = 0;
        foreach (var (set, found, added) in DataTransfer.Fetch(names, mirror, folder, terminal.Note, terminal.Interrupt))
        {
            terminal.Print(Invariant($"{set.Name}: {found} of {set.Entries.Count} in {folder}, {added} of them new"));
            failed += set.Entries.Count - found;
        }

        if (failed == 0)
            return ExitCode.Done;
        terminal.Note(
            $"error: {Numbers.Count(failed, "graph")} could not be fetched. The same command tries those again; "
                + "--mirror URL and 'treelab data import DIR' are other ways."
        );
        return ExitCode.Failed;
    }
}
