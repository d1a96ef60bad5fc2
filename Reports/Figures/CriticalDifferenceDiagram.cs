using ScottPlot;

namespace TreeLab.Reports;

/// <summary>
/// Demšar's diagram: mean ranks on an axis, names to both sides, and bars that join what a test does not separate. Two groups
/// share a bar exactly if <paramref name="AreAlike"/> says so, so the diagram agrees with the test that the caller reports.
/// </summary>
internal sealed record CriticalDifferenceDiagram(
    string Id,
    string Title,
    IReadOnlyList<(string Name, double Rank)> Groups,
    Func<string, string, bool> AreAlike
) : Figure(Id, Title)
{
    private const int AxisHeight = 44;

    public string RankLabel { get; init; } = "Mean rank (1 is best)";

    /// <summary>If set, the only bar joins this group to those that are not separated from it.</summary>
    public string? Control { get; init; }

    /// <summary>The members of each bar, by position in rank order.</summary>
    public List<List<int>> Bars()
    {
        string[] names = [.. Groups.OrderBy(group => group.Rank).Select(group => group.Name)];
        int[] all = [.. Enumerable.Range(0, names.Length)];
        bool Alike(int a, int b) => a == b || AreAlike(names[a], names[b]);
        if (Control is not null)
            return all.Where(i => Alike(i, Array.IndexOf(names, Control))).ToList() is [_, _, ..] joined ? [joined] : [];

        // Each pair that no bar holds yet starts one, which takes in all that it can, the nearest first.
        List<List<int>> bars = [];
        foreach (var (a, b) in all.SelectMany(a => all.Skip(a + 1).Select(b => (a, b))).OrderBy(pair => pair.b - pair.a))
        {
            if (!Alike(a, b) || bars.Any(bar => bar.Contains(a) && bar.Contains(b)))
                continue;
            List<int> members = [a, b];
            foreach (var next in all.Except([a, b]).OrderBy(i => Math.Abs((2 * i) - a - b)))
            {
                if (members.All(member => Alike(member, next)))
                    members.Add(next);
            }

            bars.Add([.. members.Order()]);
        }

        return [.. bars.OrderBy(bar => bar[0]).ThenBy(bar => bar[^1])];
    }

    private protected override IEnumerable<Panel> Draw(Sheet sheet)
    {
        var sketch = new Sketch(sheet.Width);
        var ordered = Groups.OrderBy(group => group.Rank).ToList();
        var names = ShortNames.Of(ordered.Select(group => group.Name));
        List<List<string>> labels =
        [
            .. ordered.Select(g =>
                Sketch.Wrap($"{names[g.Name]} ({Numbers.Fixed(g.Rank, 2)})", (sheet.IsNarrow ? 0.31f : 0.34f) * sheet.Width)
            ),
        ];
        var margin = 18 + labels.SelectMany(lines => lines).Max(line => Sketch.WidthOf(line));
        double X(double rank) => double.Lerp(margin, sheet.Width - margin, (rank - 1) / Math.Max(1, ordered.Count - 1));
        DrawAxis(sketch, X, sheet.Width);

        var bars = Bars();
        var spacing = bars.Count > 12 ? 6 : 9;
        var top = AxisHeight + 10 + (spacing * bars.Count);
        var bottom = top;
        var half = (ordered.Count + 1) / 2;
        foreach (var isLeft in (bool[])[true, false])
        {
            var y = top;
            foreach (var i in isLeft ? Enumerable.Range(0, half) : Enumerable.Range(half, ordered.Count - half).Reverse())
            {
                var height = 4 + (Sketch.LineHeight * labels[i].Count);
                double x = X(ordered[i].Rank),
                    end = isLeft ? margin - 8 : sheet.Width - margin + 8,
                    middle = y + (height / 2.0);
                sketch.Line(x, AxisHeight, x, middle, 0.8f, Colors.Gray);
                sketch.Line(x, middle, end, middle, 0.8f, Colors.Gray);
                sketch.Write(labels[i], end + (isLeft ? -4 : 4), middle, isLeft ? Alignment.MiddleRight : Alignment.MiddleLeft);
                bottom = Math.Max(bottom, y += height);
            }
        }

        foreach (var (index, bar) in bars.Index())
        {
            // A bar that passes a group without joining it is thin, and has a dot on each member.
            var (y, skips) = (AxisHeight + 10 + (spacing * index), bar[^1] - bar[0] >= bar.Count);
            sketch.Line(X(ordered[bar[0]].Rank) - 3, y, X(ordered[bar[^1]].Rank) + 3, y, skips ? 1 : 3.5f, Colors.Black);
            foreach (var member in skips ? bar : [])
                sketch.Plot.Add.Marker(X(ordered[member].Rank), y, MarkerShape.FilledCircle, 4.5f, Colors.Black);
        }

        return [sketch.ToPanel(bottom + 6)];
    }

    private void DrawAxis(Sketch sketch, Func<double, double> x, int width)
    {
        sketch.Write([RankLabel], width / 2.0, 11, Alignment.MiddleCenter, Axis.LabelSize);
        sketch.Line(x(1), AxisHeight, x(Groups.Count), AxisHeight, 1.2f, Colors.Black);
        var stride = ((int[])[1, 2, 5, 10, 20, 50]).FirstOrDefault(step => x(1 + step) - x(1) >= 26, 100);
        for (var rank = 1; rank <= Groups.Count; rank++)
        {
            var isNamed = rank == 1 || (rank % stride == 0 && x(rank) - x(1) >= 16);
            sketch.Line(x(rank), AxisHeight, x(rank), AxisHeight - (isNamed ? 6 : 3), 1, Colors.Black);
            if (isNamed)
                sketch.Write([Invariant($"{rank}")], x(rank), AxisHeight - 14, Alignment.MiddleCenter);
        }
    }
}
