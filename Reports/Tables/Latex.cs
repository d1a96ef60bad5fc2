using System.Text.RegularExpressions;

namespace TreeLab.Reports;

/// <summary>
/// Tables to <c>\input</c> into a paper. The first line names the packages that each needs. Long text is wrapped, and a table
/// that is too wide for a page is split into parts that each repeat its key columns.
/// </summary>
internal static partial class Latex
{
    // Widths are in digits. At \scriptsize, 83 of them fill the 345 points of the standard article.
    private const double PageWidth = 83,
        FloatWidth = 92,
        Padding = 1.5;
    private const int LinesOnAPage = 40;

    public static string Render(Table table)
    {
        table = table.AsShown();
        var numeric = table.NumericColumns();
        var asFloat = Fit(table, numeric, FloatWidth);
        var isLong = table.Rows.Take(LinesOnAPage + 1).Sum(row => Height(row, asFloat, numeric)) > LinesOnAPage;
        var widths = isLong ? Fit(table, numeric, PageWidth) : asFloat;
        var parts = Parts(table, widths, isLong ? PageWidth : FloatWidth);
        return $"% Needs \\usepackage{{booktabs,{(isLong ? "longtable" : "graphicx")}}}\n" + string.Concat(parts.Select(Part));

        string Part(List<int> columns, int index)
        {
            var title = parts.Count == 1 ? table.Title : Invariant($"{table.Title}, part {index + 1} of {parts.Count}");
            var caption =
                $"\\caption{{{LatexText.Escape(table.Caption == "" || index > 0 ? title : $"{title}. {table.Caption}")}}}"
                + Invariant($"\\label{{tab:{table.Id}{(index > 0 ? Invariant($"-{index + 1}") : "")}}}");
            var alignment = string.Concat(columns.Select(i => numeric[i] ? 'r' : 'l'));
            string Row(Func<int, string> cell) => string.Join(" & ", columns.Select(cell)) + " \\\\\n";
            var head = $"\\toprule\n{Row(i => Stack(Wrap(table.Columns[i].Heading, widths[i]), 'b', numeric[i]))}\\midrule\n";
            var body = string.Concat(
                table.Rows.Select(
                    (row, r) =>
                        (r > 0 && r == table.Rows.Count - table.SummaryRows ? "\\midrule\n" : "")
                        + Row(i => Text(row[i], widths[i], numeric[i]))
                )
            );
            return isLong
                ? $"{{\\scriptsize\\setlength{{\\tabcolsep}}{{3pt}}\\setlength{{\\LTcapwidth}}{{\\linewidth}}\n"
                    + $"\\begin{{longtable}}{{{alignment}}}\n"
                    + $"{caption}\\\\\n{head}\\endfirsthead\n{head}\\endhead\n{body}\\bottomrule\n\\end{{longtable}}}}\n"
                : $"\\begin{{table}}[!htbp]\n\\centering\n{caption}\n\\smallskip\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\n"
                    + $"\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%\n"
                    + $"\\begin{{tabular}}{{{alignment}}}\n"
                    + $"{head}{body}\\bottomrule\n\\end{{tabular}}}}\n\\end{{table}}\n";
        }
    }

    private static double Width(string text) =>
        text.Sum(letter =>
            letter is 'm' or 'w' or 'M' or 'W' or '%' or '@' or > 'ÿ' ? 1.9
            : char.IsUpper(letter) || letter is '=' or '+' or '#' or '&' or '<' or '>' ? 1.6
            : letter is ' ' or '.' or ',' or ':' or 'i' or 'l' or 'j' or 't' or 'f' or 'r' or '(' or ')' or '-' ? 0.8
            : char.IsAsciiDigit(letter) ? 1
            : 1.12
        );

    private static List<string> Wrap(string text, double width) => Wrapping.Lines(text, line => Width(line) <= width + 1e-9);

    private static int Height(Cell[] row, double[] widths, bool[] numeric) =>
        row.Select((cell, i) => numeric[i] ? 1 : Wrap(cell.Text, widths[i]).Count).Max();

    // Text columns give way until the table fits, but not so far that their words fall apart. Numbers never wrap.
    private static double[] Fit(Table table, bool[] numeric, double room)
    {
        const double Narrowest = 16,
            LongestHeading = 15;
        double[] cells =
        [
            .. table.Columns.Select(
                (_, i) => table.Rows.Select(row => Width(row[i].Text) * (row[i].IsBold ? 1.15 : 1)).DefaultIfEmpty().Max()
            ),
        ];
        double[] Natural(Func<string, string[]> pieces) =>
            [
                .. table.Columns.Select(
                    (column, i) =>
                        Math.Max(
                            cells[i],
                            Math.Min(LongestHeading, Math.Max(pieces(column.Heading).Max(Width), Width(column.Heading) / 4))
                        )
                ),
            ];
        double[] Capped(double[] widths, double cap) => [.. widths.Select((w, i) => numeric[i] ? w : Math.Min(w, cap))];

        // Breaking a heading inside its settings is better than splitting the table.
        var natural = Natural(heading => heading.Split(' '));
        foreach (var widths in (double[][])[natural, Natural(HeadingBreak().Split)])
        {
            for (var cap = room; cap >= Narrowest; cap--)
            {
                if (Capped(widths, cap).Sum(width => width + Padding) <= room)
                    return Capped(widths, cap);
            }
        }

        // It must be split anyway, so the keys may take almost half of each part. A wrapped column needs only its longest line.
        var keys = Math.Max(1, numeric.Take(table.KeyColumns).Count(isNumeric => !isNumeric));
        double Used(double width, int i) =>
            table
                .Rows.Select(row => row[i].Text)
                .Append(table.Columns[i].Heading)
                .Distinct()
                .SelectMany(text => Wrap(text, width))
                .Max(Width);
        return [.. Capped(natural, room / (1 + (1.25 * keys))).Select((width, i) => width < natural[i] ? Used(width, i) : width)];
    }

    private static List<List<int>> Parts(Table table, double[] widths, double room)
    {
        List<int> keys = [.. Enumerable.Range(0, Math.Min(table.KeyColumns, widths.Length))];
        List<List<int>> Split(int mostColumns)
        {
            List<List<int>> parts =
            [
                [.. keys],
            ];
            foreach (var column in Enumerable.Range(0, widths.Length).Except(keys))
            {
                var held = parts[^1].Count - keys.Count;
                if (held > 0 && (held == mostColumns || parts[^1].Append(column).Sum(i => widths[i] + Padding) > room))
                    parts.Add([.. keys]);
                parts[^1].Add(column);
            }

            return parts;
        }

        // As few parts as possible, and those of even size.
        var fewest = Split(int.MaxValue).Count;
        return Enumerable.Range(1, widths.Length).Select(Split).First(parts => parts.Count <= fewest);
    }

    private static string Text(Cell cell, double width, bool isNumeric)
    {
        var text =
            cell.Value is not null && cell.Text.StartsWith('-')
                ? "$-$" + LatexText.Escape(cell.Text[1..])
                : Stack(isNumeric ? [cell.Text] : Wrap(cell.Text, cell.IsBold ? (width / 1.15) + 1e-6 : width), 't', isNumeric);
        return cell.IsBold ? $"\\textbf{{{text}}}" : text;
    }

    private static string Stack(List<string> lines, char anchor, bool isNumeric) =>
        lines.Count == 1
            ? LatexText.Escape(lines[0])
            : $"\\begin{{tabular}}[{anchor}]{{@{{}}{(isNumeric ? 'r' : 'l')}@{{}}}}"
                + $"{string.Join("\\\\", lines.Select(LatexText.Escape))}\\end{{tabular}}";

    [GeneratedRegex(@" |(?=\()|(?<=[_=])")]
    private static partial Regex HeadingBreak();
}
