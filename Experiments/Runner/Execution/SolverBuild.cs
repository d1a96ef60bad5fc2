using System.Collections.Concurrent;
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

    public static string Of(SolverDefinition definition) =>
        Known.GetOrAdd(definition.Code, _ =>
            StableHash.Key(Assemblies(definition).Select(Identity).Order(StringComparer.Ordinal))
        );

    /// <summary>
    /// The hashes of its sources, which TreeLab.Core.targets embeds in every project that uses TreeLab. Any other assembly is
    /// known by its module id, which also changes with the compiler and the folder.
    /// </summary>
    public static string Identity(Assembly assembly)
    {
        if (assembly.IsDynamic || assembly.GetManifestResourceStream("TreeLab.SourceHashes") is not { } hashes)
            return assembly.ManifestModule.ModuleVersionId.ToString();
        using var text = new StreamReader(hashes);
        var lines = text.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return StableHash.Key(lines.Order(StringComparer.Ordinal));
    }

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
