using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>Turns one sheet of an .xlsx workbook into tab-separated text, a line for each row, for the readers of text.</summary>
internal static class Workbook
{
    public static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..];

    public static MemoryStream ToText(string name, Stream file, ReadOptions options, Action<string> note)
    {
        using var packed = new MemoryStream();
        var block = new byte[1 << 16];
        while (file.Read(block) is > 0 and var read)
        {
            packed.Write(block, 0, read);
            RequireRoom(name, packed.Length, ReadLimits.TextBytes);
        }

        try
        {
            Inspect(name, packed, note);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            packed.Position = 0;
            using var book = ExcelReaderFactory.CreateOpenXmlReader(packed);
            return ReadSheet(name, book, options.Sheet, options.DecimalMark);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library reports damage with whichever exception its zip, XML or number parser throws.
            throw InputException.In(
                name,
                $"the workbook or zip archive is cut off or damaged ({error.Message.TrimEnd('.')})",
                "Copy it again, or save the sheet as CSV"
            );
        }
    }

    private static void RequireRoom(string name, long bytes, long limit)
    {
        if (bytes > limit)
            throw InputException.In(
                name,
                Invariant($"the workbook is larger than the limit of {limit >> 20} MB"),
                "Save it as CSV"
            );
    }

    private static void Inspect(string name, MemoryStream packed, Action<string> note)
    {
        using var zip = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true);
        if (!zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
            throw ForeignFormats.OfArchive([.. zip.Entries.Select(entry => entry.FullName)]).Error(name);
        RequireRoom(name, zip.Entries.Sum(entry => entry.Length), ReadLimits.WorkbookBytes);
        var sheets = zip.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal));
        if (sheets.Select(FirstCellWithoutValue).FirstOrDefault(cell => cell is not null) is { } cell)
        {
            note(
                $"Cell {cell} of a sheet holds an error or a formula that was never calculated. Such cells were read as empty. "
                    + "If they matter, correct them and save the workbook in a spreadsheet program."
            );
        }
    }

    // The library gives null for these cells, as it does for empty ones.
    private static string? FirstCellWithoutValue(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
        var (cell, awaitsValue) = ((string?)null, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c") when xml.GetAttribute("t") == "e":
                    return xml.GetAttribute("r") ?? "?";
                case (XmlNodeType.Element, "c"):
                    cell = xml.GetAttribute("t") == "str" ? null : xml.GetAttribute("r") ?? "?";
                    break;
                case (XmlNodeType.Element, "f"):
                    awaitsValue = cell is not null;
                    break;
                case (XmlNodeType.Element, "v") when awaitsValue && !xml.IsEmptyElement:
                    awaitsValue = xml.Read() && xml.NodeType != XmlNodeType.Text;
                    break;
                case (XmlNodeType.EndElement, "c") when awaitsValue:
                    return cell;
            }
        }

        return null;
    }

    private static MemoryStream ReadSheet(string name, IExcelDataReader book, string? wanted, DecimalMark? mark)
    {
        var (sheets, text) = (new List<string>(), (MemoryStream?)null);
        do
        {
            if (wanted is not null && !book.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                sheets.Add(book.Name);
            else if (
                ReadRows(name, book, mark) is var rows
                && (wanted is not null || rows.GetBuffer().ContainsAnyExcept("\n\0"u8))
            )
            {
                sheets.Add(book.Name);
                text = rows;
            }
        } while (book.NextResult());

        var choices = string.Join(" or ", sheets.Take(12).Select(sheet => $"--sheet {Advice.Argument(sheet)}"));
        if (wanted is null && sheets.Count > 1)
            throw InputException.In(name, Invariant($"the workbook has {sheets.Count} sheets with data"), $"Pass {choices}");
        return wanted is not null && text is null
            ? throw InputException.In(name, $"the workbook has no sheet {TextSource.Quote(wanted)}", $"Pass {choices}")
            : text ?? new MemoryStream();
    }

    private static MemoryStream ReadRows(string name, IExcelDataReader sheet, DecimalMark? mark)
    {
        var (text, margin) = (new MemoryStream(), (int?)null);
        while (sheet.Read())
        {
            string[] cells = [.. Enumerable.Range(0, sheet.FieldCount).Select(cell => Cell(sheet, cell, mark))];
            var (first, last) = (Array.FindIndex(cells, cell => cell != ""), Array.FindLastIndex(cells, cell => cell != ""));

            // Without names at the top, an empty first column may belong to a triangle. A lone cell is a title.
            if (first < last)
                margin = Math.Min(first, margin ?? (cells.All(MatrixRow.IsEntry) ? 0 : first));
            text.Write(Encoding.UTF8.GetBytes(first < 0 ? "\n" : string.Join('\t', cells) + "\n"));
            RequireRoom(name, text.Length, ReadLimits.TextBytes);
        }

        if (margin > 0)
            RemoveMargin(text, margin.Value);
        text.Position = 0;
        return text;
    }

    /// <summary>Removes the empty columns to the left of a table.</summary>
    private static void RemoveMargin(MemoryStream text, int columns)
    {
        var (bytes, kept, left) = (text.GetBuffer(), 0, columns);
        foreach (var next in bytes.AsSpan(0, (int)text.Length))
        {
            if (next == '\t' && left-- > 0)
                continue;
            left = next == '\n' ? columns : 0;
            bytes[kept++] = next;
        }

        text.SetLength(kept);
    }

    // A cell's stored value counts, not the digits that its format shows. The user's mark is about numbers stored as text.
    private static string Cell(IExcelDataReader sheet, int cell, DecimalMark? mark) =>
        sheet.GetValue(cell) switch
        {
            double number when mark == DecimalMark.Comma => Invariant($"{number}").Replace('.', ','),
            null => "",
            DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
            string words when words.Any(c => c is < ' ' or '"' or '#' or '%') =>
                $"\"{words.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };
}
