using TreeLab.Core;

namespace TreeLab.Datasets;

/// <summary>A generator's registration: its name, its parameters and how to draw a graph.</summary>
public sealed record GraphFamily
{
    private readonly Func<object, RandomSource, GraphData> generate;

    private GraphFamily(string name, ParameterSet parameters, Func<object, RandomSource, GraphData> generate)
    {
        Name = name;
        Parameters = parameters;
        this.generate = generate;
    }

    /// <summary>The name in commands and plans.</summary>
    public string Name { get; }

    /// <summary>One line for <c>treelab list</c>. It says so if the family is a reconstruction.</summary>
    public string Description { get; init; } = "";

    /// <summary>The generator's parameters.</summary>
    public ParameterSet Parameters { get; }

    private Func<object, long> CountEdges { get; init; } = _ => 0;

    /// <summary>Registers a generator that takes a parameter record.</summary>
    public static GraphFamily Of<TParameters>(string name, Func<TParameters, RandomSource, GraphData> generate)
        where TParameters : class, new() =>
        new(name, ParameterSet.Of<TParameters>(name), (parameters, random) => generate((TParameters)parameters, random));

    /// <summary>The graph that belongs to these settings and this seed.</summary>
    public GraphData Generate(Settings settings, ulong seed)
    {
        EdgesOf(settings);
        return generate(Parameters.Bind(settings), new RandomSource(seed)) with { Source = $"generated {Name} graph" };
    }

    /// <summary>
    /// Registers a generator that can say about how many edges it will draw, so that too many are refused at once.
    /// </summary>
    internal static GraphFamily Of<TParameters>(
        string name,
        Func<TParameters, RandomSource, GraphData> generate,
        Func<TParameters, long> edges
    )
        where TParameters : class, new() => Of(name, generate) with { CountEdges = parameters => edges((TParameters)parameters) };

    /// <summary>About how many edges a graph has; 0 if the family does not say.</summary>
    /// <exception cref="InputException">They are more than a file may have.</exception>
    internal long EdgesOf(Settings settings) =>
        CountEdges(Parameters.Bind(settings)) is var edges && edges <= ReadLimits.Edges
            ? edges
            : throw new InputException(
                Invariant($"This {Name} graph would have {edges:N0} edges, and the limit is {ReadLimits.Edges:N0}. ")
                    + "Ask for a smaller one."
            );
}
