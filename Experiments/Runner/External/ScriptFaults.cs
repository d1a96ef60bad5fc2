using System.Text;

namespace TreeLab.Runner;

/// <summary>Faults of a script's first line, for which Unix only says "No such file or directory" or the like.</summary>
internal static class ScriptFaults
{
    /// <summary>A sentence about the command's script, with a space before it, or nothing.</summary>
    public static string Explain(ExternalCommand command)
    {
        if (OperatingSystem.IsWindows())
            return "";
        var program = command.FindProgram();
        var isShell = Path.GetFileName(program) is "sh" or "bash" or "dash" or "zsh" or "ksh";
        var script = isShell ? command.NamedFiles(skip: 1).FirstOrDefault() : program;
        var (name, line) = (Path.GetFileName(script), script is null ? "" : FirstLine(script));
        if (line.StartsWith("\uFEFF#!", StringComparison.Ordinal))
            return $" {name} starts with a byte-order mark. Save it as UTF-8 without one, with LF line ends.";
        if (line is [.., '\r'] && (isShell || line is ['#', '!', ..]))
            return $" {name} has Windows line ends (CR LF). Save it with LF line ends, for example with dos2unix.";
        return
            !isShell
            && line is ['#', '!', .. var rest]
            && rest.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [['/', ..] interpreter, ..]
            && !File.Exists(interpreter)
            ? $" The first line of {name} names {interpreter}, which does not exist. Correct that line."
            : "";
    }

    private static string FirstLine(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            var head = new byte[256];
            return Encoding.UTF8.GetString(head, 0, file.Read(head)).Split('\n')[0];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
