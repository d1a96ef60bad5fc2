namespace TreeLab.Runner;

/// <summary>Tells a disk of this machine from a network file system, on which SQLite's write-ahead log is unsafe.</summary>
internal static class FileSystems
{
    // An unknown kind counts as remote: that only costs speed.
    private static readonly HashSet<string> LocalKinds = new(
        "ext2 ext3 ext4 xfs btrfs zfs f2fs bcachefs tmpfs ramfs overlay overlayfs apfs hfs ntfs refs".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    public static bool IsLocalKind(string kind) => LocalKinds.Contains(kind);

    public static bool IsLocal(string folder)
    {
        try
        {
            var drive = new DriveInfo(folder);
            return drive.DriveType != DriveType.Network && IsLocalKind(drive.DriveFormat);
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            // Windows has no drive for a path such as \\server\share.
            return false;
        }
    }
}
