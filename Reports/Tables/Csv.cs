using System.Globalization;
using CsvHelper;
using TreeLab.Core;

namespace TreeLab.Reports;

/// <summary>CSV that spreadsheets open safely: text that could be a formula gets a leading apostrophe.</summary>
internal static class Csv
{
    public static void Write(string path, Action<CsvWriter> write) => AtomicFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, leaveOpen: true);
            using var csv = Writer(text);
            write(csv);
        });

    /// <summary>Text that may be a number. A negative one is no formula, and must stay a number for pandas and R.</summary>
    public static void WriteValue(this CsvWriter csv, string text)
    {
        if (
            text.StartsWith('-')
            && double.TryParse(text, CultureInfo.InvariantCulture, out var number)
            && Settings.Format(number) == text
        )
            csv.WriteNumber(number);
        else
            csv.WriteField(text);
    }

    public static CsvWriter Writer(TextWriter target) =>
        CsvWriter.Create(target, CsvWriterOptions.Default with { Injection = CsvInjection.Escape, NewLine = "\n" });

    public static void WriteNumber(this CsvWriter csv, double? value)
    {
        if (value is not { } number || double.IsNaN(number))
            csv.WriteField("");
        else
            csv.WriteField<double>(number + 0.0);
    }

    public static string Render(Table table)
    {
        var text = new StringWriter();
        using (var csv = Writer(text))
        {
            csv.WriteRecord(table.Columns.Select(column => column.Header).ToArray());
            foreach (var row in table.Rows)
            {
                foreach (var cell in row)
                {
                    if (cell.Value is not null || cell.Text == Numbers.Missing)
                        csv.WriteNumber(cell.Value);
                    else
                        csv.WriteField(cell.FullText ?? cell.Text);
                }

                csv.EndRecord();
            }
        }

        return text.ToString();
    }
}
