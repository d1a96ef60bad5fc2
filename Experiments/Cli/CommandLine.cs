using System.CommandLine;
using TreeLab.Core;

namespace TreeLab.Cli;

/// <summary>Dispatches to the commands, and turns every fault into a message and an exit code.</summary>
internal static class CommandLine
{
    private const string DebugVariable = "TREELAB_DEBUG";

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            var parsed = Root(terminal)
                .Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
            List<string> errors = Misspelling.In(parsed) is { } slip ? [slip] : [.. parsed.Errors.Select(error => error.Message)];
            if (errors.Count == 0)
                return parsed.Invoke(
                    new()
                    {
                        Output = terminal.Output,
                        Error = terminal.Error,
                        EnableDefaultExceptionHandler = false,
                    }
                );
            foreach (var error in errors)
                terminal.Note($"error: {error}");
            terminal.Note(
                $"See 'treelab {(parsed.CommandResult.Parent is null ? "" : parsed.CommandResult.Command.Name + " ")}--help'."
            );
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Interrupted. What was finished is kept: the same command carries on.");
            return ExitCode.Interrupted;
        }
        catch (Exception error)
        {
            var isInput =
                error is InputException or UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException;
            terminal.Note(
                isInput || error is IOException
                    ? $"error: {error.Message}"
                    : $"error: a fault of TreeLab itself ({error.GetType().Name}: {error.Message}). "
                        + $"Please report it; {DebugVariable}=1 shows where it arose."
            );
            if (Environment.GetEnvironmentVariable(DebugVariable) is not null)
                terminal.Error.WriteLine(error);
            return isInput ? ExitCode.BadInput : ExitCode.Failed;
        }
    }

    private static RootCommand Root(Terminal terminal) =>
        new("TreeLab: a reproducibility lab for hard spanning-tree problems.")
        {
            new ReproduceCommand(terminal),
            new SolveCommand(terminal),
            new CheckCommand(terminal),
            new GenerateCommand(terminal),
            new InitCommand(terminal),
            new RunCommand(terminal),
            new MergeCommand(terminal),
            new ReportCommand(terminal),
            new ExportCommand(terminal),
            new VerifyCommand(terminal),
            new CompareCommand(terminal),
            new DataCommand(terminal),
            new ListCommand(terminal),
        };
}
