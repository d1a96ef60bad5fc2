using System.Text.Encodings.Web;
using Fluid;

namespace TreeLab.Reports;

/// <summary>An embedded Liquid template. It encodes every value, and fails on a name that the model lacks.</summary>
internal sealed class HtmlTemplate(string name)
{
    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithStrictVariables()
        .WithStrictFilters()
        .Build();
    private readonly IFluidTemplate template = new FluidParser().Parse(Resource(name));

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlTemplate).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    public string Render(object model) => template.Render(new TemplateContext(model, Options), HtmlEncoder.Default);
}
