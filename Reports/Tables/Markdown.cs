using System.Text;

namespace TreeLab.Reports;

/// <summary>Tables as GitHub-flavoured Markdown.</summary>
internal static class Markdown
{
    public static string Render(Table table)
    {
        table = table.AsShown();
        var text = new StringBuilder("**").Append(Escape(table.Title)).Append("**\n\n");
        void Row(IEnumerable<string> cells) => text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");

        Row(table.Columns.Select(column => Escape(column.Heading)));
        Row(table.NumericColumns().Select(isNumeric => isNumeric ? "--:" : "---"));
        foreach (var row in table.Rows)
            Row(row.Select(cell => cell.IsBold ? $"**{Escape(cell.Text)}**" : Escape(cell.Text)));
        return (table.Caption.Length == 0 ? text : text.Append('\n').Append(Escape(table.Caption)).Append('\n')).ToString();
    }

    private static string Escape(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' => $"\\{letter}",
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    _ => char.IsControl(letter) ? " " : letter.ToString(),
                }
            )
        );
}
