using System.Runtime.InteropServices;

namespace TreeLab.Core;

/// <summary>Processor time of the calling thread. .NET only offers that of the process, which parallel runs share.</summary>
internal static class ThreadClock
{
    [ThreadStatic]
    private static double credited;

    public static double? Seconds() => Own() + credited;

    /// <summary>Counts the time of a thread that worked while this one waited for it.</summary>
    public static void Credit(double seconds) => credited += seconds;

    private static double? Own()
    {
        if (OperatingSystem.IsWindows())
            return GetThreadTimes(GetCurrentThread(), out _, out _, out var kernel, out var user) ? (kernel + user) / 1e7 : null;
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsMacOS())
            return null;
        var threadCpuClock = OperatingSystem.IsLinux() ? 3 : 16;
        return ClockGetTime(threadCpuClock, out var time) == 0 ? time.Seconds + (time.Nanoseconds / 1e9) : null;
    }

    [DllImport("libc", EntryPoint = "clock_gettime")]
    private static extern int ClockGetTime(int clock, out TimeSpec time);

    [DllImport("kernel32")]
    private static extern nint GetCurrentThread();

    [DllImport("kernel32")]
    private static extern bool GetThreadTimes(nint thread, out long created, out long exited, out long kernel, out long user);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct TimeSpec(nint Seconds, nint Nanoseconds);
}
