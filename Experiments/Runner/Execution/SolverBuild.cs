using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Identifies the code behind a solver.</summary>
internal static class SolverBuild
{
    // Code that cannot affect a solver's decisions, though its assembly may refer to it.
    private static readonly string[] Unrelated =
    [
        "TreeLab.Commands",
        "TreeLab.Runner",
        "TreeLab.Reports",
        "TreeLab.Statistics",
        "TreeLab.Datasets",
    ];

    private static readonly ConcurrentDictionary<IReadOnlyList<Assembly>, string> Known = [];
    private static readonly ConcurrentDictionary<IReadOnlyList<Assembly>, Dictionary<string, string>> KnownParts = [];

    public static string Of(SolverDefinition definition) =>
        Known.GetOrAdd(definition.Code, _ =>
            StableHash.Key(Assemblies(definition).Select(Identity).Order(StringComparer.Ordinal))
        );

    /// <summary>
    /// The hashes of its sources, which TreeLab.Core.targets embeds in every project that uses TreeLab. Any other assembly is
    /// known by its module id, which also changes with the compiler and the folder.
    /// </summary>
    public static string Identity(Assembly assembly) =>
        Sources(assembly) is { } sources
            ? StableHash.Key(sources.Select(source => source.Hash).Order(StringComparer.Ordinal))
            : assembly.ManifestModule.ModuleVersionId.ToString();

    /// <summary>The parts of a user's solver's build by name, so that a change can be named; null for one of ours.</summary>
    public static Dictionary<string, string>? Parts(SolverDefinition definition) =>
        !definition.Code.Any(UsersCode.Holds)
            ? null
            : KnownParts.GetOrAdd(definition.Code, _ =>
                Assemblies(definition)
                    .SelectMany(code =>
                        (UsersCode.Holds(code) ? Sources(code) : null) ?? [(Identity(code), "TreeLab or another library")]
                    )
                    .GroupBy(part => part.Name, part => part.Hash)
                    .ToDictionary(part => part.Key, part => StableHash.Key(part.Order(StringComparer.Ordinal)))
            );

    public static bool IsUnoptimised(SolverDefinition definition) =>
        definition.Code.Any(code => code.GetCustomAttribute<DebuggableAttribute>()?.IsJITOptimizerDisabled == true);

    /// <summary>The solver's assembly and all that it uses, apart from .NET itself.</summary>
    public static HashSet<Assembly> Assemblies(SolverDefinition definition)
    {
        HashSet<Assembly> found = [.. definition.Code];
        for (var open = new Stack<Assembly>(found); open.TryPop(out var assembly);)
        {
            foreach (var name in assembly.GetReferencedAssemblies().Where(name => !IsIgnored(name.Name!)))
            {
                if (Load(name) is { } used && found.Add(used))
                    open.Push(used);
            }
        }

        return found;
    }

    private static (string Hash, string Name)[]? Sources(Assembly assembly)
    {
        if (assembly.IsDynamic || assembly.GetManifestResourceStream("TreeLab.SourceHashes") is not { } hashes)
            return null;
        using var text = new StreamReader(hashes);
        return Array.ConvertAll(text.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries), line =>
            line.Split(' ', 2) is [var hash, var file]
                ? (hash, file.Replace('\\', '/'))
                : (line, "the configuration or #if symbols")
        );
    }

    private static bool IsIgnored(string name) =>
        name.Split('.')[0] is "System" or "Microsoft" or "netstandard" or "mscorlib" || Unrelated.Contains(name);

    private static Assembly? Load(AssemblyName name)
    {
        try
        {
            return Assembly.Load(name);
        }
        catch (FileNotFoundException)
        {
            // An optional reference that is not deployed never runs.
            return null;
        }
    }
}
