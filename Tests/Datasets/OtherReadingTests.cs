using static TreeLab.Tests.Datasets.Reading;

namespace TreeLab.Tests.Datasets;

/// <summary>Files that pass for a plain edge list but mean something else.</summary>
internal sealed class OtherReadingTests
{
    private const string Yed = """
        <graphml xmlns:y="http://www.yworks.com/xml/graphml">
        <key for="node" id="d1" yfiles.type="nodegraphics"/><key for="edge" id="d2" yfiles.type="edgegraphics"/><graph>
        <node id="n0"><data key="d1"><y:ShapeNode><y:NodeLabel>Ana<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
        <node id="n1"><data key="d1"><y:ShapeNode><y:NodeLabel/><y:NodeLabel>Bo</y:NodeLabel></y:ShapeNode></data></node>
        <edge source="n0" target="n1"><data key="d2"><y:Arc><y:EdgeLabel>7</y:EdgeLabel></y:Arc></data></edge>
        </graph></graphml>
        """;

    [TestCase("0,1,2\na,b,5\nb,c,6\n", "3: a-b=5 b-c=6")]
    [TestCase("0,1,2\n1,2,5.0\n2,3,6.5\n", "3: 1-2=5 2-3=6.5")]
    [TestCase(",0,1,2\n0,1,2,5\n1,2,3,6\n2,1,3,7\n", "3: 1-2=5 2-3=6 1-3=7")]
    [TestCase("0,1,2\n1,2,5.5\n2,3,6.5\n", "4: 0-1=2 1-2=5.5 2-3=6.5")]
    [TestCase("\"u\" \"v\"\n\"7\" 2 1\n\"3\" 3 1\n", "3: 2-1 3-1")]
    [TestCase("\"1\" 2 1\n\"2\" 3 1\n", "3: 2-1 3-1")]
    [TestCase("u v weight\n1 a b 5\n2 b c 6\n", "3: a-b=5 b-c=6")]
    [TestCase("u v\n1 2 5\n2 3 6\n", "3: 1-2=5 2-3=6")]
    [TestCase("\"u\",\"v\"\n\"NA\",\"EU\"\n", "2: NA-EU")]
    [TestCase("u,v\nNA,\"a,b\"\n", "2: NA-a,b")]
    [TestCase("(0, 0) (0, 1) {'weight': 1}\n", "2: (0, 0)-(0, 1)=1")]
    [TestCase("(0, (1, 2)) (0, 1) 5\n(0, 1) (1, 1) 6\n", "3: (0, (1, 2))-(0, 1)=5 (0, 1)-(1, 1)=6")]
    [TestCase("1 pp 2 3\n2 pd 3\n4\n", "4: 1-2 1-3 2-3")]
    [TestCase("New York\tinteracts with\tBoston\n", "2: New York-Boston")]
    [TestCase(",level_0,level_1,0\n0,a,b,5\n1,b,c,6\n", "3: a-b=5 b-c=6")]
    [TestCase("level_0,level_1,0\n1,2,5\n2,3,6\n", "3: 1-2=5 2-3=6")]
    [TestCase("u,v\ns,t\n1,2\n2,3\n", "5: s-t 1-2 2-3")]
    public void Reads(string text, string graph) => Assert.That(Show(Read(text)), Is.EqualTo(graph));

    [TestCase("0,1,2\n1,2,5\n2,3,6\n", "header=true", "3: 1-2=5 2-3=6")]
    [TestCase("0\t1\n5\t6\n6\t7\n", "header=true", "3: 5-6 6-7")]
    [TestCase("0,5,6\n1,6,7\n", "columns=-,u,v", "3: 5-6 6-7")]
    [TestCase("0,a,b\n1,b,c\n", "columns=-,u,v", "3: a-b b-c")]
    [TestCase("from to\n4 2 1\n9 3 1\n", "columns=-,u,v", "3: 2-1 3-1")]
    [TestCase("#a b 1\n# remark\nb c 5\n", "hash_names=true", "3: #a-b=1 b-c=5")]
    [TestCase("b c {}\n%a b {}\n", "hash_names=true", "3: b-c %a-b")]
    [TestCase("#a #b\n#b #c\n", "hash_names=true", "3: #a-#b #b-#c")]
    [TestCase("1 binds 2\n2 binds 3\n", "format=sif", "3: 1-2 2-3")]
    [TestCase("0 4 7\n4 0 2\n7 2 0\n", "format=matrix", "3: 1-2=4 1-3=7 2-3=2")]
    [TestCase("0 4 7\n0 0 2\n0 0 0\n", "format=matrix", "3: 1-2=4 1-3=7 2-3=2")]
    [TestCase("0 4 7\n4 0 2\n7 2 0\n", "format=edge-list", "4: 0-4=7 4-0=2 7-2=0")]
    [TestCase("0 4 7\n5 0 2\n7 2 0\n", "format=matrix", "3: 1-2=4 2-1=5 1-3=7 2-3=2")]
    [TestCase("1 2 3\n2 3\n3\n", "format=adjacency-list", "3: 1-2 1-3 2-3")]
    [TestCase(",a,b,c\na,0,0,2\nb,0,0,2\nc,2,2,0\n", "format=distance-matrix", "3: a-b=0 a-c=2 b-c=2")]
    [TestCase(",a,b,c\na,0,0,NA\nb,0,0,2\nc,NA,2,0\n", "format=distance-matrix", "3: a-b=0 b-c=2")]
    [TestCase(",a,b,c\na,0,0,NA\nb,0,0,2\nc,NA,2,0\n", "format=adjacency-matrix", "3: b-c=2")]
    [TestCase("u,v,road,km\na,b,A1,5\n", "columns=weight=km", "2: a-b=5")]
    [TestCase(Yed, "columns=weight=label", "2: n0-n1=7")]
    [TestCase(Yed, "vertex_labels=label", "2: Ana-Bo")]
    [TestCase("graph { a [label=Ana]; b [label=Bo]; a -- b }", "vertex_labels=label", "2: Ana-Bo")]
    [TestCase("source,target,0\na,b,5\nb,c,6\n", "header=true", "3: a-b=5 b-c=6")]
    [TestCase("0 1 3\n1 2\n2 3\n3\n", "format=adjacency-list", "4: 0-1 0-3 1-2 2-3")]
    public void TheOptionThatIsNamedGivesTheOtherReading(string text, string option, string graph)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("graph", text);
        Assert.That(Advised.Read(path, []).Options, Does.Contain(option));
        Assert.That(Show(Read(text, option)), Is.EqualTo(graph));
    }

    [TestCase("# three roads here\n#roads\n#a b c\na b 1\nb c 2\n")]
    [TestCase("0 1\n1 2\n2 3\n")]
    [TestCase("0 1 5\n1 2 6\n2 3 7\n")]
    [TestCase("u,v,weight\n0,4,7\n4,1,2\n7,2,0\n")]
    [TestCase("u,v,colour\na,b,red\n")]
    public void AnOrdinaryFileGetsNoAdvice(string text) => Assert.That(Read(text).Notes, Has.None.Contains("--"));

    [Test]
    public void AdviceKeepsTheRolesThatWereGiven() =>
        Assert.That(Read("a,b,km\nx,y,5\n", "columns=u=a,v=b").Notes, Has.One.Contains("--columns \"u=a,v=b,weight=km\""));

    [TestCase("\"u\",\"v\"\n\"a\",\"b\"\n\"a\",NA\n", "line 3: a vertex is missing")]
    [TestCase("1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n3.0e+00 nan\n", "line 3: 'nan' stands where")]
    [TestCase("a,b,NA\nb,c,2\n", "line 1: the weight is 'NA'")]
    [TestCase("New York Boston 3\nBoston Salem 4\n", "line 1: the line may be a title, or an edge")]
    [TestCase("u,v,weight\n1,2,3,5\n2,3,4,5\n", "line 2: the row has 4 cells")]
    [TestCase("u,v,weight\n,,km\na,b,3\n", "line 2: the row looks like a row of units")]
    [TestCase("u,v,weight\nid,id,[m]\n1,2,3\n", "line 2: the row looks like a row of units")]
    [TestCase("u,v,weight\na,b,3\nb,c,4\nTotal,,7\n", "line 4: the row looks like a row of totals")]
    [TestCase("u,v,weight\na,b,3\nb,c,4\n,,7\n", "line 4: the row looks like a row of totals")]
    [TestCase("u v weight\na b 3\nb c 4\nSum 7\n", "line 4: the row looks like a row of totals")]
    [TestCase(",u,v,weight\n0,1,2,3\n1,2,3,4\nTotal,3,5,7\n", "line 4: the last row looks like a row of totals")]
    [TestCase("u,v,weight\n1.0,2.0,4\n1.0,3.0,7\n2.0,3.0,2\n4.0,8.0,13\n", "line 5: the last row looks like a row of totals")]
    [TestCase("u,v,weight\na,b,1\nb,c,2\nc,d,4\nabc,bcd,7\n", "line 5: the last row looks like a row of totals")]
    [TestCase("u,v,weight\na,b,1\nb,c,2\nc,d,4\nTotal,3,7\nMean,3,2.3\n", "line 5: the row looks like a row of totals")]
    [TestCase("u,v\na,b\nb,c\nc,d\nTotal,3\n", "line 5: the row looks like a row of totals")]
    [TestCase("u,v,weight\nTotal,,3\na,b,1\nb,c,2\n", "line 2: the row looks like a row of totals")]
    [TestCase("u,v\n[id],[id]\n1,2\n2,3\n", "line 2: the row looks like a row of units")]
    [TestCase("1 2\n1 3 7.0\n2 3 2.0\n", "a missing value")]
    [TestCase("(1, 2)\n(2, 3)\n", "a printed list of edges")]
    [TestCase("[(1, 2, 4.0), (2, 3, 5.0)]\n", "a printed list of edges")]
    [TestCase("5.0e+00\n6.1e+00\n4.2e+00\n", "squareform")]
    public void NamesTheCause(string text, string cause) => Assert.That(Refusal(text), Does.Contain(cause));

    [TestCase("u,v,weight\n1,2,1\n2,3,1\n3,5,2\n", 3, "its cells are the sums")]
    [TestCase("u,v,weight\na,b,1\na,Subtotal,1\nb,c,2\n", 3, "'Subtotal' on line 3 was read as a vertex")]
    [TestCase("x,y\n1,5\n3,4\n6,1\n", 3, "coordinates")]
    [TestCase("# a\nb 1\nc 2\n# b\nc 3\n", 3, "LGL")]
    public void ADoubtfulFileKeepsItsEdgesWithAWarning(string text, int edges, string note)
    {
        var data = Read(text);
        Assert.That(data.Graph.EdgeCount, Is.EqualTo(edges));
        Assert.That(data.Notes, Has.One.Contains(note));
    }

    [TestCase("\"solver\" \"value\"\n\"1\" \"A\" 1.5\n\"2\" \"B\" NA\n\"5\" \"B\" 4\n")]
    [TestCase("solver\tvalue\n1\tA\t1.5\n2\tB\tNA\n3\tB\t4\n")]
    [TestCase("  solver  value\n0      A    1.5\n1      B    NaN\n2      B    4.0\n")]
    public void ATableOfResultsMayHaveRowNames(string text) =>
        Assert.That(
            Results(text).Select(row => (row["solver"], row.Number("value"))),
            Is.EqualTo(new (string, double?)[] { ("A", 1.5), ("B", null), ("B", 4) })
        );

    [TestCase("solver,value\n,s\nA,1\nB,2\n", "line 2: the row below the header looks like a row of units")]
    [TestCase("run,solver,value\n1,A,1\n2,B,2\nTotal,,3\n", "line 4: the last row looks like a row of totals")]
    public void ATableOfResultsNamesARowOfUnitsOrTotals(string text, string cause) =>
        Assert.That(() => Results(text), Throws.Exception.Message.Contains(cause));

    private static IReadOnlyList<TreeLab.Datasets.TableRow> Results(string text)
    {
        using var folder = new ScratchFolder();
        return TreeLab.Datasets.DelimitedTable.Read(folder.Write("table", text), ["value", "solver"]).Rows;
    }
}
