namespace TreeLab.Datasets;

/// <summary>File extensions and other short names of the formats.</summary>
internal static class FormatNames
{
    /// <summary>The format's own name; an unknown name comes back in lower case.</summary>
    public static string Canonical(string name) =>
        name.Trim().ToLowerInvariant().Replace('_', '-') switch
        {
            "mtx" or "mm" or "matrixmarket" => "matrix-market",
            "hb" or "rb" => "harwell-boeing",
            "col" or "edge" or "gr" => "dimacs",
            "hcp" or "tsp" or "atsp" => "tsplib",
            "stp" => "steinlib",
            "gv" => "dot",
            "xml" => "graphml",
            "edges" or "edgelist" or "el" => "edge-list",
            "txt" or "dat" => "counted",
            "adjlist" => "adjacency-list",
            "orlib" => "or-library",
            "type1" => "carrabs",
            var other => other,
        };
}
