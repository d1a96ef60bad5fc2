namespace TreeLab.Runner;

/// <summary>A queue of printed trees in a temporary file, for those that do not fit into memory.</summary>
internal sealed class TreeSpool(long capacity) : IDisposable
{
    private FileStream? file;
    private long head,
        tail;

    public long Count { get; private set; }

    /// <summary>False if the spool or the disk is full.</summary>
    public bool TryAdd(PrintedTree tree)
    {
        using var record = new MemoryStream();
        using var writer = new BinaryWriter(record);
        writer.Write(tree.Text);
        writer.Write(tree.Line);
        writer.Write(tree.Seconds);
        if (tail + record.Length > capacity)
            return false;
        try
        {
            (file ??= Create()).Position = tail;
            file.Write(BitConverter.GetBytes((int)record.Length));
            record.WriteTo(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }

        (tail, Count) = (file.Position, Count + 1);
        return true;
    }

    public PrintedTree Take()
    {
        file!.Position = head;
        using var reader = new BinaryReader(new MemoryStream(Read(BitConverter.ToInt32(Read(sizeof(int))))));
        (head, tail) = --Count == 0 ? (0, 0) : (file.Position, tail);
        return new(reader.ReadString(), reader.ReadInt64(), reader.ReadDouble());
    }

    /// <summary>Forgets all trees and frees the file.</summary>
    public void Dispose()
    {
        file?.Dispose();
        (file, head, tail, Count) = (null, 0, 0, 0);
    }

    // Where a file lives on without its name, not even kill -9 leaves it behind.
    private static FileStream Create()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return stream;
    }

    private byte[] Read(int count)
    {
        var bytes = new byte[count];
        file!.ReadExactly(bytes);
        return bytes;
    }
}
