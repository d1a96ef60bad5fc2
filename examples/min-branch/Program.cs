using MinBranch;
using TreeLab.Cli;
using TreeLab.Studies;

return Lab.Standard.With(new BranchModule()).RunCommandLine(args);
