using System.Runtime.InteropServices;
using TreeLab.Core;

namespace TreeLab.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation, and ends the process if the command has not stopped soon after. That loses no
/// finished run: stores commit each one, and files appear whole or not at all.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.7);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        source.Dispose();
    }

    private static void EndAfterGrace()
    {
        Thread.Sleep(Grace);
        ScratchSpace.RemoveAll();

        // On a thread of its own, since standard error may be a full pipe. A progress bar has hidden the cursor.
        var farewell = new Thread(() =>
            Console.Error.WriteLine((Console.IsErrorRedirected ? "" : "\e[?25h\n") + "Interrupted. What was finished is kept.")
        );
        farewell.Start();
        farewell.Join(TimeSpan.FromSeconds(0.1));
        if (OperatingSystem.IsWindows())
            Environment.Exit(ExitCode.Interrupted);
        ExitAtOnce(ExitCode.Interrupted);
    }

    // An ordinary exit would run the destructors of a native solver that is still at work.
    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int code);

    // The first signal asks for a clean stop; a second one ends the process at once.
    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = !source.IsCancellationRequested;
        new Thread(EndAfterGrace) { IsBackground = true }.Start();
        source.Cancel();
    }
}
