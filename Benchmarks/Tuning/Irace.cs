using System.Diagnostics;
using System.Globalization;
using TreeLab.Core;
using TreeLab.Runner;

namespace TreeLab.Benchmarks;

/// <summary>The R package irace with its default settings. It asks this process for every cost, through a pipe.</summary>
internal static class Irace
{
    public static Settings Tune(Scenario scenario, int budget, int seed)
    {
        var parameters = scenario.Space.Parameters;
        string[] arguments =
        [
            Path.Combine(AppContext.BaseDirectory, "Tuning", "irace.R"),
            $"{budget}",
            $"{seed}",
            $"{Scenario.TrainingInstances}",
            string.Join(' ', scenario.Space.Defaults.Select(value => value ?? "NA")),
            .. parameters.Select(parameter => Declaration(parameter, parameters)),
        ];
        using var r = Process.Start(
            new ProcessStartInfo("Rscript", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
        Settings SettingsOf(string[] values) => scenario.Space.SettingsOf([.. values.Select(v => v == "NA" ? null : v)]);
        while (r.StandardOutput.ReadLine() is { } line)
        {
            if (line.Split(' ') is ["best", .. var best])
                return SettingsOf(best);
            if (line.Split(' ') is not ["run", var instance, var runSeed, .. var values])
                continue;
            var culture = CultureInfo.InvariantCulture;
            r.StandardInput.WriteLine(
                scenario.Cost(SettingsOf(values), int.Parse(instance, culture) - 1, ulong.Parse(runSeed, culture))
            );
        }

        throw new InvalidOperationException("irace gave no result. On Debian, install it with: apt-get install r-cran-irace");
    }

    private static string Declaration(TunedParameter parameter, IReadOnlyList<TunedParameter> all)
    {
        static string Quoted(IEnumerable<string> values) => string.Join(", ", values.Select(value => $"\"{value}\""));
        var domain = parameter is NumberRange range
            ? $"{(range.IsWhole ? "i" : "r")}{(range.IsLogarithmic ? ",log" : "")} ({range.Min}, {range.Max})"
            : $"c ({Quoted(((Choice)parameter).Values)})";
        var conditions = parameter.When.Select(condition =>
            $"{all[condition.Parent].Key} %in% c({Quoted(((Choice)all[condition.Parent]).Values.Where(condition.Accepts))})"
        );
        return $"{parameter.Key} \"\" {domain}" + (parameter.When.Count > 0 ? $" | {string.Join(" & ", conditions)}" : "");
    }
}
