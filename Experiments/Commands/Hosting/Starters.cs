using TreeLab.Core;

namespace TreeLab.Cli;

/// <summary>The folders of examples/starters, which are embedded in the tool.</summary>
internal static class Starters
{
    private static readonly ILookup<string, (string Name, string Resource)> Files = (
        from resource in typeof(Starters).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal)
        let parts = resource.Split('/', '\\')
        where parts is ["starters", _, _]
        select (Language: parts[1], File: (parts[2], resource))
    ).ToLookup(entry => entry.Language, entry => entry.File);

    public static IEnumerable<string> Languages => Files.Select(files => files.Key);

    /// <summary>Writes all of a language's files, or none if one is in the way, and returns their names.</summary>
    public static IEnumerable<string> Write(string language, string folder)
    {
        if (!Files.Contains(language))
            throw InputException.Unknown("language", language, Languages);
        if (File.Exists(folder))
            throw InputException.In(folder, "this is a file, not a folder", "Choose another name");
        string[] names = [.. Files[language].Select(file => file.Name)];
        if (names.Select(name => Path.Combine(folder, name)).FirstOrDefault(Path.Exists) is { } taken)
            throw InputException.In(taken, "this file already exists, so nothing was written", "Choose another folder");

        Directory.CreateDirectory(folder);
        foreach (var (name, resource) in Files[language])
        {
            using var content = typeof(Starters).Assembly.GetManifestResourceStream(resource)!;
            AtomicFile.Write(Path.Combine(folder, name), content.CopyTo);
        }

        return names;
    }
}
