using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace TreeLab.Runner;

/// <summary>
/// A started program and all that it starts. On Linux a mark in the environment also finds processes whose parent has ended;
/// elsewhere only those still descended from the program are known.
/// </summary>
internal sealed class ProcessTree : IDisposable
{
    private const string MarkVariable = "TREELAB_RUN";
    private const int SigKill = 9;
    private const int SigTerm = 15;
    private const int PollMilliseconds = 20;
    private static readonly long OurStart = OperatingSystem.IsLinux() ? ProcessStatus.Of(Environment.ProcessId)?.Start ?? 0 : 0;
    private readonly byte[] mark;
    private readonly Guard guard;
    private readonly long started;

    // Remembered, so that sampling stays cheap on a machine with thousands of processes.
    private readonly HashSet<int> strangers = [];

    public ProcessTree(ProcessStartInfo start)
    {
        var id = Guid.NewGuid().ToString("N");
        start.Environment[MarkVariable] = id;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        mark = Encoding.ASCII.GetBytes($"{MarkVariable}={id}");
        guard = new($"{MarkVariable}={id}");
        try
        {
            started = Stopwatch.GetTimestamp();
            Root = Process.Start(start)!;
        }
        catch
        {
            guard.Dispose();
            throw;
        }

        guard.Watch(Root.Id);
        Root.StandardInput.Close();
    }

    public Process Root { get; }

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    private bool IsRunning => !Root.HasExited || Members().Count > 0;

    /// <summary>The living processes; none on systems other than Linux.</summary>
    public List<ProcessStatus> Members()
    {
        if (!OperatingSystem.IsLinux())
            return [];
        var ids = ProcessStatus.AllIds().ToHashSet();
        strangers.IntersectWith(ids);
        ids.ExceptWith(strangers);
        var younger = ids.Select(ProcessStatus.Of)
            .OfType<ProcessStatus>()
            .Where(status => status.Start >= OurStart && !status.HasEnded)
            .ToList();
        var members = younger.FindAll(status => (status.Id == Root.Id && !Root.HasExited) || status.HasInEnvironment(mark));
        for (var i = 0; i < members.Count; i++)
            members.AddRange([.. younger.Where(status => status.Parent == members[i].Id).Except(members)]);
        strangers.UnionWith(ids.Except(members.Select(member => member.Id)));
        return members;
    }

    /// <summary>
    /// Whether the program was cut short by a signal for the whole command. It may answer that with its best tree so far, and
    /// end before our own handler has cancelled the token. So that is waited for.
    /// </summary>
    public bool WasInterrupted(CancellationToken cancellation)
    {
        if (!cancellation.IsCancellationRequested && !guard.SawSignal())
            return false;
        cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
        return true;
    }

    /// <summary>Sends SIGTERM, and waits for the end. Windows has no such request, so there the program is killed.</summary>
    public void AskToStop(double patience, CancellationToken cancellation)
    {
        var deadline = Seconds + patience;
        if (OperatingSystem.IsLinux())
            SignalMembers(SigTerm);
        else if (OperatingSystem.IsWindows())
            Kill();
        else if (!Root.HasExited)
            _ = Signal(Root.Id, SigTerm);
        while (IsRunning && Seconds < deadline && !cancellation.IsCancellationRequested)
            Thread.Sleep(PollMilliseconds);
    }

    public void Kill()
    {
        // Repeated, because a member may start another between the look and the kill.
        for (var round = 0; round < 50 && SignalMembers(SigKill) > 0; round++)
            Thread.Sleep(2);

        ProcessStatus.Attempt(() =>
        {
            if (!Root.HasExited)
                Root.Kill(entireProcessTree: true);
            return 0;
        });
    }

    public void Dispose()
    {
        guard.Dispose();
        Root.Dispose();
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    private int SignalMembers(int signal)
    {
        // A process shows no environment while it loads a program, and may then have passed for a stranger.
        strangers.Clear();
        return Members().Count(member => Signal(member.Id, signal) == 0);
    }
}
