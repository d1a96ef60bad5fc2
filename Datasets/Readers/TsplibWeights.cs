using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>The complete graphs of TSPLIB, from coordinates or explicit weights. The rounding is Reinelt's (TSPLIB 95).</summary>
internal static class TsplibWeights
{
    private static readonly Dictionary<string, (int Dimensions, Func<double[], double[], double> Distance)> Metrics = new()
    {
        ["EUC_2D"] = (2, (a, b) => Nearest(Math.Sqrt(Squared(a, b)))),
        ["EUC_3D"] = (3, (a, b) => Nearest(Math.Sqrt(Squared(a, b)))),
        ["CEIL_2D"] = (2, (a, b) => Math.Ceiling(Math.Sqrt(Squared(a, b)))),
        ["MAN_2D"] = (2, Manhattan),
        ["MAN_3D"] = (3, Manhattan),
        ["MAX_2D"] = (2, Maximum),
        ["MAX_3D"] = (3, Maximum),
        ["ATT"] = (2, (a, b) => Math.Ceiling(Math.Sqrt(Squared(a, b) / 10))),
        ["GEO"] = (2, Geographical),
    };

    public static GraphData ReadCoordinates(RowReader rows, int n, string? type)
    {
        if (!Metrics.TryGetValue(type ?? "", out var metric))
        {
            throw rows.Error(
                type is null
                    ? "no EDGE_WEIGHT_TYPE comes before the coordinates"
                    : $"the distance {TextSource.Quote(type)} is not known",
                $"Give the weights as a matrix, or an EDGE_WEIGHT_TYPE out of {string.Join(", ", Metrics.Keys)}"
            );
        }

        var (points, lines, numbers) = (new double[n][], new int[n], new NumberReader(rows.Source));
        var first = 1L;
        for (var done = 0; done < n; done++)
        {
            if (!rows.Next() || rows.Is(0, "EOF"))
                throw rows.CutOff(Invariant($"after {done} of {n} points"));
            var number = rows.Whole(0, "vertex");
            first = done == 0 && number == 0 ? 0 : first;
            if (number < first || number - first >= n || points[number - first] is not null)
                throw rows.Error(Invariant($"vertex {number} is repeated or not among the {n}"), "Correct it or the DIMENSION");
            if (rows.Count > metric.Dimensions + 1)
                throw rows.Error($"the point has more coordinates than {type} takes", "Correct the line or the EDGE_WEIGHT_TYPE");
            points[number - first] = [.. Enumerable.Range(1, metric.Dimensions).Select(cell => Coordinate(rows, numbers, cell))];
            lines[number - first] = rows.Line;
        }

        numbers.Finish();
        rows.Source.Note($"Joined every two points, at their {type} distance with TSPLIB's rounding.");
        var edges = MatrixReader.Edges(
            rows.Source,
            n,
            (i, j) => metric.Distance(points[Math.Min(i, j)], points[Math.Max(i, j)]),
            (_, j) => lines[j]
        );
        return edges.Build(n, 0) with { FirstNumber = (int)first };
    }

    public static GraphData ReadExplicit(RowReader rows, int n, string? format)
    {
        // By symmetry, the columns of one triangle are the rows of the other.
        var (isUpper, diagonal) = format switch
        {
            "FULL_MATRIX" => (false, 0),
            "UPPER_ROW" or "LOWER_COL" => (true, 0),
            "LOWER_ROW" or "UPPER_COL" => (false, 0),
            "UPPER_DIAG_ROW" or "LOWER_DIAG_COL" => (true, 1),
            "LOWER_DIAG_ROW" or "UPPER_DIAG_COL" => (false, 1),
            _ => throw rows.Error(
                "no known EDGE_WEIGHT_FORMAT comes before the weights",
                "Add one, such as FULL_MATRIX or UPPER_ROW"
            ),
        };
        var (isFull, side) = (format == "FULL_MATRIX", n - 1 + diagonal);
        var count = isFull ? n * n : side * (side + 1) / 2;
        var (weights, lines, numbers) = (new List<double>(), new LineNumbers(), new NumberReader(rows.Source));
        while (weights.Count < count)
        {
            if (!rows.Next() || rows.Is(0, "EOF"))
                throw rows.CutOff(Invariant($"after {weights.Count} of {count} weights"));
            if (weights.Count + rows.Count > count)
                throw rows.Error(
                    Invariant($"there are more than {count} weights"),
                    "Correct the DIMENSION or EDGE_WEIGHT_FORMAT"
                );
            for (var cell = 0; cell < rows.Count; cell++)
            {
                weights.Add(numbers.Read(rows, cell, "weight"));
                lines.Add(rows.Line);
            }
        }

        int Index(int i, int j)
        {
            var (low, high) = (Math.Min(i, j), Math.Max(i, j) - 1 + diagonal);
            return isFull ? (i * n) + j
                : isUpper ? (low * side) - (low * (low + 1) / 2) + high
                : (high * (high + 1) / 2) + low;
        }

        numbers.Finish();
        return MatrixReader.Edges(rows.Source, n, (i, j) => weights[Index(i, j)], (i, j) => lines[Index(i, j)]).Build(n, 0) with
        {
            FirstNumber = 1,
        };
    }

    private static double Coordinate(RowReader rows, NumberReader numbers, int cell) =>
        numbers.Read(rows, cell, "coordinate") is > -1e150 and < 1e150 and var value
            ? value
            : throw rows.NotA("small enough to square", cell, "coordinate");

    private static double Nearest(double x) => Math.Floor(x + 0.5);

    private static double Squared(double[] a, double[] b)
    {
        var (x, y, z) = Gaps(a, b);
        return (x * x) + (y * y) + (z * z);
    }

    private static double Manhattan(double[] a, double[] b)
    {
        var (x, y, z) = Gaps(a, b);
        return Nearest(x + y + z);
    }

    private static double Maximum(double[] a, double[] b)
    {
        var (x, y, z) = Gaps(a, b);
        return Nearest(Math.Max(x, Math.Max(y, z)));
    }

    private static (double X, double Y, double Z) Gaps(double[] a, double[] b) =>
        (Math.Abs(a[0] - b[0]), Math.Abs(a[1] - b[1]), a.Length > 2 ? Math.Abs(a[2] - b[2]) : 0);

    // Degrees and minutes as DDD.MM. The published optima need this short pi, and degrees that are cut off, not rounded.
    private static double Geographical(double[] a, double[] b)
    {
        const double Pi = 3.141592,
            EarthRadius = 6378.388;
        static double Radians(double x) => Pi * (Math.Truncate(x) + (5 * (x - Math.Truncate(x)) / 3)) / 180;
        var q1 = Math.Cos(Radians(a[1]) - Radians(b[1]));
        var q2 = Math.Cos(Radians(a[0]) - Radians(b[0]));
        var q3 = Math.Cos(Radians(a[0]) + Radians(b[0]));
        return Math.Floor((EarthRadius * Math.Acos(Math.Clamp(0.5 * (((1 + q1) * q2) - ((1 - q1) * q3)), -1, 1))) + 1);
    }
}
