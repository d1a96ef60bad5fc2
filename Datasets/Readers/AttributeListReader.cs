using System.Text.RegularExpressions;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>The edge list that NetworkX writes by default: "u v {'weight': 3.5}".</summary>
internal static partial class AttributeListReader
{
    public static GraphData Read(RowReader rows)
    {
        var names = new VertexNames(rows.Source);
        var table = new AttributeTable(rows.Source);
        while (rows.Next())
        {
            var text = Encodings.DecodeLeniently(rows.Lines.Current).TrimEnd();
            if (rows[2] is not [(byte)'{', ..] || !text.EndsWith('}'))
            {
                throw rows.Error(
                    "the line is not of the form u v {...}",
                    "If names have spaces, write the list with delimiter=';'. If the file is cut off, copy it again"
                );
            }

            table.AddEdge(names.Code(rows, 0), names.Code(rows, 1), rows.Line);
            for (var match = Attribute().Match(text, text.IndexOf('{')); match.Success; match = match.NextMatch())
                table.Set(match.Groups["key"].Value, match.Groups["value"].Value);
        }

        var edges = table.Finish();
        names.UnifySpellings(edges);
        return names.Build(edges);
    }

    // A value is a string, a NumPy scalar such as np.float64(3.5), a nested collection, or a bare word.
    [GeneratedRegex(
        """['"](?<key>[^'"]*)['"]\s*:\s*"""
            + """('(?<value>[^']*)'|"(?<value>[^"]*)"|np\.\w+\((?<value>[^()]*)\)|(?<value>\{[^{}]*\}|[^,}]*))""",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Attribute();
}
