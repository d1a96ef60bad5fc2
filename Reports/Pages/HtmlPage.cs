using System.Text;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;

namespace TreeLab.Reports;

/// <summary>A report as one self-contained page. Every value is encoded, by the template or by <see cref="Prose"/>.</summary>
internal static partial class HtmlPage
{
    private const int MostRows = 400;
    private const int LongText = 60,
        LongName = 45;
    private static readonly HtmlTemplate Template = new("page.liquid"),
        TableTemplate = new("page.table.liquid");

    /// <summary>The lab's own text as HTML, with what stands between backticks set as code.</summary>
    public static string Prose(string text) =>
        string.Concat(
            CodeSpan()
                .Split(text)
                .Select(HtmlEncoder.Default.Encode)
                .Select((part, i) => i % 2 == 1 ? $"<code>{part}</code>" : part)
        );

    public static string Render(Report report, IReadOnlyList<(string Screen, string Phone)> svgs)
    {
        string Sentence(string text) => report.QuotesUsers ? HtmlEncoder.Default.Encode(text) : Prose(text);
        List<string> tables = [.. report.Tables.Select(table => TableTemplate.Render(View(table.AsShown(), Sentence)))];
        var model = new
        {
            report.Title,
            report.OpensOnRanking,
            Lead = Sentence(report.Lead),
            Notices = report.Notices.Select(Sentence).ToList(),
            Findings = report.Findings.Select(Sentence).ToList(),
            Style = HtmlTemplate.Resource("page.css"),
            Claims = ClaimsHtml.Render(report.ClaimGroups),
            ClaimGroups = report.ClaimGroups.Select(group => group.Name).ToList(),
            Ranking = report.OpensOnRanking ? tables[0] : "",
            Tables = report.OpensOnRanking ? tables[1..] : tables,
            Figures = report
                .Figures.Zip(svgs, (figure, svg) => new
                {
                    figure.Id,
                    figure.Title,
                    Caption = Sentence(figure.Caption),
                    Screen = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg.Screen)),
                    Phone = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg.Phone)),
                })
                .ToList(),
            Provenance = report.Provenance.Select(fact => new { fact.Key, fact.Value }).ToList(),
            Listings = report.Listings.Select(listing => new { Key = listing.Title, Value = listing.Text }).ToList(),
        };
        return Template.Render(model);
    }

    private static object View(Table table, Func<string, string> sentence)
    {
        string[] classes =
        [
            .. table
                .NumericColumns()
                .Select((isNumeric, i) => (isNumeric ? "number" : "") + (table.Columns[i].IsPublished ? " published" : "")),
        ];
        var body = table.Rows.Count - table.SummaryRows;
        var cut = body > MostRows ? Invariant($" Shown: the first {MostRows} of {body} rows. The files hold all.") : "";
        object Show(Cell cell, int i) =>
            new
            {
                cell.Text,
                cell.IsBold,
                Title = cell.FullText == cell.Text ? "" : cell.FullText ?? "",
                Class = cell.Text.Length > (i < table.KeyColumns ? LongName : LongText) ? "long" : classes[i],
            };
        return new
        {
            table.Id,
            table.Title,
            Caption = sentence(table.Caption + cut),
            IsOpen = !table.IsDetail,
            Header = table.Columns.Select((column, i) => Show(new(column.Heading) { FullText = column.Header }, i)).ToList(),
            Rows = table
                .Rows.Index()
                .Where(row => row.Index < MostRows || row.Index >= body)
                .Select(row => new { IsSummary = row.Index >= body, Cells = row.Item.Select(Show).ToList() })
                .ToList(),
        };
    }

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex CodeSpan();
}
