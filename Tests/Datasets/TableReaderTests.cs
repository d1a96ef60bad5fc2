using System.Text;
using TreeLab.Studies;
using static TreeLab.Tests.Datasets.Reading;

namespace TreeLab.Tests.Datasets;

internal sealed class TableReaderTests
{
    [TestCase("u;v;weight\na;b;1234,5\nb;c;2\n")]
    [TestCase("u;v;weight\na;b;1.234,5\nb;c;2,000\n")]
    [TestCase("u;v;weight\na;b;1\u00A0234,5\nb;c;2\n")]
    [TestCase("u,v,weight\na,b,\"1,234.5\"\nb,c,2\n")]
    [TestCase("u,v,weight\na,b,\"1234,5\"\nb,c,\uFF12\n")]
    [TestCase("sep=;\nu;v;weight;\na;b;1234.5;\n;;;\nb;c;2;\n;;;\n")]
    [TestCase("Roads from A to B, 2024\n\n Cost (km) , TO , From \n 1234.5 , b , a \n2,c,b\n")]
    [TestCase("\"\",\"from\",\"to\",\"weight\"\n\"1\",\"a\",\"b\",1234.5\n\"2\",\"b\",\"c\",2\n")]
    [TestCase("Source,Target,Type,Id,Weight,length\na,b,Undirected,0,1.2345e3,7\n# a remark\nb,c,Undirected,1,2.0,8\n")]
    [TestCase("node_1|node_2|w\na|b|1234.5\nb|c|2\n")]
    [TestCase("\"from\" \"to\" \"cost\"\n\"a\" \"b\" 1234.5\n\"b\" \"c\" 2\n")]
    [TestCase("# weight u v\n1234.5 a b\n2 b c\n")]
    [TestCase("a,b,1234.5\nb,c,2\n")]
    [TestCase("a;b;1234,5\nb;c;2\n")]
    [TestCase("a b 1234,5\nb c 2\n")]
    [TestCase("My roads\na\u00A0b 1234.5 # long\nb c 2\n")]
    [TestCase("a b {'colour': 'red, dark', 'weight': np.float64(1234.5)}\nb c {'weight': 2}\n")]
    [TestCase("km,Start,Ziel\n1234.5,a,b\n2,b,c\n", "columns=u=start,v=Ziel,weight=km")]
    [TestCase("7 a b 1234.5\n8 b c 2\n", "columns=-,u,v,weight")]
    [TestCase("x,y,z\na,b,1234.5\nb,c,2\n", "columns=u,v,weight")]
    public void ReadsATableHoweverItIsLaidOut(string text, string options = "") =>
        Assert.That(Show(Read(text, options)), Is.EqualTo("3: a-b=1234.5 b-c=2"));

    [TestCase("u,v\n10,2\n2,7\n", "3: 10-2 2-7", "The others are not vertices")]
    [TestCase("u,v\n900000000,2\n2,7\n", "3: 900000000-2 2-7", "The others are not vertices")]
    [TestCase("u,v\n1.0,2\n2.0,3\n3e+00,1\n", "3: 1-2 2-3 3-1", "as whole numbers")]
    [TestCase("u,v\n1,2\n2,3\n3,depot\n", "4: 1-2 2-3 3-depot", "'depot' on line 4")]
    [TestCase("u,v,weight\n1,1,5\n1,2,3\n", "2: 1-2=3", "Dropped 1 loop (from line 2)")]
    [TestCase("u,v,weight\n1,2,3\n2,1,3\n", "2: 1-2=3", "Merged 1 duplicate edge (from line 3)")]
    [TestCase("u,v,lower,upper\n1,2,3,4\n2,1,3,4\n", "2: 1-2=3=4", "can change the regret")]
    [TestCase("u,v,lower,upper\n1,2,3,4\n1,2,3,4\n", "2: 1-2=3=4 1-2=3=4", "Kept 1 duplicate edge (from line 3)")]
    [TestCase("u,v,lower,upper\n1,2,3,4\n2,1,3,4\n1,2,3,4\n2,1,3,4\n", "2: 1-2=3=4 2-1=3=4 1-2=3=4 2-1=3=4", "Kept 3")]
    [TestCase("u,v,lower,upper\n1,2,3,4\n2,1,3,5\n", "2: 1-2=3=4 2-1=3=5", "Kept 1 parallel edge")]
    [TestCase("u,v,km\n1,2,3\n", "2: 1-2", "--columns \"weight=km\"")]
    [TestCase("u,v\nBonn,a\nbonn,a\n", "3: Bonn-a bonn-a", "different vertices")]
    [TestCase("u,v\n\uFF11,2\n1,3\n", "3: 1-2 1-3", "as whole numbers")]
    [TestCase("u,v,weight\n1,2,3", "2: 1-2=3", "Line 2 has no line end")]
    [TestCase("Roads\nu,v\n1,2\n", "2: 1-2", "Skipped 1 title line")]
    public void SaysWhatItDid(string text, string graph, string note)
    {
        var data = Read(text);
        Assert.That(Show(data), Is.EqualTo(graph));
        Assert.That(data.Notes, Has.One.Contains(note));
    }

    [TestCase("u,v\n01,1\n1,001\n", "3: 01-1 1-001")]
    [TestCase("u,v\nu,v\nv,NA\n", "3: u-v v-NA")]
    [TestCase("u v\nv w\nw u\n", "3: u-v v-w w-u")]
    [TestCase("s,u\nu,v\nv,t\n", "4: s-u u-v v-t")]
    [TestCase("a 1 5\na 2 6\nb 1 7\n", "4: a-1=5 a-2=6 b-1=7")]
    [TestCase("v u {'weight': 1}\n", "2: v-u=1")]
    [TestCase("c e 1\ne p 2\np a 3\n", "4: c-e=1 e-p=2 p-a=3")]
    [TestCase("u,v\n\"Washington, D.C.\",\"a \"\"b\"\"\nc\"\n", "2: Washington, D.C.-a \"b\"\nc")]
    [TestCase("u,v\nKo\u0308ln,a\nKöln,b\n", "3: Köln-a Köln-b")]
    [TestCase("i,j,l,u\n0,1,2,3\n", "2: 0-1=2=3")]
    [TestCase("New York,San Jose,3\nSan Jose,Los Angeles,4\n", "3: New York-San Jose=3 San Jose-Los Angeles=4")]
    public void KeepsTheUsersNames(string text, string graph) => Assert.That(Show(Read(text)), Is.EqualTo(graph));

    [TestCase("u,v,weight\n1,2,3\n2,3,NaN\n", "line 3: the weight is 'NaN'")]
    [TestCase("u,v,weight\n1,2,1e999\n", "line 2: the weight is '1e999'")]
    [TestCase("u,v,weight\n\n1,2,three\n", "line 3: the weight is 'three'")]
    [TestCase("u,v,weight\n1,2,\n", "line 2: the weight is missing")]
    [TestCase("u,v,weight\n1,2,3\n2,3", "line 3: the row has only 2 of 3 cells")]
    [TestCase("u,v,weight\n1,2,3,5\n", "line 2: the row has 4 cells")]
    [TestCase("u,v\n1,2\n2,3\n3,NA\n", "line 4: 'NA' stands where")]
    [TestCase("u,v\n1,2\n2,3\n#3,1\n", "line 4: '#3' stands where")]
    [TestCase("u,v,weight\na,b,3\nb,c,4\nTotal,all,7\n", "line 4: the last row looks like a row of totals")]
    [TestCase("u,v\n\"a,b\nc,d\n", "line 2: a quote opens here")]
    [TestCase("u,v\n\"a,b\n\"c\",d\n", "line 2: text follows a closing quote")]
    [TestCase("u,v,cost,length\n1,2,3,4\n", "--columns \"weight=cost\"")]
    [TestCase("Start,Ziel,km\na,b,3\n", "--columns u=NAME")]
    [TestCase("km;Start;Ziel\n3;a;b\n", "--columns u=NAME")]
    [TestCase("Start,Ziel\na,b\nb,c\n", "--columns u=NAME")]
    [TestCase("a b\nb c 2\nc d 3\n", "line 2")]
    [TestCase("1 2 3 4\n2 3 4 5\n", "--columns u,v,lower,upper")]
    [TestCase("a b {'weight': 1}\nb c {}\n", "line 2: this edge has no 'weight'")]
    [TestCase("u,v\n", "no edges")]
    [TestCase("u,v,km\n1,2,3\n", "no column 'miles'", "columns=weight=miles")]
    [TestCase("1 2 3\n", "Unknown column role", "columns=u,v,size")]
    public void NamesTheCause(string text, string cause, string options = "") =>
        Assert.That(Refusal(text, options), Does.Contain(cause));

    [TestCase("u;v;weight\n1;2;1,234\n2;3;5\n", 1234, 1.234)]
    [TestCase("u,v,weight\n1,2,\"1,234\"\n2,3,5\n", 1234, 1.234)]
    [TestCase("u;v;weight\n1;2;1.234\n2;3;5\n", 1.234, 1234)]
    public void AMarkWithTwoReadingsNeedsTheOption(string text, double withPoint, double withComma)
    {
        Assert.That(Refusal(text), Does.Contain("line 2").And.Contain("--decimal-mark"));
        Assert.That(Read(text, "decimal_mark=point").Columns["weight"][0], Is.EqualTo(withPoint));
        Assert.That(Read(text, "decimal_mark=comma").Columns["weight"][0], Is.EqualTo(withComma));
    }

    [TestCase("1,234", "0,5", 1.234)]
    [TestCase("1.234", "0.500", 1.234)]
    [TestCase("1,234,567", "2.5", 1234567)]
    public void ALaterNumberSettlesTheMark(string first, string second, double value) =>
        Assert.That(Read($"u;v;weight\n1;2;{first}\n2;3;{second}\n").Columns["weight"][0], Is.EqualTo(value));

    [TestCase("1.5", "2,5", "")]
    [TestCase("1.5", "2,500", "")]
    [TestCase("1.500", "2,5", "")]
    [TestCase("1,5", "2.5", "decimal_mark=comma")]
    public void TwoDecimalMarksAreRefused(string first, string second, string options) =>
        Assert.That(
            Refusal($"u\tv\tweight\n1\t2\t{first}\n2\t3\t{second}\n", options),
            Does.Contain("decimal mark").And.Contain("line 3")
        );

    [TestCase("windows-1251", "Москва")]
    [TestCase("gbk", "北京市")]
    [TestCase("shift_jis", "東京都")]
    public void AnotherCodePageMustBeNamed(string encoding, string name)
    {
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding(encoding)!.GetBytes($"u,v\n{name},b\n");
        Assert.That(Refusal(bytes), Does.Contain("line 2").And.Contain("--encoding"));
        Assert.That(Read(bytes, $"encoding={encoding}").Label(0), Is.EqualTo(name));
    }

    [Test]
    public void ANameIsTheSameInBothEncodingsOfAMixedFile()
    {
        var data = Read([.. "u,v\nKöln-Süd,a\nK"u8, 0xF6, .. "ln-Süd,b\n"u8]);
        Assert.That(Show(data), Is.EqualTo("3: Köln-Süd-a Köln-Süd-b"));
        Assert.That(data.Notes, Has.One.Contains("Line 3").And.One.Contains("Windows-1252"));
    }

    // Whichever twin the tree takes, it costs 10 in the worst case and the other costs 0.
    [TestCase("1,2,0,10\n2,1,0,10\n2,3,1,1\n", "", 10)]
    [TestCase("1,2,0,10\n2,1,0,10\n2,3,1,1\n3,2,1,1\n", "", 0)]
    [TestCase("1,2,0,10\n2,1,0,10\n2,3,1,1\n3,2,1,1\n", "keep_duplicates=true", 10)]
    public void TwinIntervalsCountUnlessEachEdgeIsListedInBothDirections(string rows, string options, double regret)
    {
        var instance = Lab.Standard.Module("robust").Problem.CreateInstance(Read("u,v,lower,upper\n" + rows, options));
        Assert.That(SmallGraphs.Optimum(instance), Is.EqualTo(regret));
    }

    [Test]
    public void TheLargestComponentKeepsLabelsValuesAndLines()
    {
        const string Text = "u,v,weight\n1,2,9\n3,4,1\n\n4,5,2\n";
        Assert.That(
            () => Read(Text).RequireConnected(),
            Throws.Exception.Message.Contains("3, 2").And.Message.Contains("--largest-component")
        );
        var data = Read(Text, "largest_component=true");
        Assert.That(Show(data), Is.EqualTo("3: 3-4=1 4-5=2"));
        Assert.That(data.EdgeLines, Is.EqualTo(new[] { 3, 5 }));
        Assert.That(data.Notes, Has.One.Contains("3 of 5 vertices"));
    }
}
