using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace TreeLab.Runner;

/// <summary>
/// A started program and all that it starts. On Linux a mark in the environment also finds processes whose parent has ended;
/// elsewhere only those still descended from the program are known.
/// </summary>
internal sealed class ProcessTree : IDisposable
{
    private const string MarkVariable = "TREELAB_RUN";
    private static readonly long OurStart = OperatingSystem.IsLinux() ? Status.Of(Environment.ProcessId)?.Start ?? 0 : 0;
    private readonly byte[] mark;

    public ProcessTree(ProcessStartInfo start)
    {
        var id = Guid.NewGuid().ToString("N");
        start.Environment[MarkVariable] = id;
        mark = Encoding.ASCII.GetBytes($"{MarkVariable}={id}");
        Root = Process.Start(start)!;
    }

    public Process Root { get; }

    /// <summary>Whether the processes together have more than that in memory. A page that they share counts once.</summary>
    public bool HoldsMoreThan(double bytes)
    {
        if (!OperatingSystem.IsLinux())
        {
            Root.Refresh();
            return Attempt(() => Root.WorkingSet64) > bytes;
        }

        // The resident sizes are an upper bound, and far cheaper to read.
        var members = Members();
        return members.Sum(member => member.Pages) * Environment.SystemPageSize > bytes && members.Sum(ProportionalBytes) > bytes;
    }

    public void Kill()
    {
        // Repeated, because a member may start another between the look and the kill.
        for (var round = 0; round < 50 && OperatingSystem.IsLinux() && Members() is { Count: > 0 } members; round++)
        {
            foreach (var member in members)
            {
                Attempt(() =>
                {
                    using var process = Process.GetProcessById(member.Id);
                    process.Kill();
                    return 0;
                });
            }

            Thread.Sleep(2);
        }

        Attempt(() =>
        {
            if (!Root.HasExited)
                Root.Kill(entireProcessTree: true);
            return 0;
        });
    }

    public void Dispose() => Root.Dispose();

    /// <summary>The size with each shared page divided among its users, or the resident size where the kernel has none.</summary>
    private static long ProportionalBytes(Status member) =>
        Attempt(() =>
            File.ReadLines(Invariant($"/proc/{member.Id}/smaps_rollup"))
                .FirstOrDefault(line => line.StartsWith("Pss:", StringComparison.Ordinal))
        )
            is { } line
            ? 1024 * long.Parse(line.AsSpan()["Pss:".Length..^"kB".Length], CultureInfo.InvariantCulture)
            : (Status.Of(member.Id)?.Pages ?? 0) * Environment.SystemPageSize;

    // A process may end, or belong to another user, at any moment.
    private static T? Attempt<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or ArgumentException
                        or InvalidOperationException
                        or Win32Exception
            )
        {
            return default;
        }
    }

    private List<Status> Members()
    {
        var younger = Directory
            .EnumerateDirectories("/proc")
            .Select(path =>
                int.TryParse(Path.GetFileName(path), NumberStyles.None, CultureInfo.InvariantCulture, out var id)
                    ? Status.Of(id)
                    : null
            )
            .OfType<Status>()
            .Where(status => status.Start >= OurStart && !status.HasEnded)
            .ToList();
        var members = younger.Where(status => (status.Id == Root.Id && !Root.HasExited) || IsMarked(status.Id)).ToList();
        for (var i = 0; i < members.Count; i++)
            members.AddRange([.. younger.Where(status => status.Parent == members[i].Id).Except(members)]);
        return members;
    }

    private bool IsMarked(int id) =>
        Attempt(() => File.ReadAllBytes(Invariant($"/proc/{id}/environ")).AsSpan().IndexOf(mark) >= 0);

    private sealed record Status(int Id, int Parent, long Start, long Pages, bool HasEnded)
    {
        // The fields of proc_pid_stat(5) that follow the program's name.
        public static Status? Of(int id) =>
            Attempt(() =>
            {
                var text = File.ReadAllText(Invariant($"/proc/{id}/stat"));
                var fields = text[(text.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
                long Field(int i) => long.Parse(fields[i], CultureInfo.InvariantCulture);
                return fields.Length > 21 ? new Status(id, (int)Field(1), Field(19), Field(21), fields[0] is "Z" or "X") : null;
            });
    }
}
