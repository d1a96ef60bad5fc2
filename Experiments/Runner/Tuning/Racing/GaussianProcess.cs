namespace TreeLab.Runner;

/// <summary>The mean of some runs at a point of the unit cube.</summary>
internal readonly record struct MeasuredPoint(double[] Point, double Value, int Runs);

/// <summary>
/// Gaussian-process regression with a Matérn 5/2 kernel and a weight for each coordinate (Rasmussen and Williams, 2006, chapters 2
/// and 5). Each fit moves the weights and the noise a few steps towards their most probable values. Its sums have one order on
/// every processor, which a library's threads and vector instructions would not promise.
/// </summary>
/// <param name="isUnordered">The coordinates whose values are only equal or different.</param>
internal sealed class GaussianProcess(bool[] isUnordered)
{
    private const int MostSteps = 16;
    private const double Step = 1,
        PriorWeight = 1.5,
        PriorNoise = 0.3,
        PriorDeviation = 1.5,
        LeastNoise = 0.003;

    // The logarithms of the weights and then of the noise, as departures from their prior values.
    private readonly double[] departures = new double[isUnordered.Length + 1];
    private readonly double[] weights = new double[isUnordered.Length];
    private MeasuredPoint[] data = [];
    private double[] coefficients = [];
    private int turn;

    public void Fit(MeasuredPoint[] measurements)
    {
        // Far from all data it predicts the mean of the measurements, which is poor beside the elites.
        var mean = measurements.Select(m => m.Value).DefaultIfEmpty().Average();
        data = [.. measurements.Select(m => m with { Value = m.Value - mean })];
        var best = Solve();
        for (var step = 0; step < Math.Min(MostSteps, departures.Length); step++)
        {
            var i = turn++ % departures.Length;
            var start = departures[i];
            foreach (var change in (double[])[Step, -Step])
            {
                departures[i] = start + change;
                if (Solve() is var fit && fit > best)
                {
                    best = fit;
                    break;
                }

                departures[i] = start;
            }
        }

        Solve();
    }

    public double Mean(double[] point)
    {
        var sum = 0.0;
        for (var i = 0; i < data.Length; i++)
            sum += coefficients[i] * Kernel(point, data[i].Point);
        return sum;
    }

    private static double Dot(double[] a, double[] b, int count)
    {
        var sum = 0.0;
        for (var i = 0; i < count; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private double Kernel(double[] a, double[] b)
    {
        var squares = 0.0;
        for (var i = 0; i < a.Length; i++)
            squares +=
                weights[i]
                * (
                    !isUnordered[i] ? (a[i] - b[i]) * (a[i] - b[i])
                    : a[i] == b[i] ? 0
                    : 0.25
                );
        var distance = Math.Sqrt(5 * squares);
        return (1 + distance + (distance * distance / 3)) * Math.Exp(-distance);
    }

    // Finds the coefficients by Cholesky's method. It returns the log posterior, with the scale of the values at its best.
    private double Solve()
    {
        for (var i = 0; i < weights.Length; i++)
            weights[i] = Math.Exp(departures[i]) * PriorWeight / weights.Length;
        var (n, noise) = (data.Length, PriorNoise * Math.Exp(departures[^1]));
        var (lower, solved, logDeterminant) = (new double[n][], new double[n], 0.0);
        for (var i = 0; i < n; i++)
        {
            var row = lower[i] = new double[i + 1];
            for (var j = 0; j < i; j++)
                row[j] = (Kernel(data[i].Point, data[j].Point) - Dot(row, lower[j], j)) / lower[j][j];
            row[i] = Math.Sqrt(1 + LeastNoise + (noise / data[i].Runs) - Dot(row, row, i));
            solved[i] = (data[i].Value - Dot(row, solved, i)) / row[i];
            logDeterminant += 2 * Math.Log(row[i]);
        }

        var misfit = n * Math.Log(Dot(solved, solved, n) + 1e-12);
        for (var i = n - 1; i >= 0; i--)
        {
            solved[i] /= lower[i][i];
            for (var j = 0; j < i; j++)
                solved[j] -= lower[i][j] * solved[i];
        }

        coefficients = solved;
        return -(misfit + logDeterminant + (Dot(departures, departures, departures.Length) / (PriorDeviation * PriorDeviation)))
            / 2;
    }
}
