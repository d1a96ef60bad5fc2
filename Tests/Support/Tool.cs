using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using TreeLab.Cli;
using TreeLab.Datasets;
using TreeLab.Runner;
using TreeLab.Studies;

namespace TreeLab.Tests;

/// <summary>What a <c>treelab</c> command did.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public Outcome Expect(int code, string inError = "")
    {
        Assert.That(Code, Is.EqualTo(code), Error + Output);
        Assert.That(Error, Does.Contain(inError).And.Not.Contain("   at ").And.Not.Contain("fault of TreeLab"));
        return this;
    }
}

/// <summary>Calls the command line as a user would.</summary>
internal static class Tool
{
    public static Assembly Entry { get; } = Assembly.Load("treelab");

    public static Outcome Run(params string[] arguments) => Run(Lab.Standard, arguments);

    public static Outcome Run(Laboratory lab, params string[] arguments)
    {
        StringWriter output = new(),
            error = new();
        var code = LabCommandLine.Run(lab, arguments, new Terminal(output, error, CancellationToken.None) { Entry = Entry });
        return new(code, output.ToString(), error.ToString());
    }

    /// <summary>In a process of its own, which a test may signal.</summary>
    public static Outcome RunAsProcess(params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Tool.Entry.Location, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public static IReadOnlyList<TableRow> Runs(string folder) =>
        DelimitedTable.Read(Path.Combine(folder, "runs.csv"), ["status"]).Rows;

    /// <summary>runs.csv without times and host.</summary>
    public static string[] RepeatablePart(string folder) =>
        [
            .. Runs(folder)
                .Select(row =>
                    string.Join(
                        '|',
                        "instance solver run seed status objective bound iterations message"
                            .Split(' ')
                            .Select(column => row[column])
                    )
                ),
        ];
}
