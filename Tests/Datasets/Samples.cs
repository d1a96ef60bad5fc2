namespace TreeLab.Tests.Datasets;

/// <summary>A small file of one format. <paramref name="IsCounted"/>: the format can tell when the file is cut off.</summary>
internal sealed record Sample(string Format, string Text, string Expected, bool IsCounted = true)
{
    public override string ToString() => Format;
}

/// <summary>One sample of each format.</summary>
internal static class Samples
{
    private const string Weighted = "4: 2-1=1.5 3-1=20 3-2=-3 4-3=0.25";
    private const string Plain = "4: 2-1 3-1 3-2 4-3";
    private const string Named = "3: Köln-Bonn=1.5 Bonn-Trier=20";

    public static IReadOnlyList<Sample> All { get; } =
    [
        new("csv", "u,v,weight\nKöln,Bonn,1.5\nBonn,Trier,20\n", Named, IsCounted: false),
        new("tsv", "source\ttarget\tlower\tupper\n1\t2\t0.5\t3\n2\t3\t1\t1\n", "3: 1-2=0.5=3 2-3=1=1", IsCounted: false),
        new("edge-list", "# NetworkX\nKöln Bonn {'weight': 1.5}\nBonn Trier {'weight': 20}\n", Named, IsCounted: false),
        new("edge-list", "Köln Bonn 1.5\nBonn Trier 20\n", Named, IsCounted: false),
        new(
            "matrix-market",
            "%%MatrixMarket matrix coordinate real symmetric\n% a\n4 4 5\n1 1 9\n2 1 1.5\n3 1 2e1\n3 2 -3\n4 3 .25\n",
            Weighted
        ),
        new("matrix-market", "%%MatrixMarket matrix array real symmetric\n4 4\n9\n1.5\n20\n0\n9\n-3\n0\n9\n0.25\n9\n", Weighted),
        new(
            "harwell-boeing",
            $"""
            {"Fields that touch", -72}SAMPLE
                         4             1             1             2             0
            RSA                        4             4             4             0
            (5I1)           (4I1)           (1P2D10.3)
            13455
            2334
             1.500D+00 2.000D+01
            -3.000D+00+2.500-001

            """,
            Weighted
        ),
        new(
            "rutherford-boeing",
            "A pattern |1\n2 1 1 0\npsa 4 4 4 0\n(16I5) (16I5)\n    1    3    4    5    5\n    2    3    3    4\n",
            Plain
        ),
        new("dimacs", "c a sample\nc\np edge 4 4\ne 2 1\ne 3 1\ne 3 2\ne 4 3\n", Plain),
        new(
            "tsplib",
            "NAME : a\nTYPE : HCP\nDIMENSION : 4\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n2 1\n3 1\n3 2\n4 3\n-1\n",
            Plain
        ),
        new(
            "tsplib",
            "TYPE: HCP\nDIMENSION: 4\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n2 1 -1\n3 1\n2 -1\n4 3 -1\n-1\n",
            Plain
        ),
        new(
            "steinlib",
            "33D32945 STP File\nSECTION Graph\nNodes 4\nEdges 4\nE 2 1 1.5\nE 3 1 20\nE 3 2 -3\nE 4 3 0.25\nEND\n",
            Weighted
        ),
        new("or-library", " 4 4\n 2 1 1.5\n 3 1 20\n 3 2 -3\n 4 3 0.25\n 2\n 1 4\n", Weighted),
        new("kctlib", "2\n4\n4\n2\t1\t1.500\n3\t1\t20.000\n3\t2\t-3.000\n4\t3\t0.250\n", Weighted),
        new("carrabs", "4 4 0\n2 1 0\n3 1 0\n3 2 0\n4 3 0\n", Plain),
        new("tu-wien", "5\n8\n0 0 1 0\n1 0 2 0\n2 0 3 0\n3 0 4 0\n4 2 1 1.5\n5 3 1 20\n6 3 2 -3\n7 4 3 0.25\n", Weighted),
        new("rnd", "Nombre del problema: a.mtx.rnd\n4 4 4\n2 1\n3 1\n3 2\n4 3\n", Plain),
        new("metis", "% a sample\n3 2 1\n2 15\n1 15 3 20\n2 20\n", "3: 1-2=15 2-3=20"),
        new(
            "tsplib",
            "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 0 1.5\n",
            "3: 1-2=5 1-3=2 2-3=4"
        ),
        new("matrix", ",Köln,Bonn,Trier\nKöln,0,1.5,0\nBonn,1.5,0,20\nTrier,0,20,0\n", Named),
        new(
            "gml",
            """
            Creator "a sample"
            graph [
              node [ id 0 label "K&#246;ln" graphics [ x 1 ] ]
              node [ id 1 label "Bonn" ]
              node [ id 2 label "Trier" ]
              edge [ source 0 target 1 value 1.5 ]
              edge [ source 1 target 2 value 20 ]
            ]

            """,
            Named
        ),
        new(
            "dot",
            "graph roads {\n  node [shape=box]\n  Köln -- \"Bonn\" [cost=1.5]; // near\n  Bonn -- Trier [cost=\"20\"]\n}\n",
            Named
        ),
        new(
            "graphml",
            """
            <?xml version="1.0" encoding="UTF-8"?>
            <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
              <key id="d0" for="edge" attr.name="Weight" attr.type="double"><default>20</default></key>
              <graph edgedefault="undirected">
                <node id="Köln"/><node id="Bonn"/><node id="Trier"/>
                <edge source="Köln" target="Bonn"><data key="d0">1.5</data></edge>
                <edge source="Bonn" target="Trier"/>
              </graph>
            </graphml>

            """,
            Named
        ),
    ];
}
