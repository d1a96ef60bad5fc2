namespace TreeLab.Runner;

/// <summary>The processor time and peak memory of a program's processes together, from samples taken while it runs.</summary>
internal sealed class ResourceMeter(ProcessTree tree, double? limitMegabytes)
{
    private const double Megabyte = 1 << 20;
    private const double GrowthWorthMeasuring = 1.05;
    private readonly Dictionary<(int Id, long Start), double> ownSeconds = [];
    private long measuredAt;

    /// <summary>Null if the program ended before the first sample.</summary>
    public double? CpuSeconds { get; private set; }

    public double? PeakMegabytes { get; private set; }

    public bool IsOverLimit { get; private set; }

    public void Sample()
    {
        if (!OperatingSystem.IsLinux())
        {
            var root = tree.Root;
            root.Refresh();
            if (ProcessStatus.Attempt<(TimeSpan, long)?>(() => (root.TotalProcessorTime, root.WorkingSet64)) is var (time, size))
                Record(time.TotalSeconds, size, size);
            return;
        }

        var members = tree.Members();
        if (members.Count == 0)
            return;
        foreach (var member in members)
            ownSeconds[(member.Id, member.Start)] = member.OwnSeconds;

        // The first sum misses children that lived between two samples, and the second those that nobody waited for.
        var seconds = Math.Max(ownSeconds.Values.Sum(), members.Sum(member => member.OwnSeconds + member.ChildSeconds));
        Record(seconds, SharedOnce(members), members.Max(member => member.PeakBytes()));
    }

    // Asking which pages are shared holds up the program, so it is done only when the answer could matter.
    private long SharedOnce(List<ProcessStatus> members)
    {
        var resident = members.Sum(member => member.ResidentBytes);
        if (!(resident > limitMegabytes * Megabyte) && (members.Count == 1 || resident < measuredAt * GrowthWorthMeasuring))
            return 0;
        measuredAt = resident;
        return members.Sum(member => member.ProportionalBytes());
    }

    private void Record(double seconds, long bytesNow, long largestProcess)
    {
        CpuSeconds = Math.Max(CpuSeconds ?? 0, Math.Round(seconds, 3));
        PeakMegabytes = Math.Max(PeakMegabytes ?? 0, Math.Round(Math.Max(bytesNow, largestProcess) / Megabyte, 1));
        IsOverLimit = bytesNow > limitMegabytes * Megabyte;
    }
}
