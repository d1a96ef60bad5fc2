namespace TreeLab.Datasets;

/// <summary>R's write.table, and a printed data frame, put a name before each row but none above those names.</summary>
internal static class RowNames
{
    private const int MostTitleRows = 10;

    /// <summary>Gives a header that is short for this reason an empty first cell, as write.csv and pandas do.</summary>
    public static Preview Align(Preview preview)
    {
        var rows = preview.Rows.ToList();
        for (var i = 0; i < Math.Min(MostTitleRows, rows.Count - 1); i++)
        {
            if (rows[i + 1].Width <= rows[i].Cells.Length || !IsShortHeader(preview.Separator, rows[i], rows[(i + 1)..]))
                continue;
            rows[i] = rows[i] with { Cells = ["", .. rows[i].Cells], IsAboveRowNames = true };
            return preview with { Rows = rows };
        }

        return preview;
    }

    private static bool IsShortHeader(char separator, PreviewRow header, List<PreviewRow> below)
    {
        var width = header.Cells.Length + 1;
        var names = below.ConvertAll(row => row.Cells[0]);
        if (
            header.Cells[0] is "" or ['#' or '%', ..]
            || !below.TrueForAll(row => row.Cells.Length == width || row.Width == width)
            || !below.Exists(row => row.Cells.Length == width)
            || names.Distinct().Count() < names.Count
        )
            return false;
        if (header.Text is ['"', ..] && below.TrueForAll(row => row.Text is ['"', ..]))
            return true;
        if (!Numbering.Counts(names))
            return false;

        // The extra cell may as well be a weight that the header leaves out, or the rest of a number with a decimal comma.
        if (width == 3 && header.Text is not [' ', ..] && below.TrueForAll(row => NumberReader.IsNumber(row.Cells[^1])))
            return Numbering.Counts(header.Cells) && header.Cells[0] != "1";
        return separator != ','
            || below.Exists(row => !row.Cells.Skip(1).Zip(row.Cells.Skip(2)).Any(pair => IsSplitNumber(pair.First, pair.Second)));
    }

    private static bool IsSplitNumber(string whole, string fraction) =>
        whole.TrimStart('-').All(char.IsAsciiDigit) && fraction.All(char.IsAsciiDigit);
}
