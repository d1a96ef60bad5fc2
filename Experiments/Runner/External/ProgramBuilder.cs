using System.ComponentModel;
using System.Diagnostics;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>Runs the <c>build</c> command of a program, unless neither its sources nor the program have changed since.</summary>
internal static class ProgramBuilder
{
    private const int PollMilliseconds = 50;
    private const int LettersShown = 1500;
    private const double SecondsToTidyUp = 0.2;

    public static void Ensure(ExternalCommand command, CancellationToken cancellation)
    {
        if (command.BuildStep is not { } step)
            return;
        var path = Path.Combine(command.Folder, ".treelab-build-" + StableHash.Key(step));
        using var stamp = Lock(path, cancellation);
        using var reader = new StreamReader(stamp);
        string State() => StableHash.Key([command.Build(), .. command.NamedFiles().Select(StableHash.OfFile)]);
        if (reader.ReadToEnd() == State())
            return;
        stamp.SetLength(0);
        Run(new ExternalCommand(step, command.Folder), cancellation);
        command.FindProgram();
        stamp.Write(System.Text.Encoding.ASCII.GetBytes(State()));
    }

    // Shards of one plan may start together. One builds, and the others wait for it.
    private static FileStream Lock(string path, CancellationToken cancellation)
    {
        for (; ; Thread.Sleep(PollMilliseconds))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (IsHeldByAnother(error))
            {
                // Try again.
            }
        }
    }

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeldByAnother(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

    private static void Run(ExternalCommand step, CancellationToken cancellation)
    {
        var failure = $"The build command '{string.Join(' ', step.Arguments)}' failed";
        try
        {
            using var tree = new ProcessTree(
                new ProcessStartInfo(step.FindProgram(), step.Arguments.Skip(1)) { WorkingDirectory = step.Folder }
            );
            BoundedOutput[] logs = [new(tree.Root.StandardOutput.BaseStream), new(tree.Root.StandardError.BaseStream)];
            while (!cancellation.IsCancellationRequested && !tree.Root.WaitForExit(PollMilliseconds))
                continue;
            var isInterrupted = tree.WasInterrupted(cancellation);

            // Compilers then remove their temporary files, and make its half-written target.
            if (isInterrupted)
                tree.AskToStop(SecondsToTidyUp, CancellationToken.None);
            tree.Kill();
            if (isInterrupted)
                throw new OperationCanceledException(cancellation);
            if (tree.Root.ExitCode != 0)
                throw new InputException(
                    $"{failure}. Run it in {step.Folder} to see all its messages. The last were: "
                        + string.Join(' ', logs.Select(log => log.Last(LettersShown))).Trim()
                );
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{failure}. {error.Message}{ScriptFaults.Explain(step)}", error);
        }
    }
}
