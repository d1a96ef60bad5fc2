namespace TreeLab.Core;

/// <summary>A fault in what the user gave us. The message says where, why, and what to do about it.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>A fault on one line of a file.</summary>
    public static InputException At(string file, long line, string cause, string remedy) =>
        new(Invariant($"{file}, line {line}: {cause}. {remedy}."));

    /// <summary>A fault of a whole file.</summary>
    public static InputException In(string file, string cause, string remedy) => new($"{file}: {cause}. {remedy}.");

    /// <summary>A name that is not among the known ones. The message offers the nearest.</summary>
    public static InputException Unknown(string kind, string name, IEnumerable<string> known)
    {
        string[] choices = [.. known];
        return new(
            $"Unknown {kind} '{name}'. {NearestName.Hint(name, choices)}"
                + (choices.Length == 0 ? "There are none: remove it." : $"Use one of: {string.Join(", ", choices)}.")
        );
    }
}
