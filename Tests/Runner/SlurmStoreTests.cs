using TreeLab.Runner;

namespace TreeLab.Tests.Runner;

/// <summary>The store on a cluster's shared disk.</summary>
internal sealed class SlurmStoreTests
{
    [Test]
    public void OnlyAKnownLocalFileSystemCountsAsLocal() =>
        Assert.That(
            "nfs nfs4 lustre gpfs beegfs ceph cifs fuse.sshfs 9p new xfs NTFS".Split(' ').Where(FileSystems.IsLocalKind),
            Is.EqualTo(new[] { "xfs", "NTFS" })
        );

    [Test]
    [Platform("Linux")]
    public void AFolderIsJudgedByTheFileSystemThatItsLinkLeadsTo()
    {
        using var folder = new ScratchFolder();
        string Link(string name, string target) => Directory.CreateSymbolicLink(folder.PathOf(name), target).FullName;
        Assert.That(FileSystems.IsLocal(Link("memory", "/dev/shm")), Is.True);
        Assert.That(FileSystems.IsLocal(Link("other", "/proc/sys")), Is.False);
    }

    [TestCase(true, "wal")]
    [TestCase(false, "delete")]
    public void OnlyALocalDiskGetsAWriteAheadLog(bool isLocal, string mode)
    {
        using var folder = new ScratchFolder();
        using var database = Database.Open(folder.PathOf("results.db"), writable: true, isLocal);
        Assert.That(database.Query("PRAGMA journal_mode", row => row.GetString(0)), Is.EqualTo(new[] { mode }));
        Assert.That(File.Exists(folder.PathOf("results.db-shm")), Is.EqualTo(isLocal));
    }

    [Test]
    public void AWriteThatWasCutOffIsUndoneByTheNextWriterAndNeverByAReader([Values] bool wasLocal)
    {
        using var folder = new ScratchFolder();
        using (var live = Database.Open(folder.PathOf("live.db"), writable: true, wasLocal))
        {
            live.Execute("INSERT INTO graphs VALUES ('kept', x'00')");
            live.Execute("PRAGMA cache_size = 1");
            live.Execute("BEGIN");
            live.Execute("INSERT INTO graphs VALUES ('cut off', zeroblob(1000000))");
            foreach (var file in Directory.GetFiles(folder.Root))
                File.Copy(file, file.Replace("live.db", "killed.db"));
        }

        var path = folder.PathOf("killed.db");
        if (!wasLocal)
            Assert.That(
                () => Database.Open(path, writable: false),
                Throws.TypeOf<IOException>().With.Message.Contains("was killed")
            );
        using var resumed = Database.Open(path, writable: true, isOnLocalDisk: false);
        Assert.That(resumed.Query("SELECT key FROM graphs", row => row.GetString(0)), Is.EqualTo(new[] { "kept" }));
    }
}
