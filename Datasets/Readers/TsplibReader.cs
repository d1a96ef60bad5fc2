using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>TSPLIB: the edges of a Hamiltonian cycle problem, or the complete graph of a routing problem.</summary>
internal static class TsplibReader
{
    private const long EndMark = -1;

    public static GraphData Read(TextSource source)
    {
        var rows = new RowReader(source) { CommentMarks = "#" };
        (long Vertices, int Line)? dimension = null;
        var layout = "EDGE_LIST";
        string? weightType = null,
            weightFormat = null;
        GraphData? data = null;
        var (isIgnoring, isWeighted) = (false, false);
        while (rows.Next() && !rows.Is(0, "EOF"))
        {
            if (isIgnoring && !char.IsAsciiLetter((char)rows[0][0]))
                continue;
            isIgnoring = false;
            var words = rows.Keywords(':');
            switch (words)
            {
                case ["TYPE", not ("HCP" or "TSP" or "ATSP" or "CVRP") and var type, ..]:
                    throw rows.Error(
                        $"the TSPLIB type is {TextSource.Quote(type)}, and only HCP, TSP, ATSP and CVRP files hold a graph",
                        "Give the file of the instance, or its edges as a CSV file"
                    );
                case ["TYPE", var problem, ..]:
                    isWeighted = problem != "HCP";
                    break;
                case ["EDGE_WEIGHT_TYPE", var name, ..]:
                    weightType = name;
                    break;
                case ["EDGE_WEIGHT_FORMAT", var name, ..]:
                    weightFormat = name;
                    break;
                case ["NODE_COORD_SECTION"]
                    when data is null && weightType != "EXPLICIT" && (isWeighted || weightType is not null):
                    (data, isWeighted) = (TsplibWeights.ReadCoordinates(rows, CompleteSize(rows, dimension), weightType), true);
                    break;
                case ["EDGE_WEIGHT_SECTION"] when data is null:
                    (data, isWeighted) = (TsplibWeights.ReadExplicit(rows, CompleteSize(rows, dimension), weightFormat), true);
                    break;
                case ["EDGE_DATA_SECTION"] when isWeighted:
                    throw rows.Error(
                        "the file has both distances and a list of edges",
                        "Remove the list to get the complete graph, or give the edges and weights as a CSV file"
                    );
                case ["NODE_COORD_SECTION" or "DISPLAY_DATA_SECTION" or "DEMAND_SECTION" or "DEPOT_SECTION"]:
                    source.Note($"Ignored the {words[0]}.");
                    isIgnoring = true;
                    break;
                case ["DIMENSION", ..]:
                    dimension =
                        words is [_, var text] && long.TryParse(text, out var count)
                            ? (count, rows.Line)
                            : throw rows.Error("the dimension is not a whole number", "Write it as 'DIMENSION : 100'");
                    break;
                case ["EDGE_DATA_FORMAT", ..]:
                    layout = words is [_, "EDGE_LIST" or "ADJ_LIST"]
                        ? words[1]
                        : throw rows.Error("the edge format is unknown", "Use EDGE_LIST or ADJ_LIST");
                    break;
                case ["EDGE_DATA_SECTION"] when data is null:
                    data = ReadEdges(
                        rows,
                        dimension ?? throw rows.Error("no DIMENSION comes before the edges", "Add one"),
                        layout == "ADJ_LIST"
                    );
                    break;
                case ["FIXED_EDGES" or "FIXED_EDGES_SECTION", ..]:
                    source.Note("Ignored the fixed edges: they bind a tour, not a tree.");
                    SkipList(rows);
                    break;
                case [var word, ..] when word == "EDGE_DATA_SECTION" || char.IsAsciiDigit(word[0]) || word[0] == '-':
                    throw rows.Error(
                        $"{rows.Quote(0)} stands outside the one list of edges, points or weights",
                        isWeighted
                            ? "Remove the line, or correct the DIMENSION or the EDGE_WEIGHT_FORMAT"
                            : "Remove the line, or the -1 that ends the list too early"
                    );
            }
        }

        return data ?? throw rows.CutOff("without an EDGE_DATA_SECTION, NODE_COORD_SECTION or EDGE_WEIGHT_SECTION");
    }

    private static int CompleteSize(RowReader rows, (long Vertices, int Line)? dimension)
    {
        var (n, line) = dimension ?? throw rows.Error("no DIMENSION comes before the data", "Add one");
        return n >= 1 && n * (n - 1.0) / 2 <= ReadLimits.Edges
            ? (int)n
            : throw rows.Source.Error(
                line,
                Invariant($"a complete graph of {n} vertices is empty or has more edges than the limit of {ReadLimits.Edges:N0}"),
                "Check the DIMENSION, or give the edges to near neighbours as a CSV file"
            );
    }

    private static void SkipList(RowReader rows)
    {
        do rows.Require("before the -1 that ends the fixed edges");
        while (!rows.Is(rows.Count - 1, "-1"));
    }

    private static GraphData ReadEdges(RowReader rows, (long Vertices, int Line) dimension, bool isAdjacency)
    {
        // The header gives no number of edges, so the size is checked against what the file could hold, then what it does.
        DeclaredSize Size(long edgeCount) => new(rows.Source, dimension.Line, dimension.Vertices, edgeCount);
        var size = Size(Math.Min(rows.Source.StoredBytes / 2 ?? long.MaxValue, ReadLimits.Edges));
        var edges = EdgeCollector.Of(rows.Source, weighted: false);
        int? tail = null;
        while (true)
        {
            rows.Require("before the -1 that ends the edges");
            if (rows.Is(0, "EOF") && tail is null)
                break;
            if (!isAdjacency && rows.Count % 2 == 1 && !rows.Is(rows.Count - 1, "-1"))
                throw rows.NotA("a whole number", rows.Count, "second vertex");
            var cell = 0;
            for (; cell < rows.Count; cell++)
            {
                var number = rows.Whole(cell, "vertex");
                if (number == EndMark && tail is null)
                    break;
                if (tail is null)
                {
                    tail = size.Vertex(number, rows.Line);
                    continue;
                }

                if (number != EndMark || !isAdjacency)
                    edges.Add(tail.Value, size.Vertex(number, rows.Line), rows.Line);
                if (number == EndMark || !isAdjacency)
                    tail = null;
            }

            if (cell < rows.Count - 1 && !rows.Is(cell + 1, "-1"))
                throw rows.Error("the line goes on after the -1 that ends the edges", "Correct the line");
            if (cell < rows.Count)
                break;
        }

        return edges.Build(size.Vertices, Size(edges.Count).FirstByStandard(edges));
    }
}
