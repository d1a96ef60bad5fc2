namespace TreeLab.Runner;

/// <summary>
/// A program that we rebuilt from a citation or an outline. It may decide a claim only if its mean result lies between
/// <paramref name="Least"/> and <paramref name="Most"/> times the published one.
/// </summary>
/// <param name="Name">As in "our rebuilt ...".</param>
/// <param name="Measure">Ours beside the published figure; infinite where ours did not finish.</param>
/// <param name="Units">The unit of both.</param>
/// <param name="Least">The least ratio that counts as "about as published".</param>
/// <param name="Most">The greatest.</param>
public sealed record Rival(string Name, Measure Measure, Units Units, double Least, double Most)
{
    /// <summary>A program for which the source gives no figure to check ours against.</summary>
    public static Rival Unchecked(string name) => new(name, (_, _) => [], Units.None, 1, 1);

    internal (bool IsAsPublished, string Evidence) Check(StudyRuns runs, Reading reading)
    {
        Measurement[] sample = [.. Measure(runs, reading)];
        if (sample.Length == 0)
            return (false, $"there is no published figure to check our rebuilt {Name} against");
        var (ours, published) = (sample.Average(one => one.Value), sample.Average(one => one.Beside));
        var range = $"{Units.Bare(Least * published)} to {Units.Show(Most * published)}";
        return (
            ours >= Least * published && ours <= Most * published,
            $"our rebuilt {Name} "
                + $"{(double.IsFinite(ours) ? $"has {Units.Show(ours)}" : "does not finish within our limit")}, and the "
                + $"published one has {Units.Show(published)}; only {range} would count as about the same"
        );
    }
}
