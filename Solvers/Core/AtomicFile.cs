using System.Text;

namespace TreeLab.Core;

/// <summary>Writes a file under another name and renames it when it is whole. A link stays, and its target is written.</summary>
public static class AtomicFile
{
    private const int MostLinks = 40;

    // The systems' codes for a full disk: POSIX, then Windows.
    private static readonly int[] DiskFull = [28, unchecked((int)0x80070070)];

    /// <summary>Writes text as UTF-8.</summary>
    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Writes whatever <paramref name="write"/> puts into the stream.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw InputException.In(path, "this is not the name of a file", "Name the file to write");
        string? partial = null;
        try
        {
            var target = FollowLinks(Path.Combine(Environment.CurrentDirectory, path), MostLinks);
            using (var device = OpenIfDevice(target))
            {
                if (device is not null)
                {
                    write(device);
                    return;
                }
            }

            using var scratch = ScratchSpace.In(Path.GetDirectoryName(target)!);
            partial = scratch.Path;
            Directory.CreateDirectory(Path.GetDirectoryName(partial)!);
            using (var stream = File.Create(partial))
                write(stream);
            File.Move(partial, target, overwrite: true);
        }
        catch (IOException error) when (DiskFull.Contains(error.HResult))
        {
            throw new IOException($"{path}: the disk is full. Free some space, then repeat the command.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.In(
                path,
                $"the file cannot be written ({error.Message.Replace(partial ?? path, path).TrimEnd('.')})",
                "Check the folder and the free space"
            );
        }
    }

    /// <summary>The path without links, resolved from the root because a link's ".." starts at its real folder.</summary>
    private static string FollowLinks(string path, int linksLeft)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var folder = FollowLinks(parent, linksLeft);
        var here = Path.GetFullPath(Path.Combine(folder, Path.GetFileName(path)));
        if (here == "/dev/fd/1" || here == Invariant($"/proc/{Environment.ProcessId}/fd/1"))
            return Path.Combine(folder, Invariant($"{StandardOutput.Descriptor}"));
        if (IsDescriptor(here) || new FileInfo(here).LinkTarget is not { } target)
            return here;
        return linksLeft > 0
            ? FollowLinks(Path.Combine(folder, target), linksLeft - 1)
            : throw new IOException("its links form a loop");
    }

    // /dev/stdout leads here. Its own link names the shell's file or pipe, which must not be replaced.
    private static bool IsDescriptor(string path) => path.Split('/') is ["", "proc", _, "fd", _] or ["", "dev", "fd", _];

    /// <summary>Opens a device or a pipe, which a renamed file would replace. Null for an ordinary file.</summary>
    private static FileStream? OpenIfDevice(string path)
    {
        if (new FileInfo(path) is not { Exists: true } file || (!IsDescriptor(path) && (file.Length > 0 || file.IsReadOnly)))
            return null;
        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek)
            return stream;
        if (IsDescriptor(path) || Path.GetDirectoryName(path) == "/dev")
        {
            stream.Seek(0, SeekOrigin.End);
            return stream;
        }

        stream.Dispose();
        return null;
    }
}
