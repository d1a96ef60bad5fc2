namespace TreeLab.Runner;

/// <summary>The files of an external program that lie in its plan's folder, so that an export can take them along.</summary>
/// <param name="Folder">The plan's folder when it was run.</param>
/// <param name="Hashes">The hash of each file, by its path from there.</param>
/// <param name="DependsOn">Those of them that the command does not name.</param>
internal sealed record ProgramFiles(string Folder, Dictionary<string, string> Hashes, IReadOnlyList<string> DependsOn)
{
    public static ProgramFiles Of(ExternalCommand command)
    {
        List<string> Inside(IEnumerable<string> paths) =>
            [
                .. paths
                    .Select(path => Path.Combine(command.Folder, path))
                    .Where(File.Exists)
                    .Select(path => Path.GetRelativePath(command.Folder, path).Replace('\\', '/'))
                    .Where(IsInside),
            ];
        var dependencies = Inside(command.Dependencies);
        var hashes = Inside(command.BuildStep is null ? command.Arguments : [])
            .Union(dependencies)
            .ToDictionary(path => path, path => StableHash.OfFile(Path.Combine(command.Folder, path)));
        return new(command.Folder, hashes, dependencies);
    }

    /// <summary>
    /// Copies the files that are still as they were run, and returns the others. The hash also keeps a store from someone else
    /// from picking files of this machine.
    /// </summary>
    public List<string> CopyTo(string target)
    {
        List<string> lacking = [];
        foreach (var (path, hash) in Hashes)
        {
            bool IsIn(string folder) =>
                IsInside(path)
                && File.Exists(Path.Combine(folder, path))
                && StableHash.OfFile(Path.Combine(folder, path)) == hash;
            var copy = Path.Combine(target, path);
            if (IsIn(Folder) && !File.Exists(copy))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
                File.Copy(Path.Combine(Folder, path), copy);
            }
            else if (!IsIn(target))
            {
                lacking.Add(path);
            }
        }

        return lacking;
    }

    private static bool IsInside(string path) => !Path.IsPathRooted(path) && !path.Split('/', '\\').Contains("..");
}
