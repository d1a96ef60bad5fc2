using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using TreeLab.Core;
using TreeLab.Robust;

namespace OwnOperator;

/// <summary>The annealer with another acceptance rule, and one more parameter.</summary>
internal sealed record ThresholdAccepting : AnnealingParameters
{
    public static SolverDefinition Definition { get; } =
        SolverDefinition.Of("threshold", (ThresholdAccepting given) =>
            new SimulatedAnnealing(given) { Acceptance = given.Accepts }
        );

    [Description("A move is made if it adds at most this times the temperature")]
    [Range(0.0, 100)]
    public double Threshold { get; init; } = 0.5;

    private bool Accepts(double delta, double temperature, RandomSource random) => delta <= Threshold * temperature;
}
