using System.Text.RegularExpressions;

namespace TreeLab.Tests.Datasets;

/// <summary>Follows the advice for the formats that <see cref="WriterTests"/> does not convert.</summary>
internal sealed partial class ConversionTests
{
    private const string Graph = "4: 1-2=5 2-3=6.5 3-4=7";
    private const string Rows = "1,2,5\n2,3,6.5\n3,4,7\n";

    // Each is a statement that writes the file f, and which of the message's calls converts it.
    private static readonly (string Writer, int Call)[] FromPython =
    [
        ("E.to_hdf(f, key='x')", 0),
        ("E.to_hdf(f, key='x', format='table')", 0),
        ("with h5py.File(f, 'w') as h: h['x'] = E.values", 1),
        ("with h5py.File(f, 'w') as h: h['x'] = A.toarray()", 1),
        ("E.to_stata(f)", 0),
        ("E.to_stata(f, version=118, write_index=False)", 0),
        ("scipy.io.savemat(open(f, 'wb'), {'x': E.values})", 0),
        ("scipy.io.savemat(open(f, 'wb'), {'x': A.toarray()})", 0),
        ("scipy.io.savemat(open(f, 'wb'), {'x': scipy.sparse.triu(A)})", 1),
        // MATLAB 7.3 is HDF5 behind a title, with each matrix transposed.
        (
            "with h5py.File(f, 'w', userblock_size=512) as h: h['x'] = E.values.T\nopen(f, 'r+b').write(b'MATLAB 7.3 MAT-file')",
            0
        ),
        (@"open(f, 'w').write('# 1\n2 5\n# 2\n3 6.5\n# 3\n4 7\n')", 0),
        (@"open(f, 'w').write('DL n=4\nformat = edgelist1\nlabels embedded:\ndata:\nv1 v2 5\nv2 v3 6.5\nv3 v4 7\n')", 0),
        (
            @"open(f, 'w').write('LEDA.GRAPH\nstring\nint\n-2\n4\n|{1}|\n|{2}|\n|{3}|\n|{4}|\n3\n"
                + @"1 2 0 |{5}|\n2 3 0 |{6.5}|\n3 4 0 |{7}|\n')",
            0
        ),
    ];

    [Test]
    public void PythonConvertsBinaryAndOtherFormats() =>
        Convert(
            Writers.Python with
            {
                Start = "import h5py, igraph, tables; " + Writers.Python.Start,
            },
            "E = pandas.DataFrame({'u': [1, 2, 3], 'v': [2, 3, 4], 'weight': [5, 6.5, 7]}); "
                + "A = scipy.sparse.diags([E.weight.values] * 2, [1, -1])",
            FromPython
        );

    [Test]
    public void RConvertsArff() =>
        Convert(
            Writers.R with
            {
                Start = "library(foreign)",
            },
            "E = data.frame(u = 1:3, v = 2:4, weight = c(5, 6.5, 7))",
            [("write.arff(E, f)", 0)]
        );

    [TestCase(
        "nodedef>name VARCHAR\n1\n2\n3\n4\nedgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE\n" + Rows,
        "below 'edgedef>'",
        6,
        "u,v,weight\n"
    )]
    [TestCase("1 Mill\n2 Ford\n3 Dock\n4 Quay\n#\n1 2 5\n2 3 6.5\n3 4 7\n", "below the #", 5, "")]
    [TestCase(
        "| u | v | weight |\n|--:|--:|--:|\n| 1 | 2 | 5 |\n| 2 | 3 | 6.5 |\n| 3 | 4 | 7 |\n",
        "row of dashes",
        2,
        "| u | v | weight |\n"
    )]
    public void AnEditMakesATextReadable(string text, string advice, int linesRemoved, string header)
    {
        Assert.That(Reading.Refusal(text), Does.Contain(advice));
        Assert.That(Reading.Show(Reading.Read(header + string.Join('\n', text.Split('\n')[linesRemoved..]))), Is.EqualTo(Graph));
    }

    [Test]
    public void SqliteExportsItsTable()
    {
        Installed.Require("sqlite3");
        using var folder = new ScratchFolder();
        Shell.Run("sqlite3 f 'CREATE TABLE x (u, v, weight); INSERT INTO x VALUES (1, 2, 5), (2, 3, 6.5), (3, 4, 7)'", folder);
        var command = Advised.Read(folder.PathOf("f"), []).Message.Split(": ")[^1].TrimEnd('.');
        Shell.Run(command.Replace("FILE", "f").Replace("NAME", "x"), folder);
        Assert.That(Reading.Show(Advised.Read(folder.PathOf("graph.csv"), []).Data!), Is.EqualTo(Graph));
    }

    private static void Convert(Writers language, string definition, (string Writer, int Call)[] cases)
    {
        using var folder = new ScratchFolder();
        language.Run(folder, [definition, .. cases.Select((item, i) => $"f = 'f{i}'\n{item.Writer}")]);
        var advice = cases.Select((_, i) => Advised.Read(folder.PathOf($"f{i}"), [])).ToList();
        var calls = cases.Select((item, i) => Call().Matches(advice[i].Message)[item.Call].Value);
        language.Run(
            folder,
            calls
                .Select((call, i) => call.Replace("FILE", $"'f{i}'").Replace("NAME", "'x'").Replace("'graph.", $"'g{i}."))
                .ToList()
        );
        foreach (var (i, (writer, _)) in cases.Index())
        {
            var read = Advised.Read(Directory.GetFiles(folder.Root, $"g{i}.*").Single(), advice[i].Options);
            Assert.That(read.Data is null ? read.Message : Reading.Show(read.Data).Replace("v", ""), Is.EqualTo(Graph), writer);
        }
    }

    // A dotted name with a bracket, up to the last bracket before the next word.
    [GeneratedRegex(@"\w+(\.\w+)+\(([^ ]|(?<=,) (?!where))*\)")]
    private static partial Regex Call();
}
