using System.Diagnostics;
using Spectre.Console;
using TreeLab.Reports;

namespace TreeLab.Cli;

/// <summary>Runs what is pending under a progress bar, or with a plain line now and then when no terminal is attached.</summary>
internal static class RunProgress
{
    private const int FailuresShown = 10;
    private const double SecondsBetweenLines = 5;

    public static void Show(Terminal terminal, string name, int runs, int threads, Action<Action<string?>> work)
    {
        terminal.Note(
            runs == 0
                ? $"{name}: nothing to run."
                : $"{name}: {Numbers.Count(runs, "run")} to do, {Numbers.Count(threads, "job")}."
        );
        if (runs == 0)
            return;
        if (threads > Environment.ProcessorCount)
            terminal.Note(
                Invariant($"There are only {Environment.ProcessorCount} cores, so times and time-limited results will suffer.")
            );

        var clock = Stopwatch.StartNew();
        int done = 0,
            failed = 0;

        // The order is shuffled, so the runs so far are a fair sample of those to come.
        string Status(bool hasEnded = false) =>
            Invariant($"{done:N0}/{runs:N0} runs")
            + (failed > 0 ? Invariant($", {failed:N0} failed") : "")
            + (
                done < runs && !hasEnded
                    ? $", about {Numbers.Duration(clock.Elapsed.TotalSeconds / done * (runs - done))} left"
                    : $" in {Numbers.Duration(clock.Elapsed.TotalSeconds)}"
            );

        void Run(Action<string> say, Action advance) =>
            work(failure =>
            {
                done++;
                if (failure is not null && ++failed <= FailuresShown)
                    say(failure);
                advance();
            });

        if (terminal.IsInteractive)
        {
            var console = AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(terminal.Log) });
            console
                .Progress()
                .AutoClear(true)
                .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
                .Start(context =>
                {
                    var bar = context.AddTask("warming up", maxValue: runs);
                    Run(
                        line => console.WriteLine(PlainText.Printable(line)),
                        () => (bar.Value, bar.Description) = (done, Status())
                    );
                });
        }
        else
        {
            var nextLine = SecondsBetweenLines;
            Run(terminal.Note, () =>
            {
                if (clock.Elapsed.TotalSeconds < nextLine || done == runs)
                    return;
                nextLine = (1.1 * clock.Elapsed.TotalSeconds) + SecondsBetweenLines;
                terminal.Note($"{name}: {Status()}");
            });
        }

        terminal.Note($"{name}: {Status(hasEnded: true)}");
    }
}
