namespace TreeLab.Tests;

/// <summary>Programs that a machine with only the .NET SDK lacks.</summary>
internal static class Installed
{
    public static void Require(string program)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (!folders.Any(folder => File.Exists(Path.Combine(folder, program))))
            Assert.Ignore($"Needs {program} on the PATH.");
    }
}
