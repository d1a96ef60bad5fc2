using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>The character between the whole and the fractional part of a number.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>What a file cannot say about itself. With the defaults, a file that has two readings is refused.</summary>
public sealed record ReadOptions
{
    /// <summary>One of <see cref="GraphReader.Formats"/>, or null to recognise it by content.</summary>
    [Description("The file's format, where its content does not settle it")]
    public string? Format { get; set; }

    /// <summary>Keeps only the component with the most vertices.</summary>
    [Description("Keep only the connected component with the most vertices")]
    public bool LargestComponent { get; set; }

    /// <summary>
    /// The columns' roles, by name (<c>u=city1,v=city2,weight=km</c>) or by position (<c>-,u,v,lower,upper</c>).
    /// </summary>
    [Description("What the columns hold, by name (u=city1,v=city2,weight=km) or by position (u,v,lower,upper; - skips one)")]
    public string? Columns { get; set; }

    /// <summary>The decimal mark. The other mark may then group thousands.</summary>
    [Description("The decimal mark of numbers such as 1,234")]
    public DecimalMark? DecimalMark { get; set; }

    /// <summary>The number of the first vertex, in a file that states how many there are.</summary>
    [Description("The number of the first vertex, in a file that states how many vertices there are")]
    [Range(0, 1)]
    public int? FirstVertex { get; set; }

    /// <summary>The encoding of a file without a byte-order mark.</summary>
    [Description("The encoding of a file that is neither Unicode nor Windows-1252, such as windows-1251, gbk or shift_jis")]
    public string? Encoding { get; set; }

    /// <summary>Never merges an edge that repeats both the ends and the values of an earlier one.</summary>
    [Description("Keep edges that repeat the ends and values of an earlier edge")]
    public bool KeepDuplicates { get; set; }

    /// <summary>Keeps the artificial root of a TU Wien file.</summary>
    [Description("Keep vertex 0 of a TU Wien file even if it is an artificial root")]
    public bool KeepRoot { get; set; }

    /// <summary>Takes the first row for a header even if it looks like an edge.</summary>
    [Description("The first row is a header, even if it looks like an edge, as 0,1,2 does")]
    public bool Header { get; set; }

    /// <summary>In an edge list, only a # or % that a space follows starts a comment.</summary>
    [Description("Vertex names may start with # or %, so a comment needs a space after its mark")]
    public bool HashNames { get; set; }

    /// <summary>The node attribute that labels the vertices of a GraphML, GML or DOT file, or <c>id</c>.</summary>
    [Description("The node attribute that labels the vertices of a GraphML, GML or DOT file, or id")]
    public string? VertexLabels { get; set; }

    /// <summary>The name of the sheet to read from a workbook.</summary>
    [Description("The sheet to read from a workbook that has several")]
    public string? Sheet { get; set; }

    /// <summary>These options as flags and plan keys.</summary>
    /// <summary>These options as flags and plan keys.</summary>
    public static ParameterSet Parameters { get; } = ParameterSet.Of<ReadOptions>("reading");

    /// <summary>The options that those flags or keys give.</summary>
    public static ReadOptions From(Settings settings) => (ReadOptions)Parameters.Bind(settings);
}
