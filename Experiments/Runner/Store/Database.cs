using System.Text.Json;
using Microsoft.Data.Sqlite;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>The SQLite file behind a store: opening it, its format version, and turning its errors into advice.</summary>
internal sealed class Database : IDisposable
{
    public const int FormatVersion = 1;
    private const int ApplicationId = 0x544C6162;
    private const int DiskError = 10,
        DiskFull = 13,
        CannotOpen = 14,
        ReadOnly = 8,
        Busy = 5,
        NeedsRollback = 776;

    // Without the write-ahead log, a reader and the writer wait for each other.
    private const int WaitSeconds = 600;

    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> statements = [];
    private readonly string path;
    private bool isLogging;
    private Action? beforeFirstWrite;

    private Database(string path, bool writable)
    {
        this.path = path;
        var mode = writable ? SqliteOpenMode.ReadWriteCreate : SqliteOpenMode.ReadOnly;
        connection = new(
            new SqliteConnectionStringBuilder
            {
                DataSource = Path.GetFullPath(path),
                Mode = mode,
                Pooling = false,
            }.ToString()
        );
    }

    /// <summary>True for a file that a killed process left before it had written anything.</summary>
    public bool IsBlank { get; private set; }

    /// <summary>Stops queries between two rows.</summary>
    public CancellationToken Cancellation { get; set; }

    public static Database Open(string path, bool writable, bool? isOnLocalDisk = null)
    {
        var database = new Database(path, writable);
        try
        {
            database.Guard(() => database.Prepare(writable, isOnLocalDisk));
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public int Execute(string sql, params object?[] values) =>
        Guard(() =>
        {
            beforeFirstWrite?.Invoke();
            return Statement(sql, values).ExecuteNonQuery();
        });

    public IEnumerable<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var reader = Guard(() => Statement(sql, values).ExecuteReader());
        while (Guard(reader.Read))
        {
            Cancellation.ThrowIfCancellationRequested();
            yield return Guard(() => read(reader));
        }
    }

    /// <summary>Does all of it or nothing.</summary>
    public void InTransaction(Action work)
    {
        Execute("BEGIN");
        try
        {
            work();
            Execute("COMMIT");
        }
        catch
        {
            // SQLite has rolled back by itself after some errors.
            if (SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0)
                Execute("ROLLBACK");
            throw;
        }
    }

    public void Dispose()
    {
        foreach (var statement in statements.Values)
            statement.Dispose();
        try
        {
            // Folds the log back in, so that the closed store is one file that can be copied or read from any host.
            if (isLogging)
                Run("PRAGMA busy_timeout = 0; PRAGMA journal_mode = DELETE");
        }
        catch (SqliteException)
        {
            // A reader or a full disk: the log stays, and the next opening applies it.
        }

        connection.Dispose();
    }

    private bool Prepare(bool writable, bool? isOnLocalDisk)
    {
        connection.Open();
        IsBlank = (long)Run("SELECT count(*) FROM sqlite_master")! == 0;
        if (!IsBlank && (long)Run("PRAGMA application_id")! != ApplicationId)
            throw InputException.In(path, "this is not a TreeLab store", "Choose another folder");
        if (!IsBlank && (long)Run("PRAGMA user_version")! is var version and not FormatVersion)
            throw InputException.In(
                path,
                Invariant($"the store has format {version}, and this TreeLab reads format {FormatVersion}"),
                "Use a newer TreeLab"
            );
        if (!writable)
            return false;

        // Changing the journal changes the file, so it waits for a write. A killed process's log is taken over at once.
        beforeFirstWrite = () => ChooseJournal(isOnLocalDisk);
        if (IsBlank || Run("PRAGMA journal_mode") is "wal")
            beforeFirstWrite();
        if (IsBlank)
        {
            using var schema = new StreamReader(typeof(Database).Assembly.GetManifestResourceStream("schema.sql")!);
            Run(
                Invariant(
                    $"BEGIN; {schema.ReadToEnd()} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {FormatVersion}; COMMIT"
                )
            );
            IsBlank = false;
        }

        return true;
    }

    private void ChooseJournal(bool? isOnLocalDisk)
    {
        // With a write-ahead log, a commit survives a kill without waiting for the disk. But the log's index is shared memory,
        // which hosts cannot share.
        isLogging = isOnLocalDisk ?? FileSystems.IsLocal(Path.GetDirectoryName(Path.GetFullPath(path))!);
        Run(isLogging ? "PRAGMA journal_mode = WAL" : "PRAGMA journal_mode = DELETE");
        Run(isLogging ? "PRAGMA synchronous = NORMAL" : "PRAGMA synchronous = FULL");
        beforeFirstWrite = null;
    }

    private object? Run(string sql)
    {
        using var command = new SqliteCommand(sql, connection) { CommandTimeout = 2 };
        return command.ExecuteScalar();
    }

    private SqliteCommand Statement(string sql, object?[] values)
    {
        if (!statements.TryGetValue(sql, out var command))
        {
            statements[sql] = command = new SqliteCommand(sql, connection) { CommandTimeout = WaitSeconds };
            for (var i = 1; i <= values.Length; i++)
                command.Parameters.Add(new SqliteParameter(Invariant($"?{i}"), null));
        }

        for (var i = 0; i < values.Length; i++)
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        return command;
    }

    private T Guard<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (SqliteException error) when (error.SqliteErrorCode == Busy || error.SqliteExtendedErrorCode == NeedsRollback)
        {
            // A reader must not roll back: where locks are local to a host, the writer may be alive on another.
            throw new IOException(
                $"{path}: another process is using the store, or was killed while it wrote. Finished runs are kept. "
                    + "Wait for it, or repeat the command that was killed.",
                error
            );
        }
        catch (SqliteException error) when (error.SqliteErrorCode is DiskError or DiskFull or CannotOpen or ReadOnly)
        {
            throw new IOException(
                $"{path}: {error.Message} Finished runs are kept. Free some disk space or check the folder's rights, then repeat the command.",
                error
            );
        }
        catch (Exception error)
            when (error is SqliteException or JsonException or InvalidDataException or FormatException or ArgumentException)
        {
            throw new InputException(
                $"{path}: the store cannot be read ({error.Message.TrimEnd('.')}). Restore it from a copy, or choose another folder.",
                error
            );
        }
    }
}
