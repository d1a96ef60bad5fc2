using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>How a matrix becomes a graph, in whichever format it is stored: an entry off the diagonal is an edge.</summary>
internal sealed record MatrixKind(bool HasValues, bool IsComplex, bool IsSkew)
{
    /// <summary>A complex entry is no weight, and a skew-symmetric one has two signs.</summary>
    public bool IsWeighted => HasValues && !IsComplex && !IsSkew;

    public static void RequireSquare(TextSource source, int line, long rows, long columns)
    {
        if (rows != columns)
        {
            throw source.Error(
                line,
                Invariant($"the matrix is not square: it has {rows} rows and {columns} columns"),
                "Give an adjacency matrix"
            );
        }
    }

    public GraphData Build(TextSource source, EdgeCollector edges, DeclaredSize size)
    {
        if (HasValues && !IsWeighted)
            source.Note($"The matrix is {(IsComplex ? "complex" : "skew-symmetric")}, so its entries give edges but no weights.");
        var data = edges.Build(size.Vertices, size.FirstByStandard(edges), "diagonal entry", "diagonal entries");
        if (IsWeighted && data.Columns["weight"].AsSpan().Count(0.0) is > 0 and var zeros)
            source.Note($"Kept {Plural.Of(zeros, "stored zero")} off the diagonal as edges of weight 0.");
        return data;
    }
}
