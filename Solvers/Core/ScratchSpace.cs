namespace TreeLab.Core;

/// <summary>A temporary file or folder that goes when it is disposed, or when an interrupt ends the process.</summary>
public sealed class ScratchSpace : IDisposable
{
    private static readonly HashSet<ScratchSpace> InUse = [];

    /// <summary>Takes charge of that path, which need not exist yet.</summary>
    public ScratchSpace(string path)
    {
        Path = path;
        lock (InUse)
            InUse.Add(this);
    }

    /// <summary>The file or folder.</summary>
    public string Path { get; }

    /// <summary>A hidden name in that folder, from where a rename is sure to work.</summary>
    internal static ScratchSpace In(string folder) => new(System.IO.Path.Combine(folder, $".{Guid.NewGuid():N}.partial"));

    /// <summary>
    /// For a process that is about to end without unwinding. The lock is kept, so that no other thread begins a file, or reports
    /// that its file has gone.
    /// </summary>
    public static void RemoveAll()
    {
        Monitor.Enter(InUse);
        foreach (var space in InUse.ToList())
            space.Dispose();

        // The runtime removes its debugging pipes only at an ordinary exit.
        var folder = System.IO.Path.GetTempPath();
        foreach (var kind in Directory.Exists(folder) ? (string[])["clr-debug-pipe", "dotnet-diagnostic"] : [])
        {
            foreach (
                var pipe in Directory.GetFiles(folder, Invariant($"{kind}-{Environment.ProcessId}-*"), new EnumerationOptions())
            )
                new ScratchSpace(pipe).Dispose();
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        try
        {
            if (Directory.Exists(Path))
                Directory.Delete(Path, recursive: true);
            else
                File.Delete(Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What stays is hidden or in the temporary folder, and must not mask the fault that led here.
        }

        lock (InUse)
            InUse.Remove(this);
    }
}
