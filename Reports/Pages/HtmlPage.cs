using System.Text;

namespace TreeLab.Reports;

/// <summary>A report as one self-contained page. The template encodes every value.</summary>
internal static class HtmlPage
{
    private const int MostRows = 400;
    private const int LongText = 60;
    private static readonly HtmlTemplate Template = new("page.liquid");

    public static string Render(Report report, IReadOnlyList<string> svgs)
    {
        var model = new
        {
            report.Title,
            report.Lead,
            report.Notices,
            report.Findings,
            Style = HtmlTemplate.Resource("page.css"),
            Claims = ClaimsHtml.Render(report.ClaimGroups),
            ClaimGroups = report.ClaimGroups.Select(group => group.Name).ToList(),
            Tables = report.Tables.Select(View).ToList(),
            Figures = report
                .Figures.Zip(svgs, (figure, svg) => new
                {
                    figure.Id,
                    figure.Title,
                    figure.Caption,
                    Base64 = Convert.ToBase64String(Encoding.UTF8.GetBytes(svg)),
                })
                .ToList(),
            Provenance = report.Provenance.Select(fact => new { fact.Key, fact.Value }).ToList(),
            Listings = report.Listings.Select(listing => new { Key = listing.Title, Value = listing.Text }).ToList(),
        };
        return Template.Render(model);
    }

    private static object View(Table table)
    {
        string[] classes =
        [
            .. table
                .NumericColumns()
                .Select((isNumeric, i) => (isNumeric ? "number" : "") + (table.Columns[i].IsPublished ? " published" : "")),
        ];
        var cut =
            table.Rows.Count > MostRows
                ? Invariant($" Shown: the first {MostRows} of {table.Rows.Count} rows. The files hold all.")
                : "";
        return new
        {
            table.Id,
            table.Title,
            Caption = table.Caption + cut,
            IsOpen = !table.IsDetail,
            Header = table.Columns.Select((column, i) => new { Text = column.Header, Class = classes[i] }).ToList(),
            Rows = table
                .Rows.Take(MostRows)
                .Select(row =>
                    row.Select(
                            (cell, i) =>
                                new
                                {
                                    cell.Text,
                                    cell.IsBold,
                                    Class = cell.Text.Length > LongText ? "long" : classes[i],
                                }
                        )
                        .ToList()
                )
                .ToList(),
        };
    }
}
