using System.Diagnostics;

namespace TreeLab.Runner;

/// <summary>
/// A waiting shell that ends a program when this process dies, which after SIGKILL we cannot do ourselves. It is also a witness of
/// Ctrl-C and of a cluster's SIGTERM, which reach all our processes at once.
/// </summary>
internal sealed class Guard : IDisposable
{
    private const string Shell = "/bin/sh";
    private static readonly string Script = ReadScript();
    private readonly Process? shell;

    /// <param name="mark">Text in the environment of the program's processes, and of no others.</param>
    public Guard(string mark)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(Shell))
            return;
        shell = Process.Start(
            new ProcessStartInfo(Shell, ["-c", Script, "treelab-guard", mark])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
    }

    public void Watch(int program) => Say(Invariant($"{program}"));

    /// <summary>Whether SIGINT or SIGTERM has come. A shell that does not answer got one before it was ready.</summary>
    public bool SawSignal()
    {
        Say("?");
        return shell is not null && shell.StandardOutput.ReadLine() != "no";
    }

    public void Dispose()
    {
        if (shell is null)
            return;
        shell.Kill();
        shell.StandardInput.BaseStream.Dispose();
        shell.StandardOutput.Dispose();
        shell.StandardError.Dispose();
        shell.Dispose();
    }

    private void Say(string line)
    {
        try
        {
            shell?.StandardInput.BaseStream.Write(System.Text.Encoding.ASCII.GetBytes(line + '\n'));
        }
        catch (IOException)
        {
            // A signal reached the shell before its trap was set.
        }
    }

    private static string ReadScript()
    {
        using var text = new StreamReader(typeof(Guard).Assembly.GetManifestResourceStream("guard.sh")!);
        return text.ReadToEnd();
    }
}
