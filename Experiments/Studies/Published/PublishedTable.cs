using System.Globalization;
using Microsoft.VisualBasic.FileIO;

namespace TreeLab.Studies;

/// <summary>The figures that the papers print, from the CSV files in this folder.</summary>
internal sealed record PublishedTable(IReadOnlyList<PublishedRow> Rows)
{
    /// <summary>A table by study and name, such as <c>min-leaf/table4</c>. Lines that start with # are comments.</summary>
    public static PublishedTable Load(string name)
    {
        var assembly = typeof(PublishedTable).Assembly;
        var resource = assembly.GetManifestResourceNames().Single(known => known.Replace('\\', '/') == $"{name}.csv");
        using var csv = new TextFieldParser(assembly.GetManifestResourceStream(resource)!)
        {
            Delimiters = [","],
            CommentTokens = ["#"],
        };
        var header = csv.ReadFields()!;
        List<PublishedRow> rows = [];
        while (csv.ReadFields() is { } fields)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(fields.Length, header.Length);
            rows.Add(new(header.Zip(fields).ToDictionary()));
        }

        return new(rows);
    }
}

internal sealed class PublishedRow(Dictionary<string, string> cells)
{
    public string this[string column] => cells[column];

    /// <summary>Null where the paper prints nothing.</summary>
    public double? Number(string column) =>
        cells[column] == "" ? null : double.Parse(cells[column], CultureInfo.InvariantCulture);
}
