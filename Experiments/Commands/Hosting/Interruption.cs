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
    private bool isStopping;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];

    public CancellationToken Token => source.Token;

    /// <summary>Passes on an exit code. After a signal it ends the process, in which a solver may still be at work.</summary>
    public int Finish(int code)
    {
        if (source.IsCancellationRequested)
            End(code);
        return code;
    }

    // The source is left alone, since a signal may be on its way to it.
    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
    }

    private static void EndAfterGrace()
    {
        Thread.Sleep(Grace);

        // On a thread of its own, since standard error may be a full pipe. A progress bar has hidden the cursor.
        var farewell = new Thread(() =>
            Console.Error.WriteLine((Console.IsErrorRedirected ? "" : "\e[?25h\n") + "Interrupted. What was finished is kept.")
        );
        farewell.Start();
        farewell.Join(TimeSpan.FromSeconds(0.1));
        End(ExitCode.Interrupted);
    }

    private static void End(int code)
    {
        ScratchSpace.RemoveAll();
        if (OperatingSystem.IsWindows())
            Environment.Exit(code);
        ExitAtOnce(code);
    }

    // An ordinary exit would run the destructors of a native solver that is still at work.
    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int code);

    // A second signal changes nothing: the end is near, and the system's own would leave temporary files.
    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (Interlocked.Exchange(ref isStopping, true))
            return;
        new Thread(EndAfterGrace) { IsBackground = true }.Start();
        source.Cancel();
    }
}
