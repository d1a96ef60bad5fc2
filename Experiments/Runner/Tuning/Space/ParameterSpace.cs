using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>
/// The parameters to tune, each after those that its conditions name. A point of the space has a value for each of them, or null
/// where one is inactive.
/// </summary>
internal sealed class ParameterSpace(IReadOnlyList<TunedParameter> parameters)
{
    public IReadOnlyList<TunedParameter> Parameters => parameters;

    public int Count => parameters.Count;

    public string?[] Defaults => Point(i => parameters[i].Default);

    /// <summary>Asks for the value of each parameter that is active, given the values before it.</summary>
    public string?[] Point(Func<int, string> valueOf)
    {
        var values = new string?[Count];
        for (var i = 0; i < Count; i++)
        {
            if (parameters[i].When.All(condition => values[condition.Parent] is { } parent && condition.Accepts(parent)))
                values[i] = valueOf(i);
        }

        return values;
    }

    /// <summary>Inactive parameters get their defaults, since a command's placeholder needs some value.</summary>
    public Settings SettingsOf(string?[] values) =>
        Settings.Of(parameters.Select((parameter, i) => (parameter.Key, (object)(values[i] ?? parameter.Default))));
}
