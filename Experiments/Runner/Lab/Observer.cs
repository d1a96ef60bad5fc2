using TreeLab.Reports;

namespace TreeLab.Runner;

/// <summary>Who hears of a long task's progress, and may stop it.</summary>
/// <param name="log">Takes warnings and failures.</param>
/// <param name="interrupt">Stops the task. Runs that have finished are kept.</param>
public class Observer(TextWriter log, CancellationToken interrupt)
{
    /// <summary>Takes warnings and failures.</summary>
    public TextWriter Log => log;

    /// <summary>Stops the task.</summary>
    public CancellationToken Interrupt => interrupt;

    /// <summary>Writes one line to the log, with nothing in it that a terminal would obey.</summary>
    public void Note(string line) => log.WriteLine(PlainText.Printable(line));

    /// <summary>Calls <paramref name="work"/>, which reports each run as it ends: with null, or with why it failed.</summary>
    /// <param name="name">The plan or study.</param>
    /// <param name="runs">The most runs that will be reported.</param>
    /// <param name="jobs">How many run at once.</param>
    /// <param name="work">Does the runs.</param>
    public virtual void Watch(string name, int runs, int jobs, Action<Action<string?>> work) =>
        work(failure =>
        {
            if (failure is not null)
                Note(failure);
        });
}
