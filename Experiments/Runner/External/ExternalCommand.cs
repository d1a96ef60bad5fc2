using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// A user's program as a list of arguments with placeholders. It is started in <paramref name="Folder"/>, never through a shell.
/// </summary>
internal sealed partial record ExternalCommand(IReadOnlyList<string> Arguments, string Folder)
{
    public static readonly string[] StandardPlaceholders = ["instance", "csv", "seed", "time_limit", "iterations"];

    /// <summary>Megabytes, for all its processes together.</summary>
    public double? MemoryLimit { get; init; }

    /// <summary>Further files that are part of its build.</summary>
    public IReadOnlyList<string> Dependencies { get; init; } = [];

    /// <summary>It prints each better tree, and is stopped at its time limit.</summary>
    public bool IsAnytime { get; init; }

    /// <summary>The command that makes the program from the <see cref="Dependencies"/>, if it must be compiled.</summary>
    public IReadOnlyList<string>? BuildStep { get; init; }

    /// <summary>
    /// The program is a well-known interpreter on the PATH, and so belongs to the machine rather than to the solver.
    /// </summary>
    public bool IsScript => Interpreter().IsMatch(Arguments[0]) && (FileArguments.Any() || Dependencies.Count > 0);

    public IEnumerable<string> Placeholders => PlaceholdersIn(Arguments);

    /// <summary>
    /// Braces in an argument with spaces may be inline code, which is passed on untouched where nothing fills them.
    /// </summary>
    public IEnumerable<string> RequiredPlaceholders =>
        PlaceholdersIn(Arguments.Where(argument => !argument.Any(char.IsWhiteSpace)));

    private IEnumerable<string> FileArguments => NamedFiles(skip: 1);

    /// <summary>The arguments that are files.</summary>
    public IEnumerable<string> NamedFiles(int skip = 0) =>
        Arguments.Skip(skip).Select(argument => Path.Combine(Folder, argument)).Where(File.Exists);

    public string FindProgram()
    {
        var name = Arguments[0];
        var folders = name.AsSpan().ContainsAny('/', '\\')
            ? [Folder]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string[] endings = OperatingSystem.IsWindows() ? ["", ".exe"] : [""];
        return folders
            .SelectMany(folder => endings.Select(ending => Path.GetFullPath(Path.Combine(folder, name + ending))))
            .FirstOrDefault(File.Exists)
            ?? throw new InputException(
                $"The program '{name}' was not found. Give a name on the PATH, or a path relative to the plan such as ./mine."
            );
    }

    /// <summary>A hash of the solver's sources where those are known, and else of the program too.</summary>
    public string Build() =>
        BuildStep is not null ? StableHash.Key([.. BuildStep, .. Dependencies.Select(StableHash.OfFile)])
        : IsScript ? StableHash.Key(FileArguments.Concat(Dependencies).Select(StableHash.OfFile))
        : BuildWithProgram();

    /// <summary>A hash of the program, of every argument that is a file, and of the dependencies.</summary>
    public string BuildWithProgram() =>
        StableHash.Key(FileArguments.Prepend(FindProgram()).Concat(Dependencies).Select(StableHash.OfFile));

    /// <summary>The arguments after the program. A filled-in value is never searched for further placeholders.</summary>
    public IEnumerable<string> Fill(Func<string, string?> value) =>
        Arguments
            .Skip(1)
            .Select(argument => Placeholder().Replace(argument, match => value(match.Groups[1].Value) ?? match.Value));

    private static IEnumerable<string> PlaceholdersIn(IEnumerable<string> arguments) =>
        arguments.SelectMany(argument => Placeholder().Matches(argument)).Select(match => match.Groups[1].Value).Distinct();

    [GeneratedRegex(@"\{([a-z][a-z0-9_]*)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^(python|pypy|Rscript|julia|java|dotnet|node|ruby|perl|lua|octave|sh|bash|dash|zsh)[0-9.]*$")]
    private static partial Regex Interpreter();
}
