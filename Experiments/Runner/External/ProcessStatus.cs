using System.ComponentModel;
using System.Globalization;

namespace TreeLab.Runner;

/// <summary>
/// What Linux says about a process. The times include all its threads, and the children that it has waited for.
/// </summary>
internal sealed record ProcessStatus(
    int Id,
    int Parent,
    long Start,
    long ResidentBytes,
    double OwnSeconds,
    double ChildSeconds,
    bool HasEnded
)
{
    // USER_HZ, which is the same on every architecture that .NET runs on.
    private const double TicksPerSecond = 100;

    /// <summary>From the fields of proc_pid_stat(5) that follow the program's name; null if the process is gone.</summary>
    public static ProcessStatus? Of(int id) =>
        Attempt(() =>
        {
            var text = File.ReadAllText(Invariant($"/proc/{id}/stat"));
            var fields = text[(text.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            long Field(int i) => long.Parse(fields[i], CultureInfo.InvariantCulture);
            return fields.Length <= 21
                ? null
                : new ProcessStatus(
                    id,
                    (int)Field(1),
                    Field(19),
                    Field(21) * Environment.SystemPageSize,
                    (Field(11) + Field(12)) / TicksPerSecond,
                    (Field(13) + Field(14)) / TicksPerSecond,
                    fields[0] is "Z" or "X"
                );
        });

    public static IEnumerable<int> AllIds() =>
        Directory
            .EnumerateDirectories("/proc")
            .Select(path => int.TryParse(Path.GetFileName(path), CultureInfo.InvariantCulture, out var id) ? id : 0)
            .Where(id => id > 0);

    /// <summary>A process may end, or belong to another user, at any moment.</summary>
    public static T? Attempt<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidOperationException or Win32Exception)
        {
            return default;
        }
    }

    /// <summary>The size with each shared page divided among its users, or the resident size where the kernel has none.</summary>
    public long ProportionalBytes() => Bytes("smaps_rollup", "Pss:") ?? Of(Id)?.ResidentBytes ?? 0;

    public long PeakBytes() => Bytes("status", "VmHWM:") ?? ResidentBytes;

    public bool HasInEnvironment(byte[] text) =>
        Attempt(() => File.ReadAllBytes(Invariant($"/proc/{Id}/environ")).AsSpan().IndexOf(text) >= 0);

    private long? Bytes(string file, string key) =>
        Attempt(() =>
            File.ReadLines(Invariant($"/proc/{Id}/{file}")).FirstOrDefault(line => line.StartsWith(key, StringComparison.Ordinal))
        )
            is { } found
            ? 1024 * long.Parse(found.AsSpan()[key.Length..^"kB".Length], CultureInfo.InvariantCulture)
            : null;
}
