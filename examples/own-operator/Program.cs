using OwnOperator;
using TreeLab.Cli;
using TreeLab.Studies;

var lab = Lab
    .Standard.With("robust", ThresholdAccepting.Definition, DescentStart.Definition)
    .With("min-leaf", BestChord.Definition)
    .With("k-tree", SubtreeStage.Definition);

if (args is ["benchmark", .. var options])
    return ImprovementBenchmark.Run(options);
if (args is not ["contract", var problem, var solver])
    return lab.RunCommandLine(args);
lab.Contract(problem, solver).CheckAll();
Console.WriteLine($"{solver} keeps the contract.");
return 0;
