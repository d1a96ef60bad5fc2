using static TreeLab.Tests.Datasets.Reading;

namespace TreeLab.Tests.Datasets;

/// <summary>The formats whose header counts the vertices and edges.</summary>
internal sealed class NumberedFormatTests
{
    private const string Banner = "%%MatrixMarket matrix ";
    private const string Hcp = "TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_SECTION\n";

    [TestCase("%matrixmarket  MATRIX   coordinate  pattern\n\n  % indented\n%\n3 3 2\n%\n2 1\n3 2\n", "3: 2-1 3-2")]
    [TestCase("%%MatrixMarket\u00A0matrix coordinate integer general\n2 2 2\n1 2 4\n2 1 5\n", "2: 1-2=4 2-1=5")]
    [TestCase(Banner + "coordinate real general\n2 2 2\n1 2 1.5D+01\n2 1 15\n", "2: 1-2=15")]
    [TestCase(Banner + "coordinate real symmetric\n2 2 1\n2 1 0\n", "2: 2-1=0")]
    [TestCase(Banner + "coordinate complex hermitian\n2 2 1\n2 1 0 3\n", "2: 2-1")]
    [TestCase(Banner + "array complex general\n2 2\n1 0\n0 2\n0 0\n1 0\n", "2: 2-1")]
    [TestCase(Banner + "array integer general\n3 3\n0\n4\n0\n0\n0\n0\n0\n6\n0\n", "3: 2-1=4 2-3=6")]
    [TestCase(Banner + "array real skew-symmetric\n3 3\n1\n0\n3\n", "3: 2-1 3-2")]
    [TestCase("T\n3 1 1 0 0\nPSE 4 2 5 0\n(3I2) (5I2)\n 1 4 6\n 1 2 3 3 4\n", "4: 1-2 1-3 2-3 3-4")]
    [TestCase("T\n4 1 1 1 1\nRUA 2 2 1 0\n(3I2) (1I2) (1F6.2) (2F6.2)\nF 1 0\n 1 2 2\n 2\n  1250\n  1.00  2.00\n", "2: 2-1=12.5")]
    [TestCase("T\n3 1 1 1\ncua 2 2 1 0\n(3I2) (1I2) (2E8.1)\n 1 2 2\n 2\n 1.0E+00-2.0E+00\n", "2: 2-1")]
    [TestCase("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", "3: 1-2 2-3")]
    [TestCase("p col 3 2\ne 1 2\ne 2 1\n  c twice\ne 2 3\ne 3 2\n", "3: 1-2 2-3")]
    [TestCase("p sp 3 2\nn 1 5\na 1 2 7\na 2 3 8\n", "3: 1-2=7 2-3=8")]
    [TestCase("p tw 3 2\n1 2\n2 3\n", "3: 1-2 2-3")]
    [TestCase(Hcp + "1 2\n2 3\n-1\nFIXED_EDGES :\n1 3\n-1\nEOF\n", "3: 1-2 2-3")]
    [TestCase(
        "SECTION Graph\nOptimal 1\nNodes 2\nArcs 1\nA 1 2 3\nEND\nSECTION Terminals\nTerminals 1\nT 1\nEND\nEOF\n",
        "2: 1-2=3"
    )]
    [TestCase("3 2\n0 1 5\n1 2 6\n", "3: 0-1=5 1-2=6")]
    [TestCase("3;2;\n1;2;5,5\n2;3;6\n", "3: 1-2=5.5 2-3=6")]
    [TestCase("# u v\n3 5\n1 2\n2 3\n1 3\n3 1\n2 1\n", "3: 1-2 2-3 1-3")]
    [TestCase("3 3 2\n1 2 5\n2 3 6\n", "3: 1-2=5 2-3=6")]
    [TestCase("3 2 0\n1 2\n2 3\n", "3: 1-2 2-3")]
    [TestCase("1 2 0\n2 3 0\n", "3: 1-2=0 2-3=0")]
    [TestCase("3\n3\n0 0 1 0\n1 0 2 7\n2 1 2 5\n", "3: 0-1=0 0-2=7 1-2=5")]
    [TestCase(Banner + "coordinate pattern symmetric\n% 3 3 2\n2 1\n3 2\n", "3: 2-1 3-2")]
    [TestCase(Banner + "coordinate real symmetric\n%3 3 3\n1 1 2\n2 1 5\n3 2 6\n", "3: 2-1=5 3-2=6")]
    [TestCase(Banner + "coordinate real symmetric\n% 9 9 7\n3 3 1\n2 1 5\n", "3: 2-1=5")]
    [TestCase("% bip posweighted\n% 3 2 2\n1 1 5\n1 2 6\n2 1 7\n", "4: L1-R1=5 L1-R2=6 L2-R1=7")]
    [TestCase("% bip unweighted\n2 2\n1 2\n2 1\n", "4: L2-R2 L1-R2 L2-R1")]
    [TestCase("4 6\n4 3 2\n1 3 4\n1 2 4\n1 2 3\n", "4: 1-4 1-3 1-2 2-3 2-4 3-4")]
    [TestCase("% a\n4 2\n3\n\n% b\n1 4\n3\n", "4: 1-3 3-4")]
    [TestCase("3 2 011 2\n7 7 2 5\n8 8 1 5 3 6\n9 9 2 6\n", "3: 1-2=5 2-3=6")]
    public void Reads(string text, string graph) => Assert.That(Show(Read(text)), Is.EqualTo(graph));

    [TestCase("3 2\n1 2\n2 3\n", "format=counted", "3: 1-2 2-3")]
    [TestCase("3 2\n1 2\n1 3\n", "format=edge-list", "3: 3-2 1-2 1-3")]
    [TestCase("4 5\n1 4\n2 4\n1 2\n3 1\n3 2\n", "format=edge-list", "5: 4-5 1-4 2-4 1-2 3-1 3-2")]
    [TestCase("3 2 1\n1 2 5\n2 3 6\n", "format=counted", "3: 1-2=5 2-3=6")]
    [TestCase("3\n2\n1\n1 2 5\n2 3 6\n", "format=counted", "3: 1-2=5 2-3=6")]
    [TestCase("p edge 3 2\ne 0 1\ne 1 2\n", "first_vertex=0", "3: 0-1 1-2")]
    [TestCase("3 2\n1 2 5 6\n2 3 7 8\n", "columns=u,v,lower,upper", "3: 1-2=5=6 2-3=7=8")]
    [TestCase("4 4\n2 4\n1 3\n2 4\n1 3\n", "format=metis", "4: 1-2 1-4 2-3 3-4")]
    public void TwoReadingsNeedTheOptionThatTheErrorNames(string text, string option, string graph)
    {
        Assert.That(Refusal(text), Does.Contain("--" + option.Replace('_', '-').Replace('=', ' ')));
        Assert.That(Show(Read(text, option)), Is.EqualTo(graph));
    }

    [TestCase(Banner + "coordinate real general\n3 4 0\n", "line 2: the matrix is not square")]
    [TestCase(Banner + "coordinate real general\n2 2 1\n1 2 nan\n", "line 3: the value is 'nan'")]
    [TestCase(Banner + "coordinate real general\n2 2 1\n1 3 1\n", "line 3: there is no vertex 3")]
    [TestCase(Banner + "coordinate real general\n2 2 1\n1.5 2 1\n", "line 3: the vertex is '1.5'")]
    [TestCase(Banner + "coordinate real general\n2 2 1\n1 2 1 1\n", "line 3: '1' is one value too many")]
    [TestCase(Banner + "coordinate real general\n2 2 1\n1 2 1\n2 1 1\n", "line 4: the file goes on")]
    [TestCase(Banner + "coordinate rael general\n2 2 0\n", "line 1: the banner has 'rael'")]
    [TestCase("T\n2 1 1 0\nPRA 3 2 1 0\n(3I2) (1I2)\n 1 2 2\n 2\n", "line 3: the matrix is not square")]
    [TestCase("T\n2 1 1 0\nPUA 2 2 1 0\n(3I2) (1I2)\n 1 3 2\n 2\n", "line 5: the pointers must rise")]
    [TestCase("T\n3 1 1 1\nRUA 2 2 1 0\n(3I2) (1I2) (1E12.4)\n 1 2 2\n 2\n  1.2500", "line 7")]
    [TestCase("p edge 3 1\ne 1 2\ne 2 3\n", "line 3: the file goes on")]
    [TestCase("p edge 3 2\ne 1 2 5\ne 2 3\n", "line 3: the weight is missing")]
    [TestCase("e 1 2\ne 2 3\n", "line 1: this is not the problem line")]
    [TestCase("p cnf 3 1\n1 2 0\n", "line 1: this is not the problem line")]
    [TestCase(Hcp + "1 2\n2\n-1\n", "line 5: the second vertex is missing")]
    [TestCase(Hcp + "1 2\n-1\n2 3\n", "line 6")]
    [TestCase("NAME : a\nTYPE : TOUR\nDIMENSION : 3\n", "line 2: the TSPLIB type is 'TOUR'")]
    [TestCase("3 2\n0 1 5\n1 3 6\n", "both vertex 0 (line 2) and vertex 3 (line 3)")]
    [TestCase("3 2\n1 2 5\n2 3 6\n1 3 7\n", "line 4: the file goes on")]
    [TestCase("3 2\n1 2 5\n2 x 6\n", "line 3: the vertex is 'x'")]
    [TestCase("5 4 0\n1 2 0\n2 x 0\n3 4 0\n4 5 0\n", "line 3: a vertex is not a number up to 5")]
    [TestCase("5 4 0\n1 2 0\n2 33 0\n3 4 0\n4 5 0\n", "line 3: a vertex is not a number up to 5")]
    [TestCase("50 60\n1 2\n2 3\n", "cut off")]
    [TestCase("50 60 0\n", "cut off")]
    [TestCase("50 60\n", "cut off")]
    [TestCase("c one small sample\np edge 4", "cut off")]
    [TestCase("3\n2\n0 0 1 5\n2 1 2 6\n", "line 4: the first of four values should be the edge number 1")]
    public void NamesTheCause(string text, string cause) => Assert.That(Refusal(text), Does.Contain(cause));

    [TestCase("3 2\n2\n1 3\n1\n", "line 3: the edge 2-3 is not listed alike")]
    [TestCase("3 2 1\n2 5\n1 4 3 6\n2 6\n", "line 2: the edge 1-2 is not listed alike")]
    [TestCase("3 2\n2\n1 3\n", "after 2 of 3 vertices")]
    [TestCase("3 3\n2\n1 3\n2\n", "after 2 of the 3 edges")]
    [TestCase("2 1\n1\n0\n", "line 2: vertex 1 has the neighbour 1")]
    public void NamesTheCauseInMetis(string text, string cause) =>
        Assert.That(Refusal(text, "format=metis"), Does.Contain(cause));

    [Test]
    public void ALargeMetisGraphIsRecognisedByItsTop()
    {
        const int N = 5000;
        var rows = Enumerable
            .Range(0, N)
            .Select(v => string.Join(' ', ((int[])[1, N - 1, N / 2]).Select(step => ((v + step) % N) + 1)));
        var graph = Read(Invariant($"{N} {3 * N / 2}\n{string.Join('\n', rows)}\n")).Graph;
        Assert.That((graph.VertexCount, graph.EdgeCount), Is.EqualTo((N, 3 * N / 2)));
    }

    [TestCase("NodeWeights\nNW 4\nNW 5")]
    [TestCase("MaximumDegrees\nMD 1\nMD 1")]
    public void ASteinLibSectionThatIsDroppedIsNamed(string section) =>
        Assert.That(
            Read($"SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3\nEND\nSECTION {section}\nEND\nEOF\n").Notes,
            Has.One.Contains(section.Split('\n')[0])
        );

    [TestCase("1\n3\n2\n1 2 5\n2 3 6\n", "edges=1", "3: 1-2=5 2-3=6")]
    [TestCase("3\n2\n2\n9\n0 0 1 0\n1 0 2 0\n", "threshold=9, vertices=2", "3: 0-1=0 0-2=0")]
    public void TheFilesKIsTheDefault(string text, string defaults, string graph)
    {
        var data = Read(text);
        Assert.That((data.Defaults.ToString(), Show(data)), Is.EqualTo((defaults, graph)));
    }

    [Test]
    public void AnArtificialRootIsDroppedWithANote()
    {
        const string Text = "3\n3\n0 0 1 0\n1 0 2 0\n2 1 2 5\n";
        Assert.That(Show(Read(Text)), Is.EqualTo("2: 1-2=5"));
        Assert.That(Read(Text).Notes, Has.One.Contains("artificial root"));
        Assert.That(Show(Read(Text, "keep_root=true")), Is.EqualTo("3: 0-1=0 0-2=0 1-2=5"));
    }

    [Test]
    public void ANumberingThatOnlyRenamesAnIsolatedVertexIsNoted()
    {
        const string Text = "3 1\n1 2 5\n";
        Assert.That(Read(Text).Notes, Has.One.Contains("--first-vertex 0"));
        Assert.That((Read(Text).Label(2), Read(Text, "first_vertex=0").Label(2)), Is.EqualTo(("3", "2")));
    }
}
