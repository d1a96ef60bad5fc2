using System.Text.Json;
using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// The record of a job whose results are not merged yet. It is written before sbatch is called, so a command that dies in
/// between leaves a trace, and it goes only when the job is known to have ended.
/// </summary>
/// <param name="Cluster">The cluster, or the clusters that the job was offered to until one is known.</param>
/// <param name="Began">When sbatch was called.</param>
/// <param name="EarlierJobs">The ended jobs of the same name that Slurm still listed then.</param>
internal sealed partial record Submission(string? Cluster, DateTimeOffset Began, string[] EarlierJobs)
{
    /// <summary>Null until Slurm has said it.</summary>
    public string? Id { get; init; }

    public static Submission? Load(string path)
    {
        try
        {
            return !File.Exists(path) ? null
                : JsonSerializer.Deserialize<Submission>(File.ReadAllText(path)) is { EarlierJobs: not null } saved ? saved
                : throw new JsonException();
        }
        catch (JsonException)
        {
            throw InputException.In(
                path,
                "the record of the job is damaged",
                "When 'squeue --all' shows that the job has ended, delete this file and repeat the command"
            );
        }
    }

    /// <summary>Whether sbatch failed in a way that leaves no job behind.</summary>
    public static bool IsRefusal(SlurmAnswer answer) =>
        answer is { Code: 1 or 2 or 255, Lines: [] } && answer.Error.Trim() != "" && !LostReply().IsMatch(answer.Error);

    /// <summary>With the id and cluster that sbatch printed, if it did. Sites add lines of their own.</summary>
    public Submission With(SlurmAnswer answer) =>
        answer.Lines.Select(line => Reply().Match(line)).Where(match => match.Success).ToList() is [{ Groups: var reply }]
            ? this with
            {
                Id = reply["id"].Value,
                Cluster = reply["cluster"].Success ? reply["cluster"].Value : Cluster,
            }
            : this;

    /// <summary>Creates the record, which fails if another host has just done so: file locks may not reach that far.</summary>
    public void Claim(string path)
    {
        using var file = new FileStream(path, FileMode.CreateNew);
        JsonSerializer.Serialize(file, this);
        file.Flush(flushToDisk: true);
    }

    public void Save(string path) => AtomicFile.Write(path, JsonSerializer.Serialize(this));

    [GeneratedRegex(@"^(Submitted batch job )?(?<id>[0-9]+)((;| on cluster )(?<cluster>\S+))?$")]
    private static partial Regex Reply();

    [GeneratedRegex(
        "timed out|timeout|socket|zero bytes|connection|communicat|(send|receive|shutdown) failure|unexpected message|protocol",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LostReply();
}
