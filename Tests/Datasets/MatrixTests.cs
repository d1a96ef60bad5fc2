using TreeLab.Core;
using static TreeLab.Tests.Datasets.Reading;

namespace TreeLab.Tests.Datasets;

/// <summary>Plain matrices, and TSPLIB's complete graphs.</summary>
internal sealed class MatrixTests
{
    private const string Numbered = "4: 1-2=4 1-3=7 1-4=9 2-3=2 2-4=8 3-4=3";
    private const string Named = "4: a-b=4 a-c=7 a-d=9 b-c=2 b-d=8 c-d=3";

    [TestCase("0 4 7 9\n4 0 2 8\n7 2 0 3\n9 8 3 0\n", Numbered)]
    [TestCase("4\n0 4 7 9\n4 0 2 8\n7 2 0 3\n9 8 3 0\n", Numbered)]
    [TestCase("Distances in km\n-;4;7;9\n4;-;2;8\n7;2;-;3\n9;8;3;-\n", Numbered)]
    [TestCase("0\n4 0\n7 2 0\n9 8 3 0\n", Numbered)]
    [TestCase("4\n7 2\n9 8 3\n", Numbered)]
    [TestCase("0 4 7 9\n0 2 8\n0 3\n0\n", Numbered)]
    [TestCase("4 7 9\n2 8\n3\n", Numbered)]
    [TestCase("0,0,0,0\n4,0,0,0\n7,2,0,0\n9,8,3,0\n", Numbered)]
    [TestCase(",a,b,c,d\na,,4,7,9\nb,,,2,8\nc,,,,3\nd,,,,\n", Named)]
    [TestCase("town,d,c,b,a\na,9,7,4,0\nb,8,2,0,4\nc,3,0,2,7\nd,0,3,8,9\n", Named)]
    [TestCase("a b c d\n0 4 7 9\n4 0 2 8\n7 2 0 3\n9 8 3 0\n", Named)]
    [TestCase("4\na\nb 4\nc 7 2\nd 9 8 3\n", Named)]
    [TestCase("a 0\nb 4 0\nc 7 2 0\nd 9 8 3 0\n", Named)]
    [TestCase("a 4 7 9\nb 2 8\nc 3\nd\n", Named)]
    [TestCase("  a b c\nb 4\nc 7 2\nd 9 8 3\n", Named)]
    [TestCase("  b c d\na 4 7 9\nb 2 8\nc 3\n", Named)]
    [TestCase(",u,v,w\nu,0,4,7\nv,4,0,2\nw,7,2,0\n", "3: u-v=4 u-w=7 v-w=2")]
    [TestCase(",10,20,30\n10,0,4,7\n20,4,0,2\n30,7,2,0\n", "3: 10-20=4 10-30=7 20-30=2")]
    [TestCase("0 1 0 0\n0 0 1 0\n1 0 0 0\n0 0 0 0\n", "4: 1-2=1 3-1=1 2-3=1")]
    [TestCase(",a,b\na,FALSE,TRUE\nb,TRUE,FALSE\n", "2: a-b=1")]
    [TestCase("4 4\n0 4 7 9\n4 0 2 8\n7 2 0 3\n9 8 3 0\n", Numbered)]
    [TestCase("i,j,k,l\n0,4,7,9\n4,0,2,8\n7,2,0,3\n9,8,3,0\n", "4: i-j=4 i-k=7 i-l=9 j-k=2 j-l=8 k-l=3")]
    [TestCase(",1,2,3\n0,0,4,7\n1,4,0,2\n2,7,2,0\n", "3: 0-1=4 0-2=7 1-2=2")]
    public void ReadsAMatrixHoweverItIsLaidOut(string text, string graph)
    {
        Assert.That(Show(Read(text)), Is.EqualTo(graph));
        Assert.That(Show(Read(text, "format=matrix")), Is.EqualTo(graph));
    }

    [TestCase(",b,c,d\na,1,2,3\nb,,4,5\nc,,,6\n", "4: a-b=1 a-c=2 a-d=3 b-c=4 b-d=5 c-d=6")]
    [TestCase(",2,3,4\n1,1,2,3\n2,,4,5\n3,,,6\n", "4: 1-2=1 1-3=2 1-4=3 2-3=4 2-4=5 3-4=6")]
    [TestCase("u,1,2,3\n0,4,0,7\n1,0,2,0\n2,0,0,5\n", "4: 0-1=4 0-3=7 1-2=2 2-3=5")]
    [TestCase("u,l,n,p\nk,,,4\nm,3,8,\nn,3,,\n", "5: k-p=4 m-l=3 m-n=8 n-l=3")]
    [TestCase(",x,y,z\na,1,,3\nb,7,4,\nc,,9,6\n", "6: a-x=1 a-z=3 b-x=7 b-y=4 c-y=9 c-z=6")]
    public void RowsAndColumnsWithDifferentNamesGoByName(string text, string graph)
    {
        Assert.That(Refusal(text), Does.Contain("--format matrix"));
        Assert.That(Show(Read(text, "format=matrix")), Is.EqualTo(graph));
    }

    [Test]
    public void ARandomPivotTableGivesItsEdgesOrIsRefused([Values] bool hasNames, [Values("", "0")] string gap)
    {
        var (random, read) = (new RandomSource(5), 0);
        string Name(int v) => hasNames ? $"{(char)('k' + v)}" : Invariant($"{v}");
        for (var round = 0; round < 150; round++)
        {
            var n = random.Next(5, 9);
            (int U, int V)[] pairs =
            [
                .. from u in Enumerable.Range(0, n) from v in Enumerable.Range(0, u) select random.Next(2) == 0 ? (u, v) : (v, u),
            ];
            random.Shuffle<(int, int)>(pairs);
            var edges = pairs[..random.Next(6, pairs.Length)]
                .ToDictionary(pair => pair, _ => Invariant($"{random.Next(10, 99)}"));
            var heads = edges.Keys.Select(edge => edge.V).Distinct().Order().ToList();
            var rows = edges
                .Keys.Select(edge => edge.U)
                .Distinct()
                .Order()
                .Select(u => $"{Name(u)},{string.Join(',', heads.Select(v => edges.GetValueOrDefault((u, v), gap)))}\n");
            var text = $"from,{string.Join(',', heads.Select(Name))}\n{string.Concat(rows)}";
            static string Edge(string u, string v, string w) => $"{string.Join('-', new[] { u, v }.Order())}={w}";
            foreach (var options in (string[])(heads.Count > 2 ? ["", "format=matrix"] : []))
            {
                try
                {
                    var found = Show(Read(text, options)).Split(' ').Skip(1).Select(edge => edge.Split('-', '='));
                    Assert.That(
                        found.Select(edge => Edge(edge[0], edge[1], edge[2])),
                        Is.EquivalentTo(edges.Select(edge => Edge(Name(edge.Key.U), Name(edge.Key.V), edge.Value))),
                        options + "\n" + text
                    );
                    read += options == "" ? 0 : 1;
                }
                catch (InputException error)
                {
                    Assert.That(error.Message, Does.Contain("matrix"), text);
                }
            }
        }

        Assert.That(read, Is.GreaterThan(110));
    }

    [TestCase(",a,b,c\na,0,2,3\nB.,2,0,5\nc,3,5,0\n", "Row 'B.' and column 'b' were read as one vertex")]
    [TestCase(",a,b,c\na,0,-1,3\nb,-1,0,5\nc,3,5,0\n", "The entry -1 was read as a weight")]
    [TestCase(",a,b,c\na,0,9999,3\nb,9999,0,5\nc,3,5,0\n", "The entry 9999 was read as a weight")]
    public void WarnsOf(string text, string note) => Assert.That(Read(text).Notes, Has.One.Contains(note));

    [Test]
    public void ALargeMatrixReadsLikeASmallOne([Values(60, 300)] int n, [Values] bool hasNames, [Values] bool isTriangle)
    {
        static double Weight(int i, int j) => i == j ? 0 : 1 + ((i + 1) * (j + 1) % 97) + 0.25;
        string[] names = [.. "ij".Select(c => $"{c}").Concat(Enumerable.Range(2, n - 2).Select(v => Invariant($"p{v}")))];
        var rows = Enumerable
            .Range(0, n)
            .Select(i =>
                (hasNames ? names[i] + "," : "")
                + string.Join(',', Enumerable.Range(0, isTriangle ? i + 1 : n).Select(j => Invariant($"{Weight(i, j):e18}")))
            );
        var data = Read((hasNames ? $",{string.Join(',', names)}\n" : "") + string.Join('\n', rows) + "\n");
        Assert.That((data.Graph.VertexCount, data.Graph.EdgeCount), Is.EqualTo((n, n * (n - 1) / 2)));
        Assert.That(data.Columns["weight"], Is.EqualTo(data.Graph.Tails.ToArray().Zip(data.Graph.Heads.ToArray(), Weight)));
    }

    [Test]
    public void ARandomSmallEdgeListIsNeverReadAsAMatrix()
    {
        var (random, read) = (new RandomSource(3), 0);
        for (var round = 0; round < 500; round++)
        {
            int[][] pairs = [.. from u in Enumerable.Range(0, 4) from v in Enumerable.Range(0, u) select new[] { v, u }];
            random.Shuffle<int[]>(pairs);
            var edges = pairs[..random.Next(2, 6)].Select(pair => (U: pair[0], V: pair[1], W: random.Next(4))).ToList();
            var text =
                (round % 2 == 0 ? "u v weight\n" : "") + string.Concat(edges.Select(e => Invariant($"{e.U} {e.V} {e.W}\n")));
            try
            {
                Assert.That(
                    Show(Read(text)),
                    Does.EndWith(string.Concat(edges.Select(e => Invariant($" {e.U}-{e.V}={e.W}")))),
                    text
                );
                read++;
            }
            catch (InputException error)
            {
                Assert.That(error.Message, Does.Contain("--format edge-list"), text);
            }
        }

        Assert.That(read, Is.GreaterThan(480));
    }

    [TestCase(",a,b,Sum\na,0,4,4\nb,4,0,4\nSum,4,4,8\n", "", "line 4: the last row and column look like totals")]
    [TestCase(",a,b,c\na,0,4,7\nb,4,0,2\nc,7,2,0\nTotal,11,6,9\n", "", "line 5: the last row looks like a row of totals")]
    [TestCase(",i,j,k\ni,0,4,7\nj,#REF!,0,2\nk,7,2,0\n", "", "line 3: the entry '#REF!' is not a number")]
    [TestCase(",i,j,k,l\ni,0,4,7,9\nj,4,0,2,8\nk,7,2,0,3\n", "", "no square matrix")]
    [TestCase(",4,7,9\n4,,2,8\n7,2,,3\n9,8,3,\n", "", "Write 'vertex' in the first cell")]
    [TestCase("0 4 7 9\n4 0 2 8\n7 2 0 x\n9 8 3 0\n", "format=matrix", "line 3: the entry 'x' is not a number")]
    [TestCase("0 4 7 9\n4 0 2 8\n7 2 0 3\n9 8\n", "format=matrix", "line 4: this row of the matrix has 2 cells")]
    [TestCase("0 4 7 11\n4 0 2 6\n7 2 0 9\n11 6 9 26\n", "", "line 4: the last row and column look like totals")]
    [TestCase("u,b,c,All\na,4,7,11\nb,,2,2\nAll,4,9,13\n", "format=matrix", "totals")]
    public void NamesTheCause(string text, string options, string cause) =>
        Assert.That(Refusal(text, options), Does.Contain(cause));

    [TestCase("FULL_MATRIX", "0 4 7 9 4 0\n2 8 7 2 0 3 9 8 3 0")]
    [TestCase("UPPER_ROW", "4 7 9 2 8 3")]
    [TestCase("LOWER_COL", "4 7 9 2 8 3")]
    [TestCase("LOWER_ROW", "4 7 2 9 8 3")]
    [TestCase("UPPER_COL", "4 7 2 9 8 3")]
    [TestCase("UPPER_DIAG_ROW", "0 4 7 9 0 2 8 0 3 0")]
    [TestCase("LOWER_DIAG_COL", "0 4 7 9 0 2 8 0 3 0")]
    [TestCase("LOWER_DIAG_ROW", "0 4 0 7 2 0 9 8 3 0")]
    [TestCase("UPPER_DIAG_COL", "0 4 0 7 2 0 9 8 3 0")]
    public void ReadsTsplibsExplicitWeights(string format, string weights)
    {
        var top = $"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\nEDGE_WEIGHT_SECTION\n";
        Assert.That(Show(Read($"{top}{weights}\nDISPLAY_DATA_SECTION\n1 0 0\nEOF\n")), Is.EqualTo(Numbered));
        Assert.That(Refusal($"{top}{weights[..^2]}\nEOF\n"), Does.Contain("cut off"));
        Assert.That(Refusal($"{top}{weights}\n5\nEOF\n"), Does.Contain("DIMENSION"));
    }

    [TestCase("EUC_2D", "0 0", "1.5 2", 3)]
    [TestCase("EUC_2D", "1 1", "1 1", 0)]
    [TestCase("EUC_3D", "0 0 0", "1 2 2.4", 3)]
    [TestCase("CEIL_2D", "0 0", "1 1", 2)]
    [TestCase("MAN_2D", "0 0", "1.3 -1.3", 3)]
    [TestCase("MAN_3D", "0 0 0", "1 2 3", 6)]
    [TestCase("MAX_2D", "0 0", "1.3 -2.5", 3)]
    [TestCase("MAX_3D", "0 0 0", "1 2 3", 3)]
    [TestCase("ATT", "0 0", "10 0", 4)]
    [TestCase("ATT", "0 0", "30 10", 10)]
    // Along the equator a degree is 111.3 km, and 0.50 is fifty minutes.
    [TestCase("GEO", "0 0", "0 0.50", 93)]
    [TestCase("GEO", "0 -0.50", "0 1.10", 223)]
    public void RoundsAsTsplibDoes(string type, string first, string second, double distance) =>
        Assert.That(
            Read($"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: {type}\nNODE_COORD_SECTION\n1 {first}\n2 {second}\nEOF\n").Columns[
                "weight"
            ],
            Is.EqualTo(new[] { distance })
        );

    [TestCase("2", "XRAY1", "1 0 0\n2 1 1", "'XRAY1' is not known")]
    [TestCase("2", "EUC_2D", "1 0 0\n1 1 1", "line 6: vertex 1 is repeated")]
    [TestCase("85900", "EUC_2D", "1 0 0", "more edges than the limit")]
    public void NamesTheCauseInTsplib(string size, string type, string points, string cause) =>
        Assert.That(
            Refusal($"TYPE: TSP\nDIMENSION: {size}\nEDGE_WEIGHT_TYPE: {type}\nNODE_COORD_SECTION\n{points}\n"),
            Does.Contain(cause)
        );
}
