using System.Text;

namespace TreeLab.Reports;

/// <summary>The part of a page that shows verdicts: one study's claims, or the front page's summary of each study.</summary>
internal static class ClaimsHtml
{
    private static readonly HtmlTemplate Template = new("claims.liquid");
    private static readonly Sheet BesideText = new(600, HasTitle: true);

    public static string Render(IReadOnlyList<ClaimGroup> groups) =>
        groups.Count == 0
            ? ""
            : Template.Render(
                new
                {
                    Style = HtmlTemplate.Resource("claims.css"),
                    Preview = groups.FirstOrDefault(group => group.IsPreview)?.PreviewWarning ?? "",
                    Studies = groups.Select(View).ToList(),
                }
            );

    private static object View(ClaimGroup study) =>
        new
        {
            study.Title,
            study.Authors,
            study.Headline,
            study.Tally,
            study.FullScaleTally,
            study.IsPreview,
            Link = study.Link ?? "",
            Caveats = study.Caveats.Select(HtmlPage.Prose).ToList(),
            FigureTitle = study.Figure?.Title ?? "",
            FigureCaption = study.Figure?.Caption ?? "",
            Figure = Embed(study.Figure, BesideText),
            PhoneFigure = Embed(study.Figure, Sheet.Phone),
            Claims = study.Claims.Select(View).ToList(),
        };

    private static string Embed(Figure? figure, Sheet sheet) =>
        figure is null ? "" : Convert.ToBase64String(Encoding.UTF8.GetBytes(figure.ToSvg(sheet)));

    private static object View(JudgedClaim claim) =>
        new
        {
            claim.Id,
            claim.Source,
            claim.Statement,
            claim.Published,
            claim.Measured,
            claim.Reason,
            claim.Method,
            Verdict = claim.Verdict.Name(),
            Class = claim.Verdict.ToString(),
            FullScale = claim.FullScale?.Name() ?? "",
            Trials = claim
                .Trials.Select(trial => new
                {
                    trial.Name,
                    trial.Measured,
                    trial.Evidence,
                    trial.Outcome,
                    Kind = trial.Kind == TrialKind.Reading ? "" : trial.KindText,
                })
                .ToList(),
        };
}
