using System.CommandLine;
using System.Globalization;
using TreeLab.Core;

namespace TreeLab.Cli;

/// <summary>Options that several commands share.</summary>
internal static class Flags
{
    public static Option<string> Out(string description, string name = "DIR", bool required = false) =>
        new("--out")
        {
            Description = description,
            HelpName = name,
            Required = required,
        };

    public static Option<string> Control(string name) =>
        new("--control") { Description = "Compare each of the others with this one, not all pairs.", HelpName = name };

    public static Option<string[]> Solvers() =>
        new("--solvers") { Description = "Only these. A name without settings stands for all its variants.", HelpName = "A,B" };

    public static Option<string[]> Set(string description) => new("--set") { Description = description, HelpName = "KEY=VALUE" };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON object and nothing else." };

    public static Option<long?> Seed() => Whole("--seed", "Seed of the random numbers. Default: 1.", 0);

    public static Option<long?> Jobs() => Whole("--jobs", "Parallel runs. Default: one per core.", 1, 4096);

    public static Option<long?> Whole(string name, string description, long least, long most = long.MaxValue) =>
        Parsed(
            name,
            "N",
            description,
            most == long.MaxValue
                ? Invariant($"a whole number from {least}")
                : Invariant($"a whole number from {least} to {most}"),
            text =>
                long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
                && number >= least
                && number <= most
                    ? number
                    : (long?)null
        );

    public static Option<double?> Seconds(string name, string description) =>
        Parsed(name, "SECONDS", description, "a number of seconds, such as 2.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number is >= 0 and < 1e9
                ? number
                : (double?)null
        );

    private static Option<T?> Parsed<T>(string name, string helpName, string description, string expected, Func<string, T?> parse)
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var value = parse(result.Tokens[0].Value);
                if (value is null)
                    result.AddError($"'{result.Tokens[0].Value}' is not valid for {name}. Give {expected}.");
                return value;
            },
        };
}

/// <summary>One flag for each property of a parameter record.</summary>
internal sealed class ParameterFlags
{
    private readonly List<(string Key, Option Option)> flags = [];

    public ParameterFlags(Command command, IEnumerable<Parameter> parameters)
    {
        foreach (var parameter in parameters.DistinctBy(parameter => parameter.Key))
        {
            var name = "--" + parameter.Key.Replace('_', '-');
            Option option =
                parameter.Default == "false" ? new Option<bool>(name) : new Option<string>(name) { HelpName = "VALUE" };
            option.Description = parameter.Description;
            command.Add(option);
            flags.Add((parameter.Key, option));
        }
    }

    public Settings Given(ParseResult parsed) =>
        Settings.Of(
            flags
                .Where(flag => parsed.GetResult(flag.Option) is { Implicit: false })
                .Select(flag =>
                    (
                        flag.Key,
                        flag.Option is Option<bool> toggle
                            ? parsed.GetValue(toggle)
                            : (object)parsed.GetValue((Option<string>)flag.Option)!
                    )
                )
        );
}
