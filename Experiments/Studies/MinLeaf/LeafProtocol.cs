namespace TreeLab.Studies;

/// <summary>How much of the paper's protocol a scale runs.</summary>
internal sealed record LeafProtocol
{
    public static LeafProtocol Full { get; } = new();

    public static LeafProtocol Quick { get; } =
        new()
        {
            ReferenceSetRuns = 2,
            ReferenceSetGraphs = (Small: 6, Large: 2),
            DiversityRuns = 1,
            VariantRuns = 1,
            ComparisonRuns = 1,
            Type2Runs = 1,
            Type1Sizes = [160, 200],
            Type2Sizes = [(50, 5), (100, 5), (200, 5), (300, 5)],
            LargestHarwellBoeing = 500,
            CapGraphs = 15,
            ReadingRuns = 1,
            ReadingType1Sizes = [160],
            LargestForReadings = 300,
            Cuts =
                "Quick scale: one or two runs for each graph, on the smaller graphs, where the paper has 5 to "
                + "20 runs. Its best values "
                + "are the best of 10. The other readings of scatter search run once, on the Type 1 graphs "
                + "of 160 vertices and the "
                + "Harwell-Boeing graphs of up to 300.",
        };

    public string Cuts { get; init; } =
        "Cuts to the paper's protocol: Table 1 has 10 runs in place of 20, Table 4 ends at 500 vertices, and the Type 2 "
        + "stand-ins get 3 runs in place of 10. The other readings of scatter search run twice on each Harwell-Boeing graph and "
        + "on the Type 1 graphs of 160, 200 and 300 vertices. Three that this left undecided get the paper's 10 runs on the former.";

    /// <summary>Runs on each graph under the readings other than ours.</summary>
    public int ReadingRuns { get; init; } = 2;

    public int[] ReadingType1Sizes { get; init; } = [160, 200, 300];

    public int LargestForReadings { get; init; } = 1000;

    public int ReferenceSetRuns { get; init; } = 10;

    /// <summary>How many of the representative graphs of each kind Table 1 takes, smallest first.</summary>
    public (int Small, int Large) ReferenceSetGraphs { get; init; } = (20, 20);

    public int DiversityRuns { get; init; } = 5;

    public int VariantRuns { get; init; } = 10;

    public int ComparisonRuns { get; init; } = 10;

    public int Type2Runs { get; init; } = 3;

    public int[] Type1Sizes { get; init; } = [150, 160, 170, 180, 190, 200, 250, 300, 350, 400, 450, 500, 750, 1000];

    public (int Vertices, int Count)[] Type2Sizes { get; init; } =
    [(50, 10), (100, 10), (200, 10), (300, 10), (400, 10), (500, 10), (750, 10), (1000, 8), (1250, 6), (1500, 10)];

    public int LargestHarwellBoeing { get; init; } = 1000;

    public int CapGraphs { get; init; } = 100;
}
