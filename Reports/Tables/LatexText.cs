using System.Text;

namespace TreeLab.Reports;

/// <summary>Text that LaTeX prints as it is.</summary>
internal static class LatexText
{
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        foreach (var letter in text)
        {
            // Two hyphens would print as one dash.
            if (letter == '-' && escaped.Length > 0 && escaped[^1] == '-')
                escaped.Append("{}");
            escaped.Append(Escape(letter));
        }

        return escaped.ToString();
    }

    private static string Escape(char letter) =>
        letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            // After the \\ that ends a row, these would be read as its options.
            '[' or ']' or '*' => $"{{{letter}}}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '|' => @"\textbar{}",
            '`' => @"\textasciigrave{}",
            '"' => "\\texttt{\\char34}",
            '–' => @"\textendash{}",
            '−' => "$-$",
            '†' => @"$^\dagger$",
            '…' => @"\ldots{}",
            '∞' => @"$\infty$",
            '≤' => @"$\leq$",
            '≥' => @"$\geq$",
            '≈' => @"$\approx$",
            >= 'α' and <= 'ω' => Greek[letter - 'α'] is var name && name.Length > 1 ? $"$\\{name}$" : $"${name}$",
            _ => char.IsControl(letter) ? " " : letter.ToString(),
        };

    private static readonly string[] Greek = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho "
        + "varsigma sigma tau upsilon phi chi psi omega"
    ).Split(' ');
}
