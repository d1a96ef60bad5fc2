using System.CommandLine;
using TreeLab.Core;
using TreeLab.Datasets;
using TreeLab.Runner;

namespace TreeLab.Cli;

internal sealed class ListCommand : Command
{
    public ListCommand(Laboratory lab, Terminal terminal)
        : base("list", "Show the problems, solvers with their parameters, graph families, studies and file formats.")
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "Only this problem, solver, family or study; or problems, solvers, families, studies or formats.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Add(name);

        SetAction(parsed =>
        {
            var wanted = parsed.GetValue(name);
            var sections = Sections(lab).ToList();
            var shown = sections.Select(section => section.Lines(wanted)).Where(lines => lines.Count > 0).ToList();
            if (shown.Count == 0)
                throw InputException.Unknown(
                    "name",
                    wanted!,
                    sections.SelectMany(section => section.Names.Concat(section.Entries.Select(entry => entry.Name))).Distinct()
                );
            foreach (var line in shown.SelectMany(lines => lines.Prepend("")).Skip(1))
                terminal.Print(line);
        });
    }

    private static IEnumerable<Section> Sections(Laboratory lab) =>
        [
            .. lab.Problems.Select(problem => new Section(
                [problem.Name, "problems", "solvers"],
                [
                    $"Problem {problem.Name}: {problem.Description}",
                    .. problem.Options.All.Select(option => $"  --{option.Key.Replace('_', '-'), -16} {option.Description}"),
                ],
                [.. problem.Solvers.Select(Entry.Of)]
            )),
            new(["families"], ["Families"], [.. lab.Families.Select(f => new Entry(f.Name, f.Description, f.Parameters))]),
            new(["studies"], ["Studies"], [.. lab.Studies.Select(study => new Entry(study.Name, study.Title, null))]),
            new(["formats", .. GraphReader.Formats], [$"Formats: {string.Join(", ", GraphReader.Formats)}"], []),
        ];

    private sealed record Entry(string Name, string Description, ParameterSet? Parameters)
    {
        public static Entry Of(SolverDefinition solver) =>
            new(solver.Name, $"{solver.Description} [{Settings.Format(solver.Origin)}]", solver.Parameters);

        public IEnumerable<string> Lines =>
            (Parameters?.All ?? [])
                .Select(p => $"      {$"{p.Key}={p.Default}",-30} {p.Description.TrimEnd('.')} ({p.Allowed})")
                .Prepend($"  {Name,-18} {Description}");
    }

    // Any of its own names asks for the whole of a section.
    private sealed record Section(string[] Names, string[] Heading, Entry[] Entries)
    {
        public List<string> Lines(string? wanted)
        {
            var isWhole = wanted is null || Names.Contains(wanted);
            List<string> body = [.. Entries.Where(entry => isWhole || entry.Name == wanted).SelectMany(entry => entry.Lines)];
            return isWhole || body.Count > 0 ? [.. Heading, .. body] : [];
        }
    }
}
