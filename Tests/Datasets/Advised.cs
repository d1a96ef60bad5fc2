using System.Text.RegularExpressions;
using TreeLab.Core;
using TreeLab.Datasets;

namespace TreeLab.Tests.Datasets;

/// <summary>What a user is told about a file, and the options in it.</summary>
internal sealed partial record Advised(GraphData? Data, string Message)
{
    /// <summary>Each option that the message names, as a setting such as "format=matrix".</summary>
    public IEnumerable<string> Options =>
        from match in Option().Matches(Message)
        let value = match.Groups["value"]
        select $"{match.Groups["key"].Value.Replace('-', '_')}={(value.Success ? value.Value : "true")}";

    public static Advised Read(string path, IEnumerable<string> settings)
    {
        try
        {
            var data = GraphReader.Read(path, ReadOptions.From(Settings.Parse([.. settings])));
            return new(data, string.Join('\n', data.Notes));
        }
        catch (InputException error)
        {
            return new(null, error.Message);
        }
    }

    [GeneratedRegex(
        """--((?<key>format|columns|sheet|vertex-labels)[ =]("(?<value>[^"]*)"|(?<value>[-\w,=]*\w))"""
            + "|(?<key>header|hash-names))",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Option();
}
