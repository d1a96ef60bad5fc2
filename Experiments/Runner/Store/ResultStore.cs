using System.Globalization;
using Microsoft.Data.Sqlite;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// The manifest, graphs and runs of a results folder. Not thread-safe. A run that is tried again is never deleted: it moves to
/// the table <c>retried</c>, which a store has only once that has happened.
/// </summary>
internal sealed class ResultStore : IDisposable
{
    public const string FileName = "results.db";
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss'Z'";
    private const string Columns =
        "instance, solver, run, seed, status, objective, bound, seconds, cpu_seconds, "
        + "iterations, message, origin, finished, metrics, series, trace";

    private const string HasKey = "instance = ?1 AND solver = ?2 AND run = ?3 AND seed = ?4";

    private readonly FileStream? folderLock;
    private readonly Dictionary<RunOrigin, long> originIds = [];

    private ResultStore(string folder, FileStream? folderLock)
    {
        (Folder, this.folderLock) = (folder, folderLock);
        try
        {
            Database = Database.Open(Path.Combine(folder, FileName), writable: folderLock is not null);
        }
        catch
        {
            folderLock?.Dispose();
            throw;
        }
    }

    public string Folder { get; }

    public Database Database { get; }

    /// <summary>The current manifest; null in a new store.</summary>
    public Manifest? Manifest => CurrentJson(StoreEncoding.FromJson<Manifest>);

    public static bool ExistsIn(string folder) => File.Exists(Path.Combine(folder, FileName));

    public static void RequireIn(string folder)
    {
        if (!ExistsIn(folder))
            throw InputException.In(
                folder,
                $"there is no {FileName} here",
                "Give a folder that 'treelab run' or 'treelab reproduce' wrote"
            );
    }

    /// <summary>Opens or makes the store, and keeps other processes out of the folder until it is disposed.</summary>
    public static ResultStore OpenToWrite(string folder)
    {
        var lockPath = Path.Combine(folder, ".lock");
        try
        {
            Directory.CreateDirectory(folder);
            return new(folder, Lock());
        }
        catch (Exception error) when (error is UnauthorizedAccessException || (error is IOException && File.Exists(folder)))
        {
            throw InputException.In(folder, "this is not a folder that can be written to", "Choose another");
        }

        // The system drops this lock with the process, so a kill leaves nothing stale.
        FileStream Lock()
        {
            try
            {
                return new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (File.Exists(lockPath))
            {
                throw InputException.In(
                    folder,
                    "another treelab process is using this folder",
                    "Wait for it, or give each process its own --out and merge them"
                );
            }
        }
    }

    public static ResultStore OpenToRead(string folder)
    {
        RequireIn(folder);
        return new(folder, null);
    }

    public static Manifest? ManifestIn(string folder)
    {
        using var store = ExistsIn(folder) ? OpenToRead(folder) : null;
        return store?.Manifest;
    }

    public Manifest RequireManifest() =>
        Manifest ?? throw InputException.In(Folder, "the store holds no plan yet", "Repeat the command that began it");

    /// <summary>An instance for each graph of the manifest that the store lacks.</summary>
    public List<InstanceEntry> WithoutGraph(Manifest manifest) =>
        [
            .. manifest
                .Experiments.SelectMany(experiment => experiment.Instances)
                .ExceptBy(Database.Query("SELECT key FROM graphs", row => row.GetString(0)), instance => instance.Graph),
        ];

    public void AddGraph(string key, byte[] packed) => Database.Execute("INSERT INTO graphs VALUES (?1, ?2)", key, packed);

    /// <summary>Makes the manifest current. Its graphs must have been added.</summary>
    public void Save(Manifest manifest)
    {
        var json = StoreEncoding.ToJson(manifest);
        if (json != CurrentJson(text => text))
            Database.Execute("INSERT INTO manifest (json) VALUES (?1)", json);
    }

    public GraphData? Graph(string key) =>
        Database
            .Query("SELECT data FROM graphs WHERE key = ?1", row => StoreEncoding.UnpackGraph((byte[])row[0]), key)
            .FirstOrDefault();

    public GraphData RequireGraph(string key) =>
        Graph(key) ?? throw InputException.In(Folder, "a graph of the plan is missing from the store", "Restore it from a copy");

    /// <summary>The runs that need not be run again.</summary>
    public HashSet<RunKey> Succeeded() =>
        Database.IsBlank
            ? []
            : [.. Database.Query("SELECT instance, solver, run, seed FROM runs WHERE status <> 'failed'", KeyOf)];

    /// <summary>Stores a run. An earlier attempt at it is set aside.</summary>
    public void Add(StoredRun run)
    {
        if (Database.Query($"SELECT 1 FROM runs WHERE {HasKey}", _ => true, Values(run.Key)).Any())
            SetAside(Find(run.Key)!);
        Insert("runs", run);
    }

    /// <summary>Records a lost attempt. If it is the stored one, its run is then missing, and so is run again.</summary>
    public void SetAside(StoredRun attempt)
    {
        Database.Execute("CREATE TABLE IF NOT EXISTS retried AS SELECT * FROM runs WHERE 0");
        Database.Execute(
            "CREATE UNIQUE INDEX IF NOT EXISTS attempts ON retried (instance, solver, run, seed, seconds, finished)"
        );
        Insert("retried", attempt);
        Database.Execute(
            $"DELETE FROM runs WHERE {HasKey} AND seconds = ?5 AND finished = ?6",
            [.. Values(attempt.Key), attempt.Seconds, attempt.Finished.ToString(TimeFormat, CultureInfo.InvariantCulture)]
        );
    }

    /// <summary>The attempts that were set aside.</summary>
    public IEnumerable<StoredRun> Retried(bool withTrees) =>
        Database.Query("SELECT 1 FROM sqlite_master WHERE name = 'retried'", _ => true).Any() ? Read("retried", withTrees) : [];

    /// <summary>All runs, those of earlier manifests too.</summary>
    public IEnumerable<StoredRun> Runs(bool withTrees) => Read("runs", withTrees);

    public StoredRun? Find(RunKey key) =>
        Select($"SELECT {Columns}, tree FROM runs WHERE {HasKey}", Values(key)).FirstOrDefault();

    public void Dispose()
    {
        Database.Dispose();
        folderLock?.Dispose();
    }

    private static RunKey KeyOf(SqliteDataReader row) =>
        new(string.Intern(row.GetString(0)), string.Intern(row.GetString(1)), row.GetInt32(2), row.GetInt64(3));

    private static object[] Values(RunKey key) => [key.Instance, key.Solver, key.Run, key.Seed];

    private void Insert(string table, StoredRun run) =>
        Database.Execute(
            $"REPLACE INTO {table} ({Columns}, tree) VALUES (?1, ?2, ?3, ?4, ?5, "
                + "?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17)",
            run.Key.Instance,
            run.Key.Solver,
            run.Key.Run,
            run.Key.Seed,
            run.StatusText,
            run.Objective,
            run.Bound,
            run.Seconds,
            run.CpuSeconds,
            run.Iterations,
            run.Message,
            OriginId(run.Origin),
            run.Finished.ToString(TimeFormat, CultureInfo.InvariantCulture),
            run.Metrics.Count > 0 ? StoreEncoding.ToJson(run.Metrics) : null,
            run.Series.Count > 0 ? StoreEncoding.ToJson(run.Series) : null,
            StoreEncoding.Pack<Improvement>([.. run.Trace]),
            StoreEncoding.Pack<int>(run.Tree)
        );

    private IEnumerable<StoredRun> Read(string table, bool withTrees) =>
        Select($"SELECT {Columns}, {(withTrees ? "tree" : "x''")} FROM {table}");

    private T? CurrentJson<T>(Func<string, T> read)
        where T : class =>
        Database.IsBlank
            ? null
            : Database
                .Query("SELECT json FROM manifest ORDER BY id DESC LIMIT 1", row => read(row.GetString(0)))
                .FirstOrDefault();

    private IEnumerable<StoredRun> Select(string sql, params object[] values)
    {
        if (Database.IsBlank)
            return [];
        var origins = Database
            .Query("SELECT id, version, host, machine FROM origins", row =>
                KeyValuePair.Create(row.GetInt64(0), new RunOrigin(row.GetString(1), row.GetString(2), row.GetString(3)))
            )
            .ToDictionary();
        return Database.Query(sql, Read, values);

        StoredRun Read(SqliteDataReader row)
        {
            double? Number(int column) => row.IsDBNull(column) ? null : row.GetDouble(column);
            IReadOnlyDictionary<string, T> Map<T>(int column) =>
                row.IsDBNull(column)
                    ? System.Collections.ObjectModel.ReadOnlyDictionary<string, T>.Empty
                    : StoreEncoding.FromJson<Dictionary<string, T>>(row.GetString(column));

            return new(KeyOf(row), Enum.Parse<RunStatus>(row.GetString(4), ignoreCase: true), row.GetDouble(7))
            {
                Objective = Number(5),
                Bound = Number(6),
                CpuSeconds = Number(8),
                Iterations = row.IsDBNull(9) ? null : row.GetInt64(9),
                Message = row.GetString(10),
                Origin = origins.GetValueOrDefault(row.GetInt64(11)) ?? throw new InvalidDataException("a run has no origin"),
                Finished = DateTime.ParseExact(row.GetString(12), TimeFormat, CultureInfo.InvariantCulture),
                Metrics = Map<double>(13),
                Series = Map<double[]>(14),
                Trace = StoreEncoding.Unpack<Improvement>(row.GetFieldValue<byte[]>(15)),
                Tree = StoreEncoding.Unpack<int>(row.GetFieldValue<byte[]>(16)),
            };
        }
    }

    private long OriginId(RunOrigin origin)
    {
        if (originIds.TryGetValue(origin, out var id))
            return id;
        object[] values = [origin.Version, origin.Host, origin.Machine];
        Database.Execute("INSERT OR IGNORE INTO origins (version, host, machine) VALUES (?1, ?2, ?3)", values);
        return originIds[origin] = Database
            .Query("SELECT id FROM origins WHERE version = ?1 AND host = ?2 AND machine = ?3", row => row.GetInt64(0), values)
            .Single();
    }
}
