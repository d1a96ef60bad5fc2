using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>A header that says nothing about its columns, such as pandas' "0,1,2". Their roles go by position.</summary>
internal static class NumberedHeader
{
    /// <summary>The graph, or null unless the file or the user shows that the first row is such a header.</summary>
    public static GraphData? TryRead(TextSource source)
    {
        var previews = Preview
            .All(source, RowReader.ListComments)
            .Select(RowNames.Align)
            .Where(preview => preview.Rows is [{ Cells.Length: > 1 }, { Cells.Length: > 1 }, ..]);
        foreach (var preview in previews)
        {
            var (header, given) = (preview.Rows[0], ColumnRoles.Given(source.Options));
            var hasIndex = header.Cells is ["", not "", ..];
            var names = header.Cells[(hasIndex ? 1 : 0)..];
            if (!source.Options.Header && !IsHeader(preview, names, hasIndex))
            {
                if (header is { IsAboveRowNames: true, Text: ['"', ..] } && given is null)
                    throw PlainLayout.UnknownHeader(source, header with { Cells = names });
                continue;
            }

            if (source.Options.Columns is not null && given is null)
                throw PlainLayout.UnknownHeader(source, header with { Cells = names });
            var roles = given ?? ColumnRoles.ByWidth(source, header with { Cells = names });
            source.Note(
                Invariant($"Read line {header.Line} as a header")
                    + (hasIndex ? ", and the first column as the rows' names." : ".")
            );
            var rows = preview.Below(source, header);
            return new EdgeRows(rows, preview.Separator, hasIndex && roles.Width == names.Length ? roles.AfterIndex() : roles)
                .ReadAll()
                .Build();
        }

        return null;
    }

    private static bool IsHeader(Preview preview, string[] names, bool hasIndex)
    {
        // A stacked matrix of pandas has two columns of names without a heading, or with those of reset_index.
        if (names is ["", "", _] or ["level_0", "level_1", _] || (names[0] == "X1" && Numbering.Counts(names)))
            return true;
        if (names.Length < 2 || !Numbering.CountFrom(names, 0))
            return false;
        var below = preview.Rows.Skip(1).Where(row => row.Cells.Length == names.Length).ToList();
        return hasIndex
            || (below.Count > 0 && below.TrueForAll(row => !row.Cells.Take(2).Any(NumberReader.IsNumber)))
            || Enumerable.Range(0, names.Length).Any(column => IsColumnOfReals(below.ConvertAll(row => row.Cells[column])));
    }

    // A writer that spells ten as 10.0 would not spell two as 2.
    private static bool IsColumnOfReals(List<string> cells) =>
        cells.TrueForAll(cell => cell.Contains('.') && NumberReader.IsNumber(cell))
        && cells.Exists(cell => cell.EndsWith(".0", StringComparison.Ordinal));
}
