using System.Diagnostics;
using System.Reflection;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Tells a user's own code from TreeLab's and from libraries.</summary>
public static class UsersCode
{
    /// <summary>True if the exception passed through an assembly that uses TreeLab and is not part of it.</summary>
    public static bool Threw(Exception error) => First(error, Holds) is not null;

    internal static bool Holds(Assembly code) => !IsOurs(code.GetName()) && code.GetReferencedAssemblies().Any(IsOurs);

    /// <summary>An exception in one line, with the innermost place in the user's code, or else in ours.</summary>
    internal static string Describe(Exception error)
    {
        if (error is InputException or InvalidSolutionException)
            return error.Message;
        var own = First(error, Holds);
        var frame = own ?? First(error, code => IsOurs(code.GetName()));
        var method = frame?.GetMethod() ?? error.TargetSite;
        var line = own?.GetFileName() is { } file
            ? Invariant($" ({Path.GetFileName(file)}, line {own.GetFileLineNumber()})")
            : "";
        return $"{error.GetType().Name} in {method?.DeclaringType?.Name}.{method?.Name}{line}: {error.Message}";
    }

    private static bool IsOurs(AssemblyName name) =>
        name.Name == "treelab" || name.Name!.StartsWith("TreeLab.", StringComparison.Ordinal);

    private static StackFrame? First(Exception error, Func<Assembly, bool> isWanted) =>
        Array.Find(new StackTrace(error, fNeedFileInfo: true).GetFrames(), frame =>
            frame.GetMethod() is { } method && isWanted(method.Module.Assembly)
        );
}
