using TreeLab.Core;

namespace TreeLab.Runner;

/// <summary>What can be done with stored results, without running a solver.</summary>
/// <param name="lab">Knows the folder's problems and studies.</param>
/// <param name="path">The folder of a plan or a study, or the one above several studies.</param>
/// <param name="observer">Takes warnings, and may stop the work.</param>
public sealed class ResultsFolder(Laboratory lab, string path, Observer observer)
{
    private bool HoldsStudies => !ResultStore.ExistsIn(path) && Overview.StudiesIn(lab, path).Any();

    /// <summary>Adds the runs of other folders to this one, which need not exist, and writes its report.</summary>
    public Publication Merge(IReadOnlyList<string> sources)
    {
        foreach (var source in sources)
            ResultStore.RequireIn(source);
        using var store = ResultStore.OpenToWrite(path);
        Merger.Merge(sources, store, observer.Note, observer.Interrupt);
        return Publication.Of(store, lab, observer.Interrupt);
    }

    /// <summary>Writes runs.csv, tables, figures and pages again, and shows each report as it is done.</summary>
    public void Rebuild(Action<Publication> show)
    {
        if (HoldsStudies)
            Overview.Write(
                lab,
                path,
                Overview.StudiesIn(lab, path).ToDictionary(study => study, study => One(Path.Combine(path, study.Name))),
                observer.Note
            );
        else
            One(path);

        Reports.Report One(string folder)
        {
            ResultStore.RequireIn(folder);
            using var store = ResultStore.OpenToWrite(folder);
            var publication = Publication.Of(store, lab, observer.Interrupt);
            show(publication);
            return publication.Report;
        }
    }

    /// <summary>Writes a report on some of a plan's solvers, or on all if none is named, or with another control.</summary>
    public Publication Select(IReadOnlyList<string> solvers, string? control, string output)
    {
        ResultStore.RequireIn(path);
        var isInPlace = Path.GetRelativePath(path, output) == ".";
        if (!isInPlace)
            RequireNoStore(output);
        using var store = isInPlace ? ResultStore.OpenToWrite(path) : ResultStore.OpenToRead(path);
        var all = ResultSet.Load(store);
        var results = solvers.Count > 0 || control is not null ? all.Select(solvers, control) : all;

        // Beside the store, runs.csv always has every run.
        RunsCsv.Write(isInPlace ? all : results, output, observer.Interrupt);
        return Publication.Of(results, output, lab, observer.Interrupt);
    }

    /// <summary>Writes the plan, graphs, runs, traces and trees as plain files.</summary>
    public void Export(string target)
    {
        using var store = ResultStore.OpenToRead(path);
        RequireNoStore(target);
        Exporter.Write(store, target, lab.StoredProblem, observer.Note, observer.Interrupt);
    }

    /// <summary>Checks every stored tree again. <paramref name="replay"/> also repeats the runs with no time limit.</summary>
    public IEnumerable<(string Folder, Verification Result)> Verify(bool replay)
    {
        foreach (
            var folder in HoldsStudies ? Overview.StudiesIn(lab, path).Select(study => Path.Combine(path, study.Name)) : [path]
        )
        {
            using var store = ResultStore.OpenToRead(folder);
            var studyName = store.Manifest?.Study;
            var probes = lab.Studies.FirstOrDefault(study => study.Name == studyName)?.Probes ?? [];
            SolverDefinition? Find(string problem, string name) =>
                lab.Problem(problem).Solvers.Concat(probes).FirstOrDefault(solver => solver.Name == name);
            yield return (
                folder,
                new Verifier(store, lab.StoredProblem) { Replay = replay ? Find : null }.Run(observer.Interrupt)
            );
        }
    }

    internal static void RequireNoStore(string folder)
    {
        if (ResultStore.ExistsIn(folder))
            throw InputException.In(
                folder,
                "this folder holds the report of an experiment, which would be overwritten",
                "Choose another --out"
            );
    }
}
