namespace TreeLab.Runner;

/// <summary>A point of the parameter space, and what its runs gave. Candidate 0 has the defaults.</summary>
internal sealed class Candidate(int number, string?[] values)
{
    public int Number => number;

    public string?[] Values => values;

    /// <summary>By block, which is an instance with a seed. Lower is better, and a run that was lost has NaN.</summary>
    public Dictionary<int, double> Costs { get; } = [];

    public bool HasLost => Costs.Values.Any(double.IsNaN);

    public static string KeyOf(string?[] values) => string.Join('\0', values.Select(value => value ?? "\u0001"));
}
